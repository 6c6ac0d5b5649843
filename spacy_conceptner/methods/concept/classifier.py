"""The default method's first learner: rules, with spelling and context weights."""

from collections import Counter
from dataclasses import asdict, dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from ...features.context import LISTED
from ...features.mentions import Mention
from ...features.spelling import SPELLINGS, pooling_key
from ...labelling.decision_list import DecisionList
from ...labelling.labeller import Label, is_background
from ...labelling.weights import Weights, softmax
from ...text.lexicon import Lexicon
from .settings import DEFAULTS, FORMAT_1, ConceptSettings

MAX_CACHED = 100_000


class Scores(NamedTuple):
    """The terms of a document's scores, kept apart so that a decision can be explained."""

    rows: list[int]  # each mention's name: its row in all that follows but `total`
    bags: list[Counter[str]]  # the name's context features
    name: np.ndarray  # its spelling, and what the corpus said of it
    rules: np.ndarray
    context: np.ndarray
    lists: np.ndarray
    total: np.ndarray  # mention by class: their sum, with what is known of a short form


@dataclass
class Classifier:
    kind: str
    classes: list[str]
    lexicon: Lexicon
    rules: DecisionList
    spelling: Weights
    context: Weights
    known: Weights  # by pooling key: what a name's mentions in the corpus said
    settings: ConceptSettings = DEFAULTS
    _cache: dict[str, np.ndarray] = field(default_factory=dict, repr=False)

    def label(self, mentions: list[Mention]) -> list[Label]:
        if not mentions:
            return []
        chances = self.probabilities(mentions)
        background = np.array([is_background(label) for label in self.classes])
        doubted = (chances.max(axis=1) < self.settings.sure) & (
            chances @ background > self.settings.doubt
        )
        best = np.where(doubted, (chances * background).argmax(axis=1), chances.argmax(axis=1))
        decided = doubted | (chances.max(axis=1) >= self.settings.sure)
        return [
            Label(mention.start, mention.end, self.classes[label] if sure else None)
            for mention, label, sure in zip(mentions, best.tolist(), decided.tolist(), strict=True)
        ]

    def probabilities(self, mentions: list[Mention]) -> np.ndarray:
        """Mention by class."""
        return softmax(self.scores(mentions).total)

    def scores(self, mentions: list[Mention]) -> Scores:
        """All mentions of a name in the document decide together."""
        row = {name: i for i, name in enumerate(dict.fromkeys(m.name for m in mentions))}
        rows = [row[mention.name] for mention in mentions]
        bags: list[Counter[str]] = [Counter() for _ in row]
        votes = np.zeros((len(row), len(self.classes)))
        for i, mention in zip(rows, mentions, strict=True):
            bags[i].update(mention.relations + mention.context)
            if rule := self.rules.match(mention.relations):
                votes[i, self.classes.index(rule.label)] += (
                    self.settings.rule_weight if rule.instances else self.settings.is_a_weight
                ) ** 2
        by_name, by_rules = np.array([self._out_of_context(name) for name in row]), np.sqrt(votes)
        by_context = (
            self.context.pooled(bags) * np.bincount(rows)[:, None] ** self.settings.context_growth
        )
        scores = by_name + by_rules + by_context

        chances, by_lists = softmax(scores), np.zeros_like(scores)
        for i in range(1, len(mentions)):
            if LISTED in mentions[i].context and mentions[i].start == mentions[i - 1].end + 1:
                by_lists[rows[i]] += self.settings.list_weight * chances[rows[i - 1]]
                by_lists[rows[i - 1]] += self.settings.list_weight * chances[rows[i]]

        scores = (scores + by_lists)[rows]
        for i, mention in enumerate(mentions):
            if mention.text != mention.name:  # "Washington" is a place, even beside a George
                scores[i] += self.known.total([pooling_key(mention.text)])
        return Scores(rows, bags, by_name, by_rules, by_context, by_lists, scores)

    def usual_class(self, name: str) -> str:
        """What the name is where its context says nothing."""
        return self.classes[self._out_of_context(name).argmax()]

    def _out_of_context(self, name: str) -> np.ndarray:
        if name not in self._cache:
            if len(self._cache) >= MAX_CACHED:
                self._cache.clear()
            features = SPELLINGS[self.kind](name, self.lexicon)
            self._cache[name] = self.spelling.total(features) + self.known.total(
                [pooling_key(name)]
            )
        return self._cache[name]

    def to_dict(self) -> dict[str, Any]:
        weights = {name: getattr(self, name).to_dict() for name in ("spelling", "context", "known")}
        return {
            "kind": self.kind,
            "classes": self.classes,
            "settings": asdict(self.settings),
            **weights,
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any], lexicon: Lexicon, rules: DecisionList) -> "Classifier":
        spelling, context, known = (Weights(**data[n]) for n in ("spelling", "context", "known"))
        settings = replace(FORMAT_1, **data.get("settings", {}))
        return cls(
            data["kind"], data["classes"], lexicon, rules, spelling, context, known, settings
        )
