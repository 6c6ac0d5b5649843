"""The HMM over running text: it finds the boundaries of names itself and needs only tokens."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from spacy_conceptner.text.lexicon import Lexicon
from ..student.student import Student
from .backoff import Backoff, Bigrams, Idle
from .settings import HmmSettings
from .states import StateSpace
from .vocabulary import Vocabulary, symbol_feature


@dataclass
class TextModel:
    types: list[str]  # the user's labels, which are the first of the classes
    classes: list[str]
    vocabulary: Vocabulary
    bigrams: Bigrams
    idle: Idle
    echo: np.ndarray  # P(t | the word's state elsewhere in the document) / P(t), as [there, here]
    ready: dict[str, np.ndarray] | None = None  # the word table's stored rows
    uncased: "TextModel | None" = None  # counted from the same text without its letter case
    student: Student | None = None  # it has the same classes, and also serves the uncased model

    @property
    def lexicon(self) -> Lexicon:
        return self.vocabulary.lexicon

    @property
    def settings(self) -> HmmSettings:
        return self.vocabulary.settings

    @cached_property
    def states(self) -> StateSpace:
        return StateSpace(self.classes, positions=True)

    @cached_property
    def backoff(self) -> Backoff:
        features = np.array([symbol_feature(symbol) for symbol in self.vocabulary.symbols])
        return Backoff(
            self.bigrams,
            np.arange(len(features)),
            features,
            self.states.legal,
            self.idle,
            self.settings.discount,
        )

    def to_dict(self, *, lexicon: bool = True) -> dict[str, Any]:
        return {
            "types": self.types,
            "classes": self.classes,
            "vocabulary": self.vocabulary.to_dict(lexicon=lexicon),
            "bigrams": self.bigrams._asdict(),
            "idle": self.idle._asdict(),
            "echo": self.echo,
            "ready": self.ready,
            "uncased": self.uncased and self.uncased.to_dict(lexicon=False),
            "student": self.student and self.student.to_dict(),
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any], lexicon: Lexicon | None = None) -> "TextModel":
        """The uncased model is stored without the lexicon, and is given its parent's."""
        vocabulary = Vocabulary.from_dict(data["vocabulary"], lexicon)
        return cls(
            data["types"],
            data["classes"],
            vocabulary,
            Bigrams(**data["bigrams"]),
            Idle(**data["idle"]),
            data["echo"],
            data["ready"],
            cls.from_dict(data["uncased"], vocabulary.lexicon) if data["uncased"] else None,
            Student.from_dict(data["student"]) if data["student"] else None,
        )
