"""A logistic regression over one view of the names, with soft labels.

scikit-learn's regression takes one class a row. Here a row has a weight for each class.
"""

import numpy as np
from scipy.optimize import minimize

from ..weights import Weights, softmax
from .views import FeatureView

# The score of a class that nothing in the corpus belongs to.
NEVER = -30.0
# How many earlier steps L-BFGS keeps. Each is as large as the weights.
MEMORY = 5
# A name of less weight is left out, to save time.
NEGLIGIBLE = 0.01


class Regression:
    def __init__(self, view: FeatureView, classes: int, c: float) -> None:
        """`c` is the inverse strength of the regularisation."""
        self.view, self.c = view, c
        self._parameters = np.zeros((len(view.features) + 1, classes))  # the bias is the last row

    def fit(self, targets: np.ndarray, steps: int) -> np.ndarray:
        """Learn from `targets`, name by class, starting from the last fit. Returns all scores."""
        rows = np.flatnonzero(targets.sum(axis=1) > NEGLIGIBLE)
        matrix, wanted = self.view.matrix[rows], targets[rows].astype(np.float32)
        used = np.append(np.flatnonzero(np.bincount(matrix.indices)), -1)
        matrix = matrix[:, used[:-1]]
        transposed, mass = matrix.T.tocsr(), wanted.sum(axis=1, keepdims=True)
        # Dividing by the root of each feature's curvature lets rare and common ones move alike.
        curvature = np.append(transposed.multiply(transposed) @ mass, mass.sum())
        scale = ((0.1 * curvature + 1 / self.c) ** -0.5)[:, None].astype(np.float32)

        def loss(flat: np.ndarray) -> tuple[float, np.ndarray]:
            parameters = flat.reshape(len(used), -1).astype(np.float32) * scale
            weights = parameters[:-1]
            chances = softmax(matrix @ weights + parameters[-1])
            errors = chances * mass - wanted
            gradient = np.vstack([transposed @ errors + weights / self.c, errors.sum(axis=0)])
            misfit = -(wanted * np.log(chances + 1e-30)).sum(dtype=float)
            penalty = (weights**2).sum(dtype=float) / (2 * self.c)
            return misfit + penalty, (gradient * scale).ravel().astype(float)

        options = {"maxiter": steps, "maxcor": MEMORY}
        start = (self._parameters[used] / scale).ravel()
        best = minimize(loss, start, jac=True, method="L-BFGS-B", options=options).x
        self._parameters[:] = 0
        self._parameters[used] = best.reshape(len(used), -1) * scale
        bias = np.where(targets.any(axis=0), self._parameters[-1], NEVER)
        self.weights = Weights(self.view.features, self._parameters[:-1], bias)
        return self.view.matrix @ self.weights.matrix + self.weights.bias
