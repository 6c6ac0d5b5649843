"""Summing counts of events over shards, with each event packed into one integer."""

from collections.abc import Iterable

import numpy as np

from ..backoff import Bigrams

Counts = tuple[np.ndarray, np.ndarray]  # distinct keys in order, and how often each


def count_bigrams(
    symbols: np.ndarray, states: np.ndarray, counted: np.ndarray, shape: tuple[int, ...]
) -> Counts:
    """The events of neighbouring tokens i and i + 1, wherever `counted[i]`."""
    columns = (symbols[:-1], symbols[1:], states[:-1], states[1:])
    keys = np.ravel_multi_index(tuple(column[counted] for column in columns), shape)
    return np.unique(keys, return_counts=True)


class BigramSum:
    def __init__(self, shape: tuple[int, ...]) -> None:
        self.shape = shape
        self._parts: list[Counts] = [(np.zeros(0, np.int64), np.zeros(0, np.int64))]

    def add(self, part: Counts) -> None:
        self._parts.append(part)
        # Merging only when as much has gathered as is merged keeps the time near linear.
        if sum(len(keys) for keys, _ in self._parts[1:]) > len(self._parts[0][0]):
            self._parts = [_merge(self._parts)]

    def bigrams(self) -> Bigrams:
        keys, counts = _merge(self._parts)
        return Bigrams(*map(compact, (*np.unravel_index(keys, self.shape), counts)))


def sum_bigrams(parts: Iterable[Counts], shape: tuple[int, ...]) -> Bigrams:
    total = BigramSum(shape)
    for part in parts:
        total.add(part)
    return total.bigrams()


def compact(counts: np.ndarray) -> np.ndarray:
    """The numbers in the smallest type that holds them, which makes a model quicker to load."""
    return counts.astype(np.min_scalar_type(int(counts.max(initial=0))))


def _merge(parts: list[Counts]) -> Counts:
    keys, rows = np.unique(np.concatenate([keys for keys, _ in parts]), return_inverse=True)
    return keys, np.bincount(rows, np.concatenate([counts for _, counts in parts])).astype(np.int64)
