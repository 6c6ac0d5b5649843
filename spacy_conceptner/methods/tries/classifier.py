"""Labelling a document: its candidates, the evidence for each name pooled, and the vote."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...labelling.decision_list import DecisionList
from ...labelling.labeller import WHOLE_DOCUMENT, Label
from ...text.document import Document
from ...text.lexicon import Lexicon
from .capitals import Capitals
from .edges import Edges
from .text import CONTEXT_GROWTH, LEFT, Candidate, Text, spellings
from .trie import NO_CLASS, NON_ENTITY, ROOT, Trie, class_shares
from .voting import decide


@dataclass
class TrieClassifier:
    classes: list[str]
    boundaries: Capitals | Edges
    tries: list[Trie]  # prefix, suffix, left and right
    known: dict[str, int]  # the classes of the seeds and of the names that were settled
    kind: str = WHOLE_DOCUMENT

    def label(self, document: Document) -> list[Label]:
        text = Text(document)
        candidates = [found for found in self.boundaries.find(document, text) if found.prior]
        if not candidates:
            return []
        mentions = [text.name(start, end) for start, end, _ in candidates]
        classes = self._classify(text, candidates, mentions)
        return [
            Label(start, end, None if classes[name] == NO_CLASS else self.classes[classes[name]])
            for (start, end, _), name in zip(candidates, mentions, strict=True)
            if name in classes
        ]

    def _classify(
        self, text: Text, candidates: list[Candidate], mentions: list[str]
    ) -> dict[str, int]:
        """One class for all mentions of a name. What is no name is left out."""
        numbers = {name: number for number, name in enumerate(dict.fromkeys(mentions))}
        rows = np.array([numbers[name] for name in mentions])
        strings = [
            spellings(name, self.boundaries.ordinary) + text.contexts(start, end)
            for (start, end, _), name in zip(candidates, mentions, strict=True)
        ]
        sides = zip(self.tries, zip(*strings, strict=True), strict=True)
        opinions = np.stack([trie.look_up(side) for trie, side in sides], axis=1)
        roots = np.stack([trie.smoothed[ROOT] for trie in self.tries])

        voted = self._vote(class_shares(opinions, roots), rows).tolist()
        priors = np.array([candidate.prior for candidate in candidates])
        # A doubtful word opens a sentence, and its prior has allowed for that left context.
        lift = np.delete(_odds(opinions) / _odds(roots), LEFT, axis=1).prod(axis=1)
        named = np.bincount(rows, priors * lift >= 1 - priors) > 0
        classes = {
            name: self.known.get(name, voted[row]) for name, row in numbers.items() if named[row]
        }
        return classes | self._short_forms(list(numbers), classes)

    def _vote(self, shares: np.ndarray, rows: np.ndarray) -> np.ndarray:
        """From each mention's shares to each name's class. Contexts add up; a spelling does not."""
        counts = np.bincount(rows)[:, None]
        pooled = np.zeros((len(counts), *shares.shape[1:]))
        np.add.at(pooled, rows, shares / counts[rows, None])
        weights = counts ** np.array([0, 0, CONTEXT_GROWTH, CONTEXT_GROWTH])
        return decide(pooled, weights * [len(trie.keys) > 1 for trie in self.tries])

    def _short_forms(self, names: list[str], classes: dict[str, int]) -> dict[str, int]:
        """One sense per discourse: a lone word follows the longer name that it ends."""
        longer: dict[str, int] = {}
        for name, label in classes.items():
            words = name.split(" ")
            if len(words) > 1 and label != NO_CLASS and not any(map(str.islower, words)):
                longer.setdefault(words[-1], label)
        return {
            name: longer[name]
            for name in names
            if name in longer and not self.boundaries.stands_alone(name)
        }

    def to_dict(self) -> dict[str, Any]:
        return {
            "kind": self.kind,
            "classes": self.classes,
            "cased": isinstance(self.boundaries, Capitals),
            "boundaries": self.boundaries.to_dict(),
            "tries": [trie.to_dict() for trie in self.tries],
            "known": self.known,
        }

    @classmethod
    def from_dict(
        cls, data: dict[str, Any], lexicon: Lexicon, rules: DecisionList
    ) -> "TrieClassifier":
        """Every stored classifier is offered the lexicon and rules, which are of English."""
        boundaries = (Capitals if data["cased"] else Edges).from_dict(data["boundaries"])
        tries = [Trie(**trie) for trie in data["tries"]]
        return cls(data["classes"], boundaries, tries, data["known"])


def _odds(distributions: np.ndarray) -> np.ndarray:
    """Of a name against a non-entity."""
    return distributions[..., :NON_ENTITY].sum(axis=-1) / (distributions[..., NON_ENTITY] + 1e-12)
