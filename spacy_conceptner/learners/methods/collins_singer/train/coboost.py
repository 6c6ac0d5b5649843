"""Section 4.2: CoBoost, which boosts one classifier a view so that the two come to agree."""

import numpy as np
from scipy.sparse import csr_matrix

from ..settings import CollinsSingerSettings
from .table import UNLABELLED, ExampleTable, Round, count_labels, is_recorded

# A smaller gain is only the rounding of sums that have been updated many times.
MIN_GAIN = 1e-4
# The scale of the votes that decide where both classifiers abstain, and nowhere else.
TIE_BREAK = 1e-4


class _View:
    """One view's classifier, with W+ and W- of every feature and label kept up to date.

    A step changes only the examples of one feature, so only their part of the sums is updated.
    """

    def __init__(self, matrix: csr_matrix, counts: np.ndarray, classes: int) -> None:
        self.matrix, self.by_feature, self.counts = matrix, matrix.T.tocsr(), counts
        examples, features = matrix.shape
        self.weights = np.zeros((features, classes))
        self.scores = np.zeros((examples, classes))  # g(x)
        self.labels = np.full(examples, UNLABELLED)
        self.targets = np.full(examples, UNLABELLED)  # the pseudo-labels
        self.masses = np.zeros((examples, 2, classes))  # D(i, label), as a part of W+ or of W-
        self.sums = np.zeros((features, 2, classes))
        self.gains = np.zeros((classes, features))

    def boost(self, label: int, settings: CollinsSingerSettings) -> np.ndarray:
        """Add the best weak hypothesis in favour of the label. Returns the examples it touches."""
        feature = self.gains[label].argmax()
        if self.gains[label, feature] <= MIN_GAIN:
            return np.zeros(0, int)
        plus, minus = self.sums[feature] + settings.epsilon
        votes = 0.5 * np.log(plus / minus)  # equation 5, for each label as in AdaBoost.MH
        start, end = self.by_feature.indptr[feature : feature + 2]
        rows = self.by_feature.indices[start:end]
        self.weights[feature] += votes
        self.scores[rows] += votes
        self.labels[rows] = _labels(self.scores[rows])
        self._reweigh(rows)
        return rows

    def set_targets(self, rows: np.ndarray, targets: np.ndarray) -> None:
        changed = self.targets[rows] != targets
        if changed.any():
            self.targets[rows] = targets
            self._reweigh(rows[changed])

    def _reweigh(self, rows: np.ndarray) -> None:
        targets, scores = self.targets[rows, None], self.scores[rows]
        right = targets == np.arange(scores.shape[1])
        mass = np.exp(np.where(right, -scores, scores)) * self.counts[rows, None]
        mass *= targets != UNLABELLED
        masses = np.stack([mass * right, mass * ~right], axis=1)
        starts = self.matrix.indptr[rows]
        sizes = self.matrix.indptr[rows + 1] - starts
        cells = np.arange(sizes.sum()) + (starts + sizes - sizes.cumsum()).repeat(sizes)
        features = self.matrix.indices[cells]
        np.add.at(self.sums, features, (masses - self.masses[rows]).repeat(sizes, axis=0))
        self.masses[rows] = masses
        # Equation 6: Z = W0 + 2 sqrt(W+ W-) is least where sqrt(W+) - sqrt(W-) is greatest.
        roots = np.sqrt(np.maximum(self.sums[features], 0))
        self.gains[:, features] = (roots[:, 0] - roots[:, 1]).T


def coboost(
    table: ExampleTable, seeded: np.ndarray, classes: int, settings: CollinsSingerSettings
) -> tuple[np.ndarray, list[Round]]:
    """The votes of each feature for each label. `seeded` has the labels that seed rules give."""
    views = [_View(table.matrix[:, view], table.counts, classes) for view in table.views]
    for view in views:
        view.set_targets(np.arange(len(seeded)), seeded)
    rounds = []
    limit = min(settings.rounds, len(seeded))  # a small corpus would only repeat its few features
    for number in range(1, limit + 1):
        stuck = True
        for view, other in (views, views[::-1]):
            for label in range(classes):
                if len(rows := view.boost(label, settings)):
                    rows, stuck = rows[seeded[rows] == UNLABELLED], False
                    other.set_targets(rows, view.labels[rows])
        if stuck or number == limit or is_recorded(number):
            rounds.append(Round.of(number, views[0].labels, views[1].labels, table.counts))
        if stuck:
            break
    weights = np.zeros((len(table.features), classes))
    weights[: table.views[1].stop] = np.vstack([view.weights for view in views])

    counts = count_labels(table.mentions(), _labels(table.matrix @ weights), classes) + 0.1
    return weights + TIE_BREAK * np.log(classes * counts / counts.sum(axis=1)[:, None]), rounds


def _labels(scores: np.ndarray) -> np.ndarray:
    return np.where(scores.max(axis=1) > 0, scores.argmax(axis=1), UNLABELLED)
