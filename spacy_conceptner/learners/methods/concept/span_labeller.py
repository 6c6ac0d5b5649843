"""Choosing among overlapping candidates, once each has its most probable class."""

from dataclasses import dataclass, field
from itertools import chain
from math import log
from typing import Any

import numpy as np

from spacy_conceptner.text.features.mention import Mention
from spacy_conceptner.text.features.spelling import is_term
from spacy_conceptner.text.lexicon import Lexicon
from spacy_conceptner.text.overlaps import without_overlaps
from ...labelling.decision_list import DecisionList
from ...labelling.labeller import Label, is_background
from .classifier import Classifier
from .termhood import is_used_as_name


@dataclass
class SpanLabeller:
    classifier: Classifier
    concepts: set[str]  # the seeds and the background's nouns, which name kinds and are no names
    fixed_scores: dict[str, float]  # by key: these replace the scores of a span's type and edges
    mentions: dict[str, int]  # by key, of the names that the corpus has more than once
    things: set[str]  # the types that are no persons, places or organisations
    teacher: dict[str, str] = field(default_factory=dict)  # its name and revision
    called: dict[str, list[str]] = field(default_factory=dict)  # by key: the teacher's nouns

    @property
    def kind(self) -> str:
        return self.classifier.kind

    def label(self, mentions: list[Mention]) -> list[Label]:
        return self.label_each([mentions])[0]

    def label_each(self, documents: list[list[Mention]]) -> list[list[Label]]:
        """The same for several documents, whose mentions are scored together."""
        owners = [number for number, own in enumerate(documents) for _ in own]
        if not owners:
            return [[] for _ in documents]
        chances = self.classifier.probabilities(list(chain.from_iterable(documents)), owners)
        parts = np.split(chances, np.cumsum(list(map(len, documents)))[:-1])
        return [
            [Label(own[i].start, own[i].end, label) for i, label in self.choose(own, part)]
            for own, part in zip(documents, parts, strict=True)
        ]

    def choose(self, mentions: list[Mention], chances: np.ndarray) -> list[tuple[int, str | None]]:
        """The numbers of the best mentions that do not overlap, in order, with their labels."""
        classifier, settings = self.classifier, self.classifier.settings
        labels = classifier.decide(chances)
        typed = chances @ np.array([not is_background(label) for label in classifier.classes])
        by_type = settings.type_bonus * np.log(typed + settings.typed_floor)
        by_type += settings.sureness_bonus * np.log(chances.max(axis=1))
        worth, best = {}, chances.max(axis=1).tolist()
        for i, (mention, label, share, bonus) in enumerate(
            zip(mentions, labels, typed.tolist(), by_type.tolist(), strict=True)
        ):
            if self.fixed_scores and (fixed := self._fixed_score(mention)):
                worth[i] = fixed + mention.end - mention.start
            elif self._may_be_name(mention, label, share, best[i]):
                worth[i] = bonus + self._fit(mentions, labels, i)
        ranked = sorted(worth, key=worth.__getitem__, reverse=True)
        chosen = without_overlaps(ranked, mentions.__getitem__)
        return [(i, labels[i]) for i in sorted(chosen)]

    def _fixed_score(self, mention: Mention) -> float:
        keys = map(self.classifier.key, (mention.text, mention.text.lower()))
        return max(self.fixed_scores.get(key, 0.0) for key in keys)

    def _may_be_name(self, mention: Mention, label: str | None, typed: float, best: float) -> bool:
        """False for a seed noun such as "Trojan", and for a phrase that is not used as a name."""
        grammar, settings = self.classifier.lexicon.grammar, self.classifier.settings
        if grammar.singular(mention.name.lower()) in self.concepts and not mention.name.isupper():
            return False
        if not is_term(mention.name):
            return True
        if typed < settings.least_typed if label is None else is_background(label):
            return False
        return is_used_as_name(
            mention, self._count(mention), best, self.concepts, grammar, settings
        )

    def _fit(self, mentions: list[Mention], labels: list[str | None], i: int) -> float:
        """The log score of a span's boundaries."""
        mention, settings = mentions[i], self.classifier.settings
        fit, length = log(mention.chance), mention.end - mention.start
        if length == 1:
            return fit
        term = is_term(mention.name)
        fit += log(length) * (
            settings.term_length_bonus if term and labels[i] else settings.name_length_bonus
        )
        if not term and (wrapped := self._wrapped(mentions, labels, i)):
            ratio = wrapped / self._count(mention)
            fit -= settings.wrapping_penalty * log(max(ratio / settings.commoner, 1))
        return fit

    def _wrapped(self, mentions: list[Mention], labels: list[str | None], i: int) -> int:
        """If span `i` is only words around a one-word name, how often the corpus has that name.

        "EventBot Parsing" and "Custom Firefox" are such spans. "Kashmir Valley" and "Boeing 737"
        are not: the inner name must be coined or name a thing, and the span have no other type.
        """
        most, own, numbered = 0, labels[i], mentions[i].text[-1].isdigit()
        for j in range(i + 1, len(mentions)):
            inner, label = mentions[j], labels[j]
            if inner.start >= mentions[i].end:
                break
            if inner.end - inner.start > 1 or label is None or is_background(label):
                continue
            coined = not inner.name[1:].islower()
            thing = label in self.things and not is_term(inner.name) and not numbered
            if (coined or thing) and (own is None or own == label or is_background(own)):
                most = max(most, self._count(inner))
        return most

    def _count(self, mention: Mention) -> int:
        name = mention.text if self.classifier.is_short_form(mention) else mention.name
        return self.mentions.get(self.classifier.key(name), 1)

    def to_dict(self) -> dict[str, Any]:
        return self.classifier.to_dict() | {
            "concepts": sorted(self.concepts),
            "fixed_scores": self.fixed_scores,
            "mentions": self.mentions,
            "things": sorted(self.things),
            "teacher": self.teacher,
            "called": self.called,
        }

    @classmethod
    def from_dict(
        cls, data: dict[str, Any], lexicon: Lexicon, rules: DecisionList
    ) -> "SpanLabeller":
        return cls(
            Classifier.from_dict(data, lexicon, rules),
            set(data["concepts"]),
            dict(data["fixed_scores"]),
            dict(data["mentions"]),
            set(data["things"]),
            dict(data["teacher"]),
            dict(data["called"]),
        )
