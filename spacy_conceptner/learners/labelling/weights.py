"""A linear model over named features: all that is kept of a logistic regression."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, repeat
from typing import Any

import numpy as np


class Weights:
    def __init__(self, features: list[str], matrix: np.ndarray, bias: np.ndarray) -> None:
        self.rows = {feature: row for row, feature in enumerate(features)}
        self.matrix = matrix.astype(np.float32)  # feature by class
        self.bias = bias.astype(np.float32)

    @classmethod
    def empty(cls, classes: int) -> "Weights":
        return cls([], np.zeros((0, classes)), np.zeros(classes))

    def total(self, features: Iterable[str]) -> np.ndarray:
        """The score of each class for features that are either there or not."""
        rows = [row for row in map(self.rows.get, features) if row is not None]
        return self.bias + self.matrix[rows].sum(axis=0)

    def totals(self, bags: Sequence[Sequence[str]]) -> np.ndarray:
        """The `total` of each bag of features, as a row."""
        owners, rows = self.look_up(bags)
        return self._summed(owners, self.matrix.take(rows, axis=0), len(bags))

    def look_up(self, bags: Sequence[Sequence[str]]) -> tuple[np.ndarray, np.ndarray]:
        """For each feature of the bags that has weights: the number of its bag, and its row."""
        rows = np.fromiter(map(self.rows.get, chain.from_iterable(bags), repeat(-1)), np.intp)
        owners, known = np.arange(len(bags)).repeat(list(map(len, bags))), rows >= 0
        return owners[known], rows[known]

    def pooled(
        self, owners: np.ndarray, rows: np.ndarray, bags: int, *, repeats: bool = True
    ) -> np.ndarray:
        """A row of scores for each bag, from `look_up`.

        A feature counts sqrt(its share of the bag). Without `repeats`, it is in a bag only once.
        """
        cells, counts = np.unique(owners * len(self.matrix) + rows, return_counts=True)
        owners, rows = np.divmod(cells, len(self.matrix))
        counts = counts if repeats else np.ones_like(counts)
        values = np.sqrt(counts / np.bincount(owners, counts, bags)[owners]).astype(np.float32)
        return self._summed(owners, self.matrix.take(rows, axis=0) * values[:, None], bags)

    def _summed(self, owners: np.ndarray, terms: np.ndarray, bags: int) -> np.ndarray:
        classes = len(self.bias)
        cells = owners[:, None] * classes + np.arange(classes)
        sums = np.bincount(cells.ravel(), terms.ravel(), bags * classes)
        return sums.reshape(bags, classes) + self.bias

    def plus(self, rows: Mapping[str, np.ndarray]) -> "Weights":
        """A copy with these added to the weights of their features, which may be new."""
        features = [*self.rows, *(feature for feature in rows if feature not in self.rows)]
        own = self.matrix[list(self.rows.values())]  # of a feature listed twice, the last row
        matrix = np.pad(own, ((0, len(features) - len(own)), (0, 0)))
        merged = Weights(features, matrix, self.bias)
        if rows:
            merged.matrix[[merged.rows[feature] for feature in rows]] += list(rows.values())
        return merged

    def to_dict(self) -> dict[str, Any]:
        matrix = self.matrix[list(self.rows.values())]
        return {"features": list(self.rows), "matrix": matrix, "bias": self.bias}


def softmax(scores: np.ndarray) -> np.ndarray:
    powers = np.exp(scores - scores.max(axis=1, keepdims=True))
    return powers / powers.sum(axis=1, keepdims=True)
