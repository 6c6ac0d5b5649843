"""A trained student, and its scores for the words of a batch."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from spacy_conceptner.text.passages import ends_sentence
from ..network.layers import WORDS_AT_ONCE, Network, blocks
from .pieces import WordPieces

WORD_LAYERS = 2
# So many of the most frequent words are stored encoded. More make a larger model.
READY_WORDS = 15_000
_TILE = 16


@dataclass
class Student:
    pieces: WordPieces
    network: Network
    ready: list[str] = field(default_factory=list)
    encoded: np.ndarray = field(default_factory=lambda: np.zeros((0, 0), np.float16))  # of those

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {word: row for row, word in enumerate(self.ready)}

    def encode(self, words: list[str]) -> np.ndarray:
        """The output of the word layers, a row a word."""
        result = np.empty((len(words), len(self.network.output.weights)), np.float32)
        rows = np.array([self._rows.get(word, -1) for word in words])
        if (stored := rows >= 0).any():
            result[stored] = self.encoded[rows[stored]]
        others = (~stored).nonzero()[0].tolist()
        for start in range(0, len(others), WORDS_AT_ONCE):
            some = others[start : start + WORDS_AT_ONCE]
            inputs = self.pieces.inputs([words[i] for i in some])
            result[some] = self.network.encode(inputs, _product)
        return result

    def ready_for(self, text: list[str]) -> Self:
        """The student, with the most frequent of these words encoded."""
        ready = [word for word, _ in Counter(text).most_common(READY_WORDS)]
        return replace(self, ready=ready, encoded=self.encode(ready).astype(np.float16))

    def to_dict(self) -> dict[str, Any]:
        return {
            "pieces": self.pieces.pieces,
            "vectors": self.pieces.vectors,
            "network": [part.astype(np.float16) for part in self.network.arrays],
            "ready": self.ready,
            "encoded": self.encoded,
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> Self:
        weights = (part.astype(np.float32) for part in data["network"])
        pieces = WordPieces(data["pieces"], data["vectors"])
        return cls(pieces, Network.of(weights, WORD_LAYERS), data["ready"], data["encoded"])


class StudentReader:
    """Applies a student. The word layers see no context, so each word passes them only once."""

    def __init__(self, student: Student) -> None:
        self.student = student
        self._slots = np.zeros(0, np.int32)  # by a word's number: its row below, or 0
        self._encoded = np.zeros((1, len(student.network.output.weights)), np.float32)
        self._ends = np.zeros(1, bool)
        self._size = 1

    def outputs(self, numbers: np.ndarray, spell: Callable[[np.ndarray], list[str]]) -> np.ndarray:
        """A row a word. Equal words have equal `numbers`, and `spell` gives those at some places.

        Number 0 is no word, and parts two texts.
        """
        if (needed := numbers.max() + 1) > len(self._slots):
            self._slots = np.pad(self._slots, (0, 2 * needed - len(self._slots)))
        if len(lacking := (self._slots.take(numbers) == 0).nonzero()[0]):
            new, first = np.unique(numbers[lacking], return_index=True)
            self._add(new, spell(lacking[first]))
        rows = self._slots.take(numbers)
        opens = numbers == 0
        opens[1:] |= self._ends.take(rows[:-1])
        network = self.student.network
        return np.concatenate(
            [
                network.in_context(self._encoded.take(rows[part], axis=0), opens[part], _product)
                for part in blocks(opens)
            ]
        )

    def _add(self, numbers: np.ndarray, words: list[str]) -> None:
        start, end = self._size, self._size + len(words)
        if end > len(self._ends):
            self._encoded = np.pad(self._encoded[:start], ((0, 2 * end - start), (0, 0)))
            self._ends = np.pad(self._ends[:start], (0, 2 * end - start))
        self._encoded[start:end] = self.student.encode(words)
        self._ends[start:end] = [bool(ends_sentence(word)) for word in words]
        self._slots[numbers], self._size = np.arange(start, end), end


def _product(rows: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """`rows @ weights`, in tiles so small that BLAS starts no threads to spin on the other cores.

    All tiles have one shape, so a row's rounding does not depend on the size of its batch.
    """
    (count, width), columns = rows.shape, weights.shape[1]
    if count % _TILE:
        rows = np.concatenate([rows, np.zeros((-count % _TILE, width), rows.dtype)])
    across = columns if columns % _TILE else _TILE
    result = np.empty((len(rows) // _TILE, _TILE, columns // across, across), rows.dtype)
    tiles = weights.reshape(width, -1, across).swapaxes(0, 1)
    np.matmul(rows.reshape(-1, 1, _TILE, width), tiles, out=result.swapaxes(1, 2))
    return result.reshape(-1, columns)[:count]
