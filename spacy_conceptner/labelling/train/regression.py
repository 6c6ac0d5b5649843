"""A logistic regression over one view of the names."""

import warnings
from typing import Any

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LogisticRegression

from ..weights import Weights
from .views import View

UNLABELLED = -1

# Passes over the labelled names in each fit, which starts from the last. Few names need more.
EPOCHS = 8
MIN_UPDATES = 100_000
# How far small classes are weighted up: 0 not at all, 1 to the size of the largest.
BALANCE = 0.7
# The solver's steps ignore the weights, and overshoot on heavy rows. These are repeated instead.
MAX_WEIGHT = 4
# The score of a class that nothing in the corpus belongs to.
NEVER = -30.0


def logistic_regression(c: float, **options: Any) -> LogisticRegression:
    """`c` is the inverse regularisation. From 1.10, scikit-learn takes `alpha` = 1 / c instead."""
    strength = {"alpha": 1 / c} if "alpha" in LogisticRegression().get_params() else {"C": c}
    return LogisticRegression(**strength, **options)


class Regression:
    """One view's regression, which copes with classes that have no labelled name."""

    def __init__(self, view: View, classes: int, c: float) -> None:
        self.view, self.classes, self.c = view, classes, c
        self.model = logistic_regression(c, tol=1e-3, solver="sag", random_state=0)
        self.present: list[int] = []

    def fit(self, labels: np.ndarray) -> np.ndarray:
        """Learn from the labelled names, and score all."""
        labelled = labels != UNLABELLED
        sizes = np.bincount(labels[labelled], minlength=self.classes)
        present = np.flatnonzero(sizes).tolist()
        matrix = np.zeros((len(self.view.features), self.classes))
        bias = np.where(sizes > 0, 0.0, NEVER)
        if len(present) > 1 and self.view.features:
            rows, weights = _balanced(np.flatnonzero(labelled), sizes[labels[labelled]])
            epochs = max(EPOCHS, MIN_UPDATES // len(rows))
            self.model.set_params(warm_start=present == self.present, max_iter=epochs)
            with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
                self.model.fit(self.view.matrix[rows], labels[rows], weights)
            scored = present if len(present) > 2 else present[1:]  # two classes share one score
            matrix[:, scored], bias[scored] = self.model.coef_.T, self.model.intercept_
            self.present = present
        self.weights = Weights(self.view.features, matrix, bias)
        return self.view.matrix @ self.weights.matrix + self.weights.bias


def _balanced(rows: np.ndarray, class_sizes: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The rows, some of them repeated, and their weights."""
    weights = class_sizes**-BALANCE
    weights /= weights.mean()
    copies = np.ceil(weights / MAX_WEIGHT).astype(int)
    return rows.repeat(copies), (weights / copies).repeat(copies).astype(np.float32)
