"""A linear model over named features: all that is kept of a logistic regression."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np


class Weights:
    def __init__(self, features: list[str], matrix: np.ndarray, bias: np.ndarray) -> None:
        self.rows = {feature: row for row, feature in enumerate(features)}
        self.matrix = matrix.astype(np.float32)  # feature by class
        self.bias = bias.astype(np.float32)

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
        merged = dict(zip(self.rows, self.matrix, strict=True))
        merged |= {feature: merged.get(feature, 0) + row for feature, row in rows.items()}
        matrix = np.array(list(merged.values())).reshape(-1, len(self.bias))
        return Weights(list(merged), matrix, self.bias)

    def to_dict(self) -> dict[str, Any]:
        return {"features": list(self.rows), "matrix": self.matrix, "bias": self.bias}


def softmax(scores: np.ndarray) -> np.ndarray:
    powers = np.exp(scores - scores.max(axis=1, keepdims=True))
    return powers / powers.sum(axis=1, keepdims=True)
