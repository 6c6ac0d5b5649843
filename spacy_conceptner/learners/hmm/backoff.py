"""The six-level back-off model of Niu et al., section 5, with Witten-Bell weights.

With x = (word, feature), ' for the token before, and P0 for relative frequency:

    1  P(x,t | x',t') = l1 P0(x,t | x',t') + (1-l1) P(x | t,t') P(t | t',w')
    2  P(x | t,t')    = l2 P0(x | t,t')    + (1-l2) P(x | t)
    3  P(t | t',w')   = l3 P0(t | t',w')   + (1-l3) P(t | w')
    4  P(x | t)       = l4 P0(x | t)       + (1-l4) P(w | t) P0(f | t)
    5  P(t | w')      = l5 P0(t | w')      + (1-l5) P0(t)
    6  P(w | t)       = l6 P0(w | t)       + (1-l6) / V

A history seen c times with u distinct outcomes has l = c / (c + u). So l P0 = count / (c + u),
and what is left for the level below, its escape, is u / (c + u). At levels 1 and 3 a `discount` d
can be taken off each count, which adds d u / (c + u) to the escape.

Each x is a numbered symbol here. Where some states cannot follow others, as with begin and inside
states, level 5 is renormalised over those that can.
"""

from typing import Any, NamedTuple

import numpy as np

# Up to so many, as one sentence has, a loop is quicker than the array code's many calls.
FEW_KEYS = 12


class Bigrams(NamedTuple):
    """Each distinct event (x', x, t', t) with its count, in ascending order."""

    before: np.ndarray
    symbol: np.ndarray
    state_before: np.ndarray
    state: np.ndarray
    times: np.ndarray


class Idle(NamedTuple):
    """Sums by symbol of the bigrams outside names, which the decoder never looks up singly."""

    led: np.ndarray  # how many had the symbol first
    kinds: np.ndarray  # and how many of those were distinct
    followed: np.ndarray  # how many had it second


class SparseCells:
    """The l P0 terms of one level: for each key, a few cells of a matrix."""

    def __init__(self, keys: np.ndarray, cells: np.ndarray, values: np.ndarray) -> None:
        self.keys, self.cells, self.values = keys, cells, values.astype(np.float32)

    def add_to(self, matrices: np.ndarray, keys: np.ndarray) -> None:
        first = self.keys.searchsorted(keys)
        ends = self.keys.searchsorted(keys, "right")
        if len(keys) <= FEW_KEYS:
            self._add_singly(matrices, first.tolist(), ends.tolist())
            return
        sizes = ends - first
        rows = np.arange(len(keys)).repeat(sizes)
        found = np.arange(len(rows)) + (ends - sizes.cumsum()).take(rows)
        cells = rows * matrices[:1].size + self.cells.take(found)
        matrices.reshape(-1)[cells] += self.values.take(found)

    def _add_singly(self, matrices: np.ndarray, firsts: list[int], ends: list[int]) -> None:
        rows, cells, values = (
            matrices.reshape(len(ends), -1).data,
            self.cells.data,
            self.values.data,
        )
        for row, (first, end) in enumerate(zip(firsts, ends, strict=True)):
            for i in range(first, end):
                rows[row, cells[i]] += values[i]


def _witten_bell(
    histories: np.ndarray,
    counts: np.ndarray,
    size: int,
    more: Any = 0,
    more_distinct: Any = 0,
    *,
    discount: float = 0.0,
) -> tuple[np.ndarray, np.ndarray]:
    """From a row for each distinct outcome of a history: its l P0, and each history's escape.

    `more` and `more_distinct` are each history's outcomes that have no row.
    """
    distinct = np.bincount(histories, minlength=size) + more_distinct
    total = np.bincount(histories, counts, size) + more + distinct
    escape = np.divide((1 + discount) * distinct, total, out=np.ones(size), where=total > 0)
    return (counts - discount) / total[histories], escape.astype(np.float32)


def _witten_bell_rows(counts: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The same for a matrix with a row for each history."""
    distinct = np.maximum(np.count_nonzero(counts, axis=1, keepdims=True), 1)
    total = counts.sum(axis=1, keepdims=True) + distinct
    return counts / total, distinct / total


def _relative(counts: np.ndarray) -> np.ndarray:
    """P0 along the last axis. A trace is added, or one unseen feature would rule out every path."""
    return (counts + 0.01) / (counts + 0.01).sum(axis=-1, keepdims=True)


def _table(
    rows: np.ndarray, columns: np.ndarray, counts: np.ndarray, height: int, width: int
) -> np.ndarray:
    return np.bincount(rows * width + columns, counts, height * width).reshape(height, width)


def _summed(
    keys: np.ndarray, cells: np.ndarray, counts: np.ndarray, width: int, idle: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each distinct (key, cell) in order, with its count. `idle` adds to each key's cell 0."""
    # Most events are outside names, in cell 0. Not sorting those makes a model load faster.
    rest = np.flatnonzero(cells)
    outside = idle + np.bincount(keys, counts * (cells == 0), len(idle))
    events = np.append(
        np.flatnonzero(outside) * width, keys[rest].astype(int) * width + cells[rest]
    )
    distinct, rows = np.unique(events, return_inverse=True)
    totals = np.bincount(rows, np.append(outside[outside > 0], counts[rest]))
    return distinct // width, distinct % width, totals


class Backoff:
    def __init__(
        self,
        bigrams: Bigrams,
        words: np.ndarray,
        features: np.ndarray,
        legal: np.ndarray,
        idle: Idle | None = None,
        discount: float = 0.0,
    ) -> None:
        """`words` and `features` are each symbol's w and f; `legal` is [t', t]."""
        before, symbol, state_before, state, times = bigrams
        before, count = before.astype(np.int64), times.astype(float)
        self.words, self.legal = words, legal.astype(np.float32)
        size, vocabulary, states = len(words), words.max() + 1, len(legal)
        cells = state_before * np.int32(states) + state

        idle = idle or Idle(*np.zeros((3, size)))
        unlisted = np.zeros((2, size * states), np.int32)
        unlisted[:, ::states] = idle.led, idle.kinds  # the histories in the outside state
        seen, escape = _witten_bell(
            before * states + state_before, count, size * states, *unlisted, discount=discount
        )
        self.seen1 = SparseCells(before * size + symbol, cells, seen)
        self.escape1 = escape.reshape(size, states)

        before, cells3, counts3 = _summed(
            words[before], cells, count, states**2, np.bincount(words, idle.led)
        )
        seen, escape = _witten_bell(
            before * states + cells3 // states, counts3, vocabulary * states, discount=discount
        )
        self.seen3, self.escape3 = (
            SparseCells(before, cells3, seen),
            escape.reshape(vocabulary, states),
        )

        symbol, cells, count = _summed(symbol, cells, count, states**2, idle.followed)
        seen, escape = _witten_bell(cells, count, states**2)
        self.seen2, self.escape2 = SparseCells(symbol, cells, seen), escape.reshape(states, states)

        state = cells % states
        seen, escape = _witten_bell_rows(_table(state, words[symbol], count, states, vocabulary))
        self.level6 = seen + escape / vocabulary

        by_feature = _relative(_table(state, features[symbol], count, states, features.max() + 1))
        seen, escape = _witten_bell_rows(_table(state, symbol, count, states, size))
        level4 = seen + escape * self.level6[:, words] * by_feature[:, features]
        self.level4 = np.ascontiguousarray(level4.T, dtype=np.float32)

        followed = _table(before, cells3 % states, counts3, vocabulary, states)
        seen, escape = _witten_bell_rows(followed)
        self.level5 = (seen + escape * _relative(followed.sum(axis=0))).astype(np.float32)

    def emission(self, symbols: np.ndarray) -> np.ndarray:
        """Level 2 for each symbol, as [symbol, t', t]."""
        result = self.escape2 * self.level4[symbols][:, None, :]
        self.seen2.add_to(result, symbols)
        return result

    def transition(self, before: np.ndarray) -> np.ndarray:
        """Level 3 after each symbol, as [symbol, t', t]."""
        words = self.words[before]
        result = self.level5[words][:, None, :] * self.legal
        result *= (self.escape3[words] / result.sum(axis=2))[:, :, None]
        self.seen3.add_to(result, words)
        return result

    def joint(self, before: np.ndarray, symbols: np.ndarray) -> np.ndarray:
        """Level 1 for each pair of symbols, as [pair, t', t]."""
        result = self.emission(symbols)
        result *= self.transition(before)
        result *= self.escape1[before][:, :, None]
        self.seen1.add_to(result, before.astype(np.int64) * len(self.words) + symbols)
        return result
