"""The third view, which gives a name the labels of names with similar pretrained vectors.

A ridge regression maps the vectors to each name's label distribution. Its predictions are
leave-one-out, since a fit to all names would only repeat a name's own mistake.
"""

from typing import NamedTuple

import numpy as np

from ....labelling.weights import Weights
from ..settings import ConceptSettings

# With fewer names the regularisation is weaker, or a dozen would teach nothing.
MANY_NAMES = 2_000


class Vectors(NamedTuple):
    """A pretrained model's view. It may lack names of the corpus, and have others."""

    keys: list[str]
    matrix: np.ndarray  # rows of unit length


class SimilarityRegression:
    def __init__(
        self, vectors: Vectors, keys: list[str], chances: np.ndarray, settings: ConceptSettings
    ) -> None:
        """`keys` are the corpus's names. Each is learned from as far as its `chances` say."""
        self.keys, self.strength = vectors.keys, settings.likeness_weight
        row = {key: i for i, key in enumerate(vectors.keys)}
        rows = np.array([row.get(key, -1) for key in keys], int)
        self.has = rows >= 0
        self.rows, self.shares = rows[self.has], chances[self.has, None].astype(np.float32)
        centred = vectors.matrix - self._mean(vectors.matrix[self.rows])
        self.weighted = centred[self.rows] * self.shares
        penalty = settings.likeness_ridge * min((len(self.rows) + 1) / MANY_NAMES, 1) ** 0.5
        ridge = penalty * np.eye(centred.shape[1], dtype=np.float32)
        self.projected = centred @ np.linalg.inv(self.weighted.T @ centred[self.rows] + ridge)
        # How much of its own label the fit gives back to each name.
        self.leverage = (self.projected[self.rows] * self.weighted).sum(axis=1, keepdims=True)

    def fit(self, belief: np.ndarray) -> np.ndarray:
        """Name by class, as `belief` is: scores, which are 0 for a name without a vector."""
        wanted = (belief[self.has] - self._mean(belief[self.has])).astype(np.float32)
        scores = self.projected @ (self.weighted.T @ wanted)
        scores[self.rows] = (scores[self.rows] - self.leverage * wanted) / (1 - self.leverage)
        scores *= self.strength
        self.weights = Weights(self.keys, scores, np.zeros(belief.shape[1]))
        of_names = np.zeros_like(belief)
        of_names[self.has] = scores[self.rows]
        return of_names

    def _mean(self, rows: np.ndarray) -> np.ndarray:
        return (rows * self.shares).sum(axis=0) / max(self.shares.sum(), 1e-9)
