"""The paper's HMM, which classifies a given chunk by its words and its two neighbours."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from spacy_conceptner.text.document import LINE_BREAK, SENTENCE_ENDS
from spacy_conceptner.text.lexicon import Lexicon
from ...hmm.backoff import Backoff, Bigrams
from ...hmm.features import FEATURES, token_feature
from ...hmm.states import OUTSIDE, StateSpace

# Symbols are the start of a sample, the unknown word with each feature, and the known words.
START = 0
FIRST_WORD = 1 + len(FEATURES)


def unknown_symbol(word: str) -> int:
    return 1 + FEATURES.index(token_feature(word))


def sample_bounds(words: Sequence[str], start: int, end: int) -> tuple[int, int]:
    """A name with its left and right neighbour, where the same sentence has one."""
    has_left = start > 0 and words[start - 1] not in SENTENCE_ENDS
    has_right = end < len(words) and words[end] != LINE_BREAK
    return start - has_left, end + has_right


@dataclass
class ChunkModel:
    types: list[str]
    classes: list[str]
    words: list[str]
    bigrams: Bigrams
    parsed: bool  # whether chunks come from a tagger, or else from capitals
    lexicon: Lexicon

    @cached_property
    def states(self) -> StateSpace:
        return StateSpace(self.classes, positions=False)

    @cached_property
    def backoff(self) -> Backoff:
        words = [0, *[1] * len(FEATURES), *range(2, 2 + len(self.words))]
        features = [
            FEATURES.index(f) for f in ("other", *FEATURES, *map(token_feature, self.words))
        ]
        return Backoff(self.bigrams, np.array(words), np.array(features), self.states.legal)

    @cached_property
    def _symbols(self) -> dict[str, int]:
        return {word: FIRST_WORD + i for i, word in enumerate(self.words)}

    def symbol(self, word: str) -> int:
        return self._symbols.get(word) or unknown_symbol(word)

    def classify(self, words: list[str], start: int, end: int) -> np.ndarray:
        """The probability of each class for the chunk, whose neighbours are common words."""
        logs = self.log_steps(words, start, end).sum(axis=1)
        chances = np.exp(logs - logs.max())
        return chances / chances.sum()

    def log_steps(self, words: list[str], start: int, end: int) -> np.ndarray:
        """Class by word: the log probability of each step through the chunk and its neighbours."""
        left, right = sample_bounds(words, start, end)
        symbols = np.array([START, *map(self.symbol, words[left:right])])
        paths = np.full((len(self.classes), len(symbols)), OUTSIDE)
        paths[:, 1 + start - left : 1 + end - left] = 1 + np.arange(len(self.classes))[:, None]
        steps = self.backoff.joint(symbols[:-1], symbols[1:])
        return np.log(steps[np.arange(len(steps)), paths[:, :-1], paths[:, 1:]], dtype=float)

    def to_dict(self) -> dict[str, Any]:
        data = {name: getattr(self, name) for name in self.__dataclass_fields__}
        return data | {"bigrams": self.bigrams._asdict(), "lexicon": self.lexicon.to_dict()}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "ChunkModel":
        parts: dict[str, Any] = {
            "bigrams": Bigrams(**data["bigrams"]),
            "lexicon": Lexicon.from_dict(data["lexicon"]),
        }
        return cls(**data | parts)
