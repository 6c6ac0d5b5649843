"""The classifier that all five algorithms produce: rules, and for CoBoost and EM weights."""

from collections import defaultdict
from dataclasses import asdict, dataclass
from typing import Any, ClassVar

from spacy_conceptner.text.features.mentions import Mention
from spacy_conceptner.text.features.spelling import clues
from spacy_conceptner.text.lexicon import Lexicon
from ...labelling.decision_list import DecisionList
from ...labelling.labeller import Label
from ...labelling.weights import Weights
from .settings import DEFAULTS, CollinsSingerSettings


@dataclass
class ExampleClassifier:
    kind: ClassVar[str] = "examples"

    classes: list[str]
    lexicon: Lexicon
    rules: DecisionList  # the seeds' and, if there are no weights, the learned ones
    weights: Weights | None
    forms: dict[str, str]  # the background's class for spellings that are no name: "French"
    settings: CollinsSingerSettings = DEFAULTS

    def classify(self, features: list[str]) -> str | None:
        """The paper's classifier of one example. It abstains if it knows none of the features."""
        if rule := self.rules.match(features):
            return rule.label
        if self.weights is None or self.weights.rows.keys().isdisjoint(features):
            return None
        return self.classes[self.weights.total(features).argmax()]

    def label(self, mentions: list[Mention]) -> list[Label]:
        labels = {
            name: self.form(name, features) or self.classify(features)
            for name, features in pooled_features(mentions).items()
        }
        return [Label(mention.start, mention.end, labels[mention.name]) for mention in mentions]

    def form(self, name: str, features: list[str]) -> str | None:
        """The background's class for a spelling such as "French", unless a seed covers the name."""
        rule = self.rules.match(features)
        if rule is not None and not rule.instances:
            return None
        return next((self.forms[f] for f in clues(name, self.lexicon) if f in self.forms), None)

    def to_dict(self) -> dict[str, Any]:
        return {
            "kind": self.kind,
            "classes": self.classes,
            "weights": self.weights.to_dict() if self.weights else None,
            "forms": self.forms,
            "settings": asdict(self.settings),
        }

    @classmethod
    def from_dict(
        cls, data: dict[str, Any], lexicon: Lexicon, rules: DecisionList
    ) -> "ExampleClassifier":
        weights = Weights(**data["weights"]) if data["weights"] else None
        settings = CollinsSingerSettings(**data["settings"])
        return cls(data["classes"], lexicon, rules, weights, data["forms"], settings)


def pooled_features(mentions: list[Mention]) -> dict[str, list[str]]:
    """A document's mentions of one name are one example, with the features of them all."""
    pooled: dict[str, list[str]] = defaultdict(list)
    for mention in mentions:
        pooled[mention.name] += mention.relations + mention.context
    return {name: list(dict.fromkeys(features)) for name, features in pooled.items()}
