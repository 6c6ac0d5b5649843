"""The back-off's top level, in the shapes that the decoder reads.

A stretch is entered from the outside state and left for it, so those two steps need one row and
one column of the matrix [t', t]. Only the steps within a stretch need all of it. They join few
distinct symbols, so they are kept.
"""

from functools import lru_cache

import numpy as np

from .backoff import Backoff, SparseCells
from .states import OUTSIDE

# Of the steps that are kept. Past this they are worked out anew.
MAX_BYTES = 64_000_000

_SIDES = np.arange(2)


class Steps:
    def __init__(self, backoff: Backoff) -> None:
        """The back-off's symbols must be its words."""
        self.backoff = backoff
        self.size, states = backoff.level4.shape
        level4, level5, legal = backoff.level4, backoff.level5, backoff.legal
        escape3 = backoff.escape3 / np.einsum("wt,st->ws", level5, legal)
        escape1, escape2 = backoff.escape1, backoff.escape2
        # Each table has the symbols twice: for entering a stretch, and then for leaving it.
        self._emissions = np.concatenate(
            [escape2[OUTSIDE] * level4, escape2[:, OUTSIDE] * level4[:, [OUTSIDE]]]
        )
        self._transitions = np.concatenate(
            [
                level5 * legal[OUTSIDE] * escape3[:, [OUTSIDE]],
                level5[:, [OUTSIDE]] * legal[:, OUTSIDE] * escape3,
            ]
        )
        for table, seen in (self._emissions, backoff.seen2), (self._transitions, backoff.seen3):
            edges = _at_edges(seen, states, self.size)
            table[edges.keys, edges.cells] += edges.values
        self._transitions *= np.concatenate([escape1[:, [OUTSIDE] * states], escape1])
        self._seen = _at_edges(backoff.seen1, states, self.size**2)
        self._matrices = np.ones((1, states, states), np.float32)
        self._rows = {-1: 0}
        # A new pair is mostly of symbols that were met before, so their factors are kept too.
        kept = lru_cache(MAX_BYTES // 8 // self._matrices.nbytes)
        self._from = kept(lambda w: backoff.transition(np.array([w]))[0] * escape1[w, :, None])
        self._into = kept(lambda w: backoff.emission(np.array([w]))[0])

    def edges(self, before: np.ndarray, symbols: np.ndarray) -> np.ndarray:
        """The probability of each step into or out of a stretch, as pair by state.

        The first half of the pairs enter a stretch from the outside state, and the rest leave for
        it.
        """
        shift = _SIDES.repeat(len(before) // 2) * self.size
        before = before + shift
        result = self._transitions.take(before, axis=0)
        result *= self._emissions.take(symbols + shift, axis=0)
        self._seen.add_to(result, before * self.size + symbols)
        return result

    def within(self, before: np.ndarray, symbols: np.ndarray) -> tuple[np.ndarray, list[int]]:
        """The matrices [t', t] of steps inside stretches, and the number of each pair's matrix."""
        pairs = (before * self.size + symbols).tolist()
        if len(self._rows) * self._matrices[0].nbytes > MAX_BYTES:
            self._rows, self._matrices = {-1: 0}, self._matrices[:1].copy()
        if new := [pair for pair in set(pairs) if pair not in self._rows]:
            start, end = len(self._rows), len(self._rows) + len(new)
            self._matrices = grown(self._matrices, end)
            for row, pair in enumerate(new, start):
                first, second = divmod(pair, self.size)
                np.multiply(self._from(first), self._into(second), out=self._matrices[row])
                self._rows[pair] = row
            self.backoff.seen1.add_to(self._matrices[start:end], np.array(new))
        return self._matrices, list(map(self._rows.__getitem__, pairs))


def grown(array: np.ndarray, rows: int) -> np.ndarray:
    """The array, or if it has fewer rows, a copy with room to spare."""
    if rows <= len(array):
        return array
    larger = np.zeros((2 * rows, *array.shape[1:]), array.dtype)
    larger[: len(array)] = array
    return larger


def _at_edges(seen: SparseCells, states: int, shift: int) -> SparseCells:
    """The cells of the outside state's row, and under keys raised by `shift`, of its column."""
    before, state = np.divmod(seen.cells, states)
    enters, leaves = before == OUTSIDE, state == OUTSIDE
    return SparseCells(
        np.append(seen.keys[enters], seen.keys[leaves] + shift),
        np.append(state[enters], before[leaves]),
        np.append(seen.values[enters], seen.values[leaves]),
    )
