"""Everything that `concept_rules` needs to label a new document."""

from dataclasses import dataclass
from typing import Any

from ..document import Document
from ..mentions.extract import KINDS
from ..mentions.lexicon import Lexicon
from ..mentions.reading import Reading
from .classifier import Classifier
from .decision_list import DecisionList
from .labeller import Label, Labeller, RuleLabeller, label_document


@dataclass
class FirstLearner:
    types: list[str]  # the user's labels; any other label is the background's
    parsed: bool  # whether its relations come from a parse
    lexicon: Lexicon
    rules: DecisionList
    classifiers: list[Classifier]  # with none, the rules decide alone

    @property
    def labellers(self) -> list[Labeller]:
        return [*self.classifiers] or [RuleLabeller(self.rules)]

    def label(self, document: Document) -> list[Label]:
        reading = Reading(document, self.lexicon)
        return label_document(self.labellers, lambda kind: KINDS[kind](reading))

    def to_dict(self) -> dict[str, Any]:
        """All but the rules, which are stored apart for people to read."""
        return {
            "types": self.types,
            "parsed": self.parsed,
            "lexicon": self.lexicon.to_dict(),
            "classifiers": [classifier.to_dict() for classifier in self.classifiers],
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any], rules: DecisionList) -> "FirstLearner":
        lexicon = Lexicon.from_dict(data["lexicon"])
        classifiers = [Classifier.from_dict(part, lexicon, rules) for part in data["classifiers"]]
        return cls(data["types"], data["parsed"], lexicon, rules, classifiers)
