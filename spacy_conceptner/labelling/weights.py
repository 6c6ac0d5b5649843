"""A linear model over named features: all that is kept of a logistic regression."""

from collections.abc import Iterable, Mapping, Sequence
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

    def pooled(self, counts: Sequence[Mapping[str, int]]) -> np.ndarray:
        """A row of scores for each bag of features. A feature counts sqrt(its share of the bag)."""
        rows = self.rows
        cells = [
            (i, rows[f], n) for i, bag in enumerate(counts) for f, n in bag.items() if f in rows
        ]
        bags, features, numbers = np.array(cells, dtype=np.intp).reshape(-1, 3).T
        values = np.sqrt(numbers / np.bincount(bags, numbers, len(counts))[bags])
        scores = np.tile(self.bias, (len(counts), 1))
        np.add.at(scores, bags, (self.matrix[features] * values[:, None]).astype(np.float32))
        return scores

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
