"""Labelling terms by their heads: a noun is classified, and then extended to its modifiers."""

from dataclasses import dataclass
from typing import Any

from spacy_conceptner.text.candidates.terms import term_name
from spacy_conceptner.text.features.mentions import Mention
from spacy_conceptner.text.lexicon import Lexicon
from ...labelling.decision_list import DecisionList
from ...labelling.labeller import Label
from .classifier import Classifier


@dataclass
class Phrasing:
    """How the names of one type are built."""

    concepts: set[str]  # the seeds, which name the kind and are no names by themselves
    modifiers: set[str]  # words that belong to a name when they stand before it
    compound: bool  # whether a word that the corpus does not have belongs too
    incomplete: set[str]  # nouns that are no names by themselves either: "loss", as in "loss of"

    def stands_alone(self, noun: str) -> bool:
        return noun not in self.concepts and noun not in self.incomplete

    def to_list(self) -> list:
        return [
            sorted(self.concepts),
            sorted(self.modifiers),
            self.compound,
            sorted(self.incomplete),
        ]

    @classmethod
    def from_list(cls, data: list) -> "Phrasing":
        concepts, modifiers, compound, incomplete = data
        return cls(set(concepts), set(modifiers), compound, set(incomplete))


@dataclass
class TermLabeller:
    classifier: Classifier
    phrasings: dict[str, Phrasing]
    kind: str = "terms"

    def label(self, mentions: list[Mention]) -> list[Label]:
        phrases = [mention.text.split(" ") for mention in mentions]
        places = [m.start + len(words) - 1 for m, words in zip(mentions, phrases, strict=True)]
        heads = dict(
            zip(places, (found.label for found in self.classifier.label(mentions)), strict=True)
        )
        labels: list[Label] = []
        for mention, words, head in reversed(list(zip(mentions, phrases, places, strict=True))):
            label = heads[head]
            if labels and mention.end > labels[-1].start:
                continue
            if label is None and words[-1].islower():
                labels.append(Label(head, mention.end, None))
            elif label in self.phrasings:
                start = self._start(mention.start, words, label, heads)
                if start < head or self.phrasings[label].stands_alone(self._pooled(words[-1])):
                    labels.append(Label(start, mention.end, label))
        return labels[::-1]

    def _start(
        self, offset: int, words: list[str], label: str, heads: dict[int, str | None]
    ) -> int:
        phrasing, ordinary = self.phrasings[label], self.classifier.lexicon.ordinary
        start = len(words) - 1
        while start > 0:
            joined = words[start - 1] in ("-", "'s")
            i = start - 1 - joined
            word, own = words[i].lower(), heads.get(offset + i)
            if own in self.phrasings and own != label:  # "lithium toxicity" is two names
                break
            same_type = (
                own == label
                and self._pooled(word) not in phrasing.concepts
                and self._pooled(words[-1]) not in phrasing.concepts
            )
            prefix = joined and len(word) <= self.classifier.lexicon.grammar.finders.prefix_letters
            unknown = phrasing.compound and (joined or word not in ordinary)
            if not (word in phrasing.modifiers or same_type or prefix or unknown):
                break
            start = i
        return offset + start

    def _pooled(self, word: str) -> str:
        return term_name(word, self.classifier.lexicon.grammar)

    def to_dict(self) -> dict[str, Any]:
        phrasings = {label: phrasing.to_list() for label, phrasing in self.phrasings.items()}
        return self.classifier.to_dict() | {"phrasings": phrasings}

    @classmethod
    def from_dict(
        cls, data: dict[str, Any], lexicon: Lexicon, rules: DecisionList
    ) -> "TermLabeller":
        phrasings = {label: Phrasing.from_list(each) for label, each in data["phrasings"].items()}
        return cls(Classifier.from_dict(data, lexicon, rules), phrasings)
