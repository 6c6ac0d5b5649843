"""Labelling a document: its candidates, the evidence for each name pooled, and the vote."""

from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

import numpy as np

from spacy_conceptner.text.candidates.finder import Candidate, Finder
from spacy_conceptner.text.document import Document
from spacy_conceptner.text.lexicon import Lexicon
from ...labelling.decision_list import DecisionList
from ...labelling.labeller import WHOLE_DOCUMENT, Label
from .capitals import Capitals
from .edges import Edges
from .nouns import Nouns
from .settings import TrieSettings
from .text import LEFT, TrieText, spellings
from .trie import NO_CLASS, ROOT, Trie, class_shares, name_odds
from .voting import TrieVotes, decide


class TrieDecision(NamedTuple):
    """One name of a document: its class, and all that went into it."""

    label: int  # or `NO_CLASS`
    shares: np.ndarray  # trie by class, over all its mentions
    combined: np.ndarray  # by class
    pair: int  # the two tries that agreed, as an index of `PAIRS`, or -1
    known: bool  # whether the seeds or training settled it, which overrules the tries
    follows: str = ""  # the longer name whose class it takes, which overrules all


@dataclass
class TrieClassifier:
    classes: list[str]
    boundaries: Capitals | Edges
    tries: list[Trie]  # prefix, suffix, left and right
    known: dict[str, int]  # the classes of the seeds and of the names that were settled
    settings: TrieSettings
    nouns: Nouns | None = None  # only where nouns have a capital
    kind: str = WHOLE_DOCUMENT

    def label(self, document: Document) -> list[Label]:
        return [
            Label(found.start, found.end, None if it.label == NO_CLASS else self.classes[it.label])
            for found, it in self.decisions(document)
        ]

    def decisions(self, document: Document) -> list[tuple[Candidate, TrieDecision]]:
        """All mentions of a name share one decision. What is no name is left out."""
        text = self.nouns.lowered(TrieText(document)) if self.nouns else TrieText(document)
        finder: Finder[TrieText] = self.boundaries
        candidates = [found for found in finder(text) if found.chance]
        if not candidates:
            return []
        mentions = [text.name(found.start, found.end) for found in candidates]
        decided = self._decide(text, candidates, mentions)
        pairs = zip(candidates, mentions, strict=True)
        return [(found, decided[name]) for found, name in pairs if name in decided]

    def _decide(
        self, text: TrieText, candidates: list[Candidate], mentions: list[str]
    ) -> dict[str, TrieDecision]:
        numbers = {name: number for number, name in enumerate(dict.fromkeys(mentions))}
        rows = np.array([numbers[name] for name in mentions])
        strings = [
            spellings(name, self.boundaries.ordinary) + text.contexts(found.start, found.end)
            for found, name in zip(candidates, mentions, strict=True)
        ]
        sides = zip(self.tries, zip(*strings, strict=True), strict=True)
        opinions = np.stack([trie.look_up(side) for trie, side in sides], axis=1)
        roots = np.stack([trie.smoothed[ROOT] for trie in self.tries])

        shares, votes = self._vote(class_shares(opinions, roots), rows)
        columns = votes.classes.tolist(), shares, votes.combined, votes.pairs.tolist()
        every = {
            name: TrieDecision(self.known.get(name, voted), own, combined, pair, name in self.known)
            for name, voted, own, combined, pair in zip(numbers, *columns, strict=True)
        }
        priors = np.array([candidate.chance for candidate in candidates])
        # The left trie is left out: a prior below 1 already says that the word opens a sentence.
        lift = np.delete(name_odds(opinions) / name_odds(roots), LEFT, axis=1).prod(axis=1)
        is_name = np.bincount(rows, priors * lift >= 1 - priors) > 0
        names = {name: every[name] for name, row in numbers.items() if is_name[row]}
        return names | self._short_forms(every, names)

    def _vote(self, shares: np.ndarray, rows: np.ndarray) -> tuple[np.ndarray, TrieVotes]:
        """From each mention's shares to each name's. Contexts add up; a spelling does not."""
        counts, growth = np.bincount(rows)[:, None], self.settings.context_growth
        pooled = np.zeros((len(counts), *shares.shape[1:]))
        np.add.at(pooled, rows, shares / counts[rows, None])
        weights = counts ** np.array([0, 0, growth, growth])
        in_use = [len(trie.keys) > 1 for trie in self.tries]
        return pooled, decide(pooled, weights * in_use, self.settings)

    def _short_forms(
        self, every: dict[str, TrieDecision], names: dict[str, TrieDecision]
    ) -> dict[str, TrieDecision]:
        """One sense per discourse: a lone word follows the longer name that it ends."""
        longer: dict[str, str] = {}
        for name, decision in names.items():
            words = name.split(" ")
            if len(words) > 1 and decision.label != NO_CLASS and not any(map(str.islower, words)):
                longer.setdefault(words[-1], name)
        return {
            word: decision._replace(label=names[longer[word]].label, follows=longer[word])
            for word, decision in every.items()
            if word in longer and not self.boundaries.stands_alone(word)
        }

    def to_dict(self) -> dict[str, Any]:
        return {
            "kind": self.kind,
            "classes": self.classes,
            "cased": isinstance(self.boundaries, Capitals),
            "boundaries": self.boundaries.to_dict(),
            "tries": [trie.to_dict() for trie in self.tries],
            "known": self.known,
            "settings": asdict(self.settings),
            "nouns": self.nouns and self.nouns.to_dict(),
        }

    @classmethod
    def from_dict(
        cls, data: dict[str, Any], lexicon: Lexicon, rules: DecisionList
    ) -> "TrieClassifier":
        """The lexicon and the rules are for the other methods' classifiers."""
        settings = TrieSettings(**data["settings"])
        boundaries = (Capitals if data["cased"] else Edges).from_dict(data["boundaries"], settings)
        tries = [Trie(**trie, inherited=settings.inherited) for trie in data["tries"]]
        nouns = Nouns.from_dict(data["nouns"], settings) if data["nouns"] else None
        return cls(data["classes"], boundaries, tries, data["known"], settings, nouns)
