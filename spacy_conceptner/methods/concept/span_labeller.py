"""Choosing among rival spans, once each has been given its likeliest class."""

from dataclasses import dataclass, field
from math import log
from typing import Any, NamedTuple

import numpy as np

from ...features.mention import Mention
from ...labelling.decision_list import DecisionList
from ...labelling.labeller import Label, is_background
from ...text import english
from ...text.general import EVERYDAY, commonness
from ...text.lexicon import Lexicon
from .classifier import Classifier

# An undecided term is left to the HMM only if the user's types have this much of it.
LEAST_TYPED = 0.3
# A name of the background counts as if the user's types had this much of it.
TYPED_FLOOR = 0.1
# A name with fewer mentions is rare.
RARE = 3
# What a seed name gains, which no rival makes up.
SEEDED = 100.0
# An everyday noun is a name only where its boundaries are at least this likely.
WHOLE = 0.3


class Modifiers(NamedTuple):
    """What may stand before the last word of one type's terms."""

    words: set[str]
    compound: bool  # whether a word that the corpus lacks may too


@dataclass
class SpanLabeller:
    classifier: Classifier
    concepts: set[str]  # the seeds and the background's nouns, which name kinds and are no names
    seeded: set[str]  # the keys of the seed names
    mentions: dict[str, int]  # by key, of the names that the corpus has more than once
    modifiers: dict[str, Modifiers] = field(default_factory=dict)  # by `lowercase` type
    teacher: dict[str, str] = field(default_factory=dict)  # its name and revision
    called: dict[str, list[str]] = field(default_factory=dict)  # by key: the teacher's nouns

    @property
    def kind(self) -> str:
        return self.classifier.kind

    def label(self, mentions: list[Mention]) -> list[Label]:
        if not mentions:
            return []
        chosen = self.choose(mentions, self.classifier.probabilities(mentions))
        return [Label(mentions[i].start, mentions[i].end, label) for i, label in chosen]

    def choose(self, mentions: list[Mention], chances: np.ndarray) -> list[tuple[int, str | None]]:
        """The numbers of the best mentions that do not overlap, in order, with their labels."""
        classifier, settings = self.classifier, self.classifier.settings
        labels = classifier.decide(chances)
        typed = chances @ np.array([not is_background(label) for label in classifier.classes])
        by_type = settings.type_bonus * np.log(typed + TYPED_FLOOR)
        by_type += settings.sureness_bonus * np.log(chances.max(axis=1))
        worth = {}
        for i, (mention, label, share, bonus) in enumerate(
            zip(mentions, labels, typed.tolist(), by_type.tolist(), strict=True)
        ):
            if not self.seeded.isdisjoint(
                map(classifier.key, (mention.text, mention.text.lower()))
            ):
                worth[i] = SEEDED + mention.end - mention.start
            elif self._may_be_name(mention, label, share):
                worth[i] = bonus + self._fit(mentions, labels, i)
        taken: set[int] = set()
        chosen = []
        for i in sorted(worth, key=worth.__getitem__, reverse=True):
            if taken.isdisjoint(tokens := range(mentions[i].start, mentions[i].end)):
                taken.update(tokens)
                chosen.append(i)
        return [(i, labels[i]) for i in sorted(chosen)]

    def _may_be_name(self, mention: Mention, label: str | None, typed: float) -> bool:
        """A seed such as "Trojan" is no name. Nor is a plain noun, which may hold one."""
        if english.singular(mention.name.lower()) in self.concepts and not mention.name.isupper():
            return False
        if mention.name.islower():
            if mention.chance < WHOLE and commonness(mention.name) >= EVERYDAY:
                return False  # "music" in "folk music"
            return typed >= LEAST_TYPED if label is None else not is_background(label)
        return True

    def _fit(self, mentions: list[Mention], labels: list[str | None], i: int) -> float:
        """What speaks for a span's boundaries, whatever its type."""
        mention, settings = mentions[i], self.classifier.settings
        count, length = self._count(mention), mention.end - mention.start
        term = mention.name.islower()
        fit = log(mention.chance)
        fit += log(length) * (
            settings.term_length_bonus if term and labels[i] else settings.name_length_bonus
        )
        if term and (known := self.modifiers.get(labels[i] or "")):
            ordinary = self.classifier.lexicon.ordinary
            fit -= settings.modifier_penalty * sum(
                word not in known.words and (word in ordinary or not known.compound)
                for word in mention.text.lower().split()[:-1]
            )
        if length > 1 and term:
            fit -= settings.swallowing_penalty * self._swallows(mentions, labels, i)
        if length > 1 and count < RARE and not term:
            fit -= settings.wrapping_penalty * log(
                max(self._wrapped(mentions, labels, i) / RARE, 1)
            )
        return fit

    def _wrapped(self, mentions: list[Mention], labels: list[str | None], i: int) -> int:
        """The mentions of the commonest coined word within a span that adds no type to it.

        "EventBot Parsing" is a heading around a name. "Kashmir Valley" is a name of its own.
        """
        most, own = 0, labels[i]
        for j in range(i + 1, len(mentions)):
            inner, label = mentions[j], labels[j]
            if inner.start >= mentions[i].end or mentions[i].name.isupper():
                break
            coined = inner.end - inner.start == 1 and not inner.name[1:].islower()
            if coined and label and not is_background(label):
                adds_nothing = own is None or own == label or is_background(own)
                most = max(most, self._count(inner) * adds_nothing)
        return most

    def _swallows(self, mentions: list[Mention], labels: list[str | None], i: int) -> bool:
        """Whether a term holds a term of another type: "lithium toxicity" is two names."""
        for j in range(i + 1, len(mentions)):
            if mentions[j].start >= mentions[i].end - 1:
                break
            other = labels[j] in self.modifiers and labels[j] != labels[i]
            if (
                other
                and mentions[j].end < mentions[i].end
                and mentions[j].name not in self.concepts
            ):
                return True
        return False

    def _count(self, mention: Mention) -> int:
        name = mention.text if self.classifier.is_short_form(mention) else mention.name
        return self.mentions.get(self.classifier.key(name), 1)

    def to_dict(self) -> dict[str, Any]:
        return self.classifier.to_dict() | {
            "concepts": sorted(self.concepts),
            "seeded": sorted(self.seeded),
            "mentions": self.mentions,
            "modifiers": {t: [sorted(m.words), m.compound] for t, m in self.modifiers.items()},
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
            set(data["seeded"]),
            dict(data["mentions"]),
            {label: Modifiers(set(w), c) for label, (w, c) in data["modifiers"].items()},
            dict(data["teacher"]),
            dict(data["called"]),
        )
