"""What all five methods end in: rules, and for CoBoost and EM a weight for each feature."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any, ClassVar

from ...features.mentions import Mention
from ...features.spelling import clues
from ...labelling.decision_list import DecisionList
from ...labelling.labeller import Label
from ...labelling.weights import Weights
from ...text.lexicon import Lexicon


@dataclass
class ExampleClassifier:
    kind: ClassVar[str] = "examples"

    classes: list[str]
    lexicon: Lexicon
    rules: DecisionList  # the seeds' and, if there are no weights, the learned ones
    weights: Weights | None
    forms: dict[str, str]  # the background's class for spellings that are no name: "French"

    def classify(self, features: list[str]) -> str | None:
        """The paper's classifier of one example. It abstains if it knows none of the features."""
        if rule := self.rules.match(features):
            return rule.label
        if self.weights is None or self.weights.rows.keys().isdisjoint(features):
            return None
        return self.classes[self.weights.total(features).argmax()]

    def label(self, mentions: list[Mention]) -> list[Label]:
        """A document's mentions of one name are one example, with the features of them all."""
        pooled: dict[str, list[str]] = defaultdict(list)
        for mention in mentions:
            pooled[mention.name] += mention.relations + mention.context
        labels = {
            name: self._label_name(name, list(dict.fromkeys(features)))
            for name, features in pooled.items()
        }
        return [Label(mention.start, mention.end, labels[mention.name]) for mention in mentions]

    def _label_name(self, name: str, features: list[str]) -> str | None:
        rule = self.rules.match(features)
        if rule is None or rule.instances:  # a seed overrules the form
            for form in clues(name, self.lexicon):
                if form in self.forms:
                    return self.forms[form]
        return self.classify(features)

    def to_dict(self) -> dict[str, Any]:
        weights = self.weights.to_dict() if self.weights else None
        return {"kind": self.kind, "classes": self.classes, "weights": weights, "forms": self.forms}

    @classmethod
    def from_dict(
        cls, data: dict[str, Any], lexicon: Lexicon, rules: DecisionList
    ) -> "ExampleClassifier":
        weights = Weights(**data["weights"]) if data["weights"] else None
        return cls(data["classes"], lexicon, rules, weights, data["forms"])
