"""The default method's scores for a mention: rules, with spelling and context weights."""

from dataclasses import asdict, dataclass, field
from functools import cached_property
from itertools import pairwise, repeat
from typing import Any, NamedTuple

import numpy as np

from spacy_conceptner.text.features.context import LISTED
from spacy_conceptner.text.features.mention import Mention
from spacy_conceptner.text.features.relation import ITEM, STATED, WITH
from spacy_conceptner.text.features.spelling import KEYS, SPELLINGS, is_term
from spacy_conceptner.text.lexicon import Lexicon
from ...labelling.decision_list import DecisionList
from ...labelling.labeller import Label, is_background
from ...labelling.weights import Weights, softmax
from .settings import DEFAULTS, ConceptSettings

MAX_CACHED = 100_000
# The score of a name that the seeds settle, which no context outweighs.
CERTAIN = 1000.0


class ScoreTerms(NamedTuple):
    """The terms of a document's scores, kept apart so that a decision can be explained."""

    rows: list[int]  # each mention's name: its row in `lists`
    lists: np.ndarray
    rules: np.ndarray  # mention by class
    total: np.ndarray  # mention by class: these two, with spelling, context and what is known


@dataclass
class Classifier:
    kind: str
    classes: list[str]
    lexicon: Lexicon
    rules: DecisionList
    spelling: Weights
    context: Weights
    known: Weights  # by a name's key: what its mentions in the corpus said
    taught: Weights  # by a name's key: what a teacher or an encoder added
    settings: ConceptSettings = DEFAULTS
    voted: Weights | None = (
        None  # for explanations: the part of `known` that a teacher's nouns gave
    )
    _cache: dict[str, np.ndarray] = field(default_factory=dict, repr=False)

    def key(self, name: str) -> str:
        return KEYS[self.kind](name)

    def label(self, mentions: list[Mention]) -> list[Label]:
        labels = self.decide(self.probabilities(mentions)) if mentions else []
        return [Label(m.start, m.end, label) for m, label in zip(mentions, labels, strict=True)]

    def decide(self, chances: np.ndarray) -> list[str | None]:
        """The class of each row of probabilities, or None where it is unsure."""
        background = np.array([is_background(label) for label in self.classes])
        sure = chances.max(axis=1) >= self.settings.sure
        doubted = ~sure & (chances @ background > self.settings.doubt)
        best = np.where(doubted, (chances * background).argmax(axis=1), chances.argmax(axis=1))
        pairs = zip(best.tolist(), (sure | doubted).tolist(), strict=True)
        return [self.classes[label] if decided else None for label, decided in pairs]

    def probabilities(
        self, mentions: list[Mention], documents: list[int] | None = None
    ) -> np.ndarray:
        """Mention by class."""
        return softmax(self.scores(mentions, documents).total)

    def scores(self, mentions: list[Mention], documents: list[int] | None = None) -> ScoreTerms:
        """Score a name from all its mentions in a document, then add each mention's own evidence.

        To score several documents at once, `documents` gives the number of each mention's.
        """
        settings = self.settings
        row: dict[tuple[int, str], int] = {}
        rows = [
            row.setdefault((document, mention.name), len(row))
            for document, mention in zip(documents or repeat(0), mentions, strict=False)
        ]
        name_of, names = np.array(rows), list(row)
        owners, features = self.context.look_up([m.relations + m.context for m in mentions])
        fired = self._rule_weights(mentions)
        pooled = np.zeros((len(names), len(self.classes)))
        np.add.at(pooled, name_of, fired**2)
        by_rules = np.sqrt(pooled)
        scores = self._out_of_context([name for _, name in names]) + by_rules
        growth = np.bincount(name_of)[:, None] ** settings.context_growth
        scores += self.context.pooled(name_of[owners], features, len(names)) * growth

        by_lists = settings.list_weight * self._from_lists(mentions, rows, names, softmax(scores))
        stated = (
            settings.own_rule * fired * np.array([STATED in m.relations for m in mentions])[:, None]
        )
        total = (scores + by_lists)[name_of] + stated
        if settings.own_context:
            alone = self.context.pooled(owners, features, len(mentions), repeats=False)
            total += settings.own_context * (alone - self.context.bias)
        # "Washington" is a place, even beside a George.
        if short := [i for i, mention in enumerate(mentions) if self.is_short_form(mention)]:
            total[short] += self._remembered([mentions[i].text for i in short])
        return ScoreTerms(rows, by_lists, by_rules[name_of] + stated, total)

    def is_short_form(self, mention: Mention) -> bool:
        """Whether the mention is pooled under another name than its own."""
        if mention.text == mention.name:
            return False
        if self.kind in ("names", "terms"):
            return True
        return not is_term(mention.name) and mention.text.upper() != mention.name.upper()

    def _remembered(self, names: list[str]) -> np.ndarray:
        keys = [[self.key(name)] for name in names]
        scores = self.known.totals(keys)
        return scores + self.taught.totals(keys) if self.taught.rows else scores

    @cached_property
    def _settled(self) -> set[str]:
        certain = (self.known.matrix.max(axis=1) > CERTAIN / 2).tolist()
        return {key for key, row in self.known.rows.items() if certain[row]}

    def is_seed_name(self, name: str) -> bool:
        return self.key(name) in self._settled

    def usual_class(self, name: str) -> str:
        """The class of a name without any context."""
        return self.classes[self._out_of_context([name]).argmax()]

    def _out_of_context(self, names: list[str]) -> np.ndarray:
        """Name by class: the scores from spelling and from the training corpus. They are cached."""
        if len(self._cache) >= MAX_CACHED:
            self._cache = {}
        cache = self._cache
        if new := [name for name in dict.fromkeys(names) if name not in cache]:
            spell = SPELLINGS[self.kind]
            scores = self.spelling.totals([spell(name, self.lexicon) for name in new])
            scores += self._remembered(new) + self.inherited(new)
            cache.update(zip(new, scores, strict=True))
        return np.array([cache[name] for name in names])

    def inherited(self, names: list[str]) -> np.ndarray:
        """Name by class: what a term gains from its last word, as "RNA polymerase" does."""
        gains = np.zeros((len(names), len(self.classes)))
        terms = [i for i, name in enumerate(names) if " " in name and is_term(name)]
        if terms and self.kind == "phrases":
            heads = self._out_of_context([names[i].rpartition(" ")[2] for i in terms])
            gains[terms] = self.settings.head_weight * softmax(heads)
        return gains

    def _rule_weights(self, mentions: list[Mention]) -> np.ndarray:
        """Mention by class: the weight of the first rule that fits."""
        weights, settings = np.zeros((len(mentions), len(self.classes))), self.settings
        for i, mention in enumerate(mentions):
            if mention.relations and (rule := self.rules.match(mention.relations)):
                weights[i, self.classes.index(rule.label)] = (
                    settings.rule_weight if rule.instances else settings.is_a_weight * rule.accuracy
                )
        return weights

    def _from_lists(
        self,
        mentions: list[Mention],
        rows: list[int],
        names: list[tuple[int, str]],
        chances: np.ndarray,
    ) -> np.ndarray:
        """Name by class: the probabilities of the names that it is listed with."""
        sums = np.zeros_like(chances)
        if self.kind in ("names", "terms"):  # these know only a name's left neighbour
            for i, (left, right) in enumerate(pairwise(mentions)):
                if LISTED in right.context and right.start == left.end + 1:
                    sums[rows[i + 1]] += chances[rows[i]]
                    sums[rows[i]] += chances[rows[i + 1]]
            return sums
        items = [(rows[i], m.context) for i, m in enumerate(mentions) if ITEM in m.context]
        if not items:
            return sums
        by_document: dict[int, dict[str, int]] = {names[row][0]: {} for row, _ in items}
        for row, (document, name) in enumerate(names):
            if document in by_document:
                by_document[document][f"{WITH}({self.key(name)})"] = row
        pairs = set()
        for row, features in items:
            others = by_document[names[row][0]]
            pairs |= {(row, others[feature]) for feature in features if feature in others}
        listed, beside = np.array(sorted(pairs), int).reshape(-1, 2).T
        np.add.at(sums, listed, chances[beside])
        counts = np.bincount(listed, minlength=len(names))
        return sums / np.maximum(counts, 1)[:, None] ** self.settings.list_damping

    def to_dict(self) -> dict[str, Any]:
        weights = {name: getattr(self, name).to_dict() for name in _WEIGHTS}
        weights |= {"voted": self.voted.to_dict()} if self.voted else {}
        settings = asdict(self.settings)
        return {"kind": self.kind, "classes": self.classes, "settings": settings, **weights}

    @classmethod
    def from_dict(cls, data: dict[str, Any], lexicon: Lexicon, rules: DecisionList) -> "Classifier":
        spelling, context, known, taught = (Weights(**data[name]) for name in _WEIGHTS)
        settings = ConceptSettings(**data["settings"])
        kind, classes = data["kind"], data["classes"]
        voted = Weights(**data["voted"]) if "voted" in data else None
        return cls(kind, classes, lexicon, rules, spelling, context, known, taught, settings, voted)


_WEIGHTS = ("spelling", "context", "known", "taught")
