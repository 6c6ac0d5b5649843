"""A word as the student sees it: the vectors of its word pieces, and its shape."""

from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np

# A vector's numbers are whole, with so many to a standard deviation. Few levels compress well.
LEVELS = 3
DIMENSIONS = 256
# They are principal components, and so many of the first stand for a part of a word.
PART_DIMENSIONS = 128
# The deviation of the numbers that the network is given.
INPUT_SIZE = 0.3
# Of a piece, and of what is read of a word, in characters.
LONGEST_PIECE, LONGEST_WORD = 20, 40

_CASES, _LENGTHS, _COUNTS = 8, 6, 4
_SHAPES = _CASES + _LENGTHS + 2 * _COUNTS
_BOUNDS = [DIMENSIONS + n * PART_DIMENSIONS for n in range(5)]  # of the parts of a row
WIDTH = _BOUNDS[-1] + _SHAPES


@dataclass
class WordPieces:
    pieces: list[str]  # one that begins a word begins with a space; the first is the empty one
    vectors: np.ndarray  # a row of bytes a piece

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return dict(zip(self.pieces, range(len(self.pieces)), strict=True))

    def cut(self, word: str) -> list[int]:
        """The word's pieces, by greedy longest match. Unknown characters are skipped."""
        numbers, rest, found = self._numbers, " " + word[:LONGEST_WORD], []
        while rest:
            piece = rest[:LONGEST_PIECE]
            while piece not in numbers:
                piece = piece[:-1]
            if piece:
                found.append(numbers[piece])
            rest = rest[len(piece) or 1 :]
        return found or [0]

    def inputs(self, words: list[str]) -> np.ndarray:
        """A row a word: the mean of its pieces, the first, the last, and its shape.

        The means in lower case and with a capital follow, since a text's case may be lost.
        """
        written = list(map(self.cut, words))
        lower = [
            cut if word.islower() else self.cut(word.lower())
            for word, cut in zip(words, written, strict=True)
        ]
        capital = [
            cut if word.istitle() else self.cut(word.title())
            for word, cut in zip(words, written, strict=True)
        ]
        parts = self.vectors[:, :PART_DIMENSIONS]
        result = np.zeros((len(words), WIDTH), np.float32)
        whole, first, last, in_lower, in_capital, shape = np.split(result, _BOUNDS, axis=1)
        first[:] = parts[[cut[0] for cut in written]]
        last[:] = parts[[cut[-1] for cut in written]]
        whole[:] = _means(self.vectors, written)
        in_lower[:], in_capital[:] = _means(parts, lower), _means(parts, capital)
        result *= INPUT_SIZE / LEVELS
        np.put_along_axis(shape, np.array(list(map(_shape, words, capital, lower))), 1, axis=1)
        return result


def _means(vectors: np.ndarray, cuts: list[list[int]]) -> np.ndarray:
    counts = np.array(list(map(len, cuts)))
    pieces, starts = np.array(list(chain.from_iterable(cuts))), counts.cumsum() - counts
    sums = vectors[pieces[starts]].astype(np.int16)
    for place in range(1, counts.max()):  # several times as fast as `np.add.reduceat`
        longer = (counts > place).nonzero()[0]
        sums[longer] += vectors[pieces[starts[longer] + place]]
    return sums / counts.astype(np.float32)[:, None]


def _shape(word: str, capital: list[int], lower: list[int]) -> tuple[int, ...]:
    """The columns for its case, its length, and its number of pieces in either case."""
    if word.islower() or word.istitle():
        case = word.istitle() + 4 * (not word.isalpha())
    elif word.isupper():
        case = 2 + 4 * (not word.isalpha())
    else:
        case = 3 if any(map(str.isalpha, word)) else 7
    return (
        case,
        _CASES + min(max(len(word), 1), _LENGTHS) - 1,
        _CASES + _LENGTHS + min(len(capital), _COUNTS) - 1,
        _CASES + _LENGTHS + _COUNTS + min(len(lower), _COUNTS) - 1,
    )
