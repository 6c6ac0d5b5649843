"""The paper's first learner: the first rule that fits a chunk decides."""

from dataclasses import asdict, dataclass
from typing import Any

from spacy_conceptner.text.features.mentions import Mention
from spacy_conceptner.text.lexicon import Lexicon
from ...labelling.decision_list import DecisionList
from ...labelling.labeller import Label
from .settings import DEFAULTS, NiuSettings


@dataclass
class RuleLabeller:
    rules: DecisionList
    settings: NiuSettings = DEFAULTS
    kind: str = "chunks"

    def label(self, mentions: list[Mention]) -> list[Label]:
        matches = [self.rules.match(mention.relations) for mention in mentions]
        return [
            Label(mention.start, mention.end, rule.label if rule else None)
            for mention, rule in zip(mentions, matches, strict=True)
        ]

    def to_dict(self) -> dict[str, Any]:
        return {"kind": self.kind, "settings": asdict(self.settings)}

    @classmethod
    def from_dict(
        cls, data: dict[str, Any], lexicon: Lexicon, rules: DecisionList
    ) -> "RuleLabeller":
        return cls(rules, NiuSettings(**data["settings"]))
