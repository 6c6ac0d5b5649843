"""Section 5: naive Bayes, with the labels of all but the seeds' examples hidden."""

import numpy as np
from scipy.special import logsumexp

from ..settings import CollinsSingerSettings
from .table import UNLABELLED, ExampleTable


def maximise(
    table: ExampleTable, chances: np.ndarray, alpha: float
) -> tuple[np.ndarray, np.ndarray]:
    """log P(x | y) and log P(y) of equation 9. P(m) is the same for all labels, and left out."""
    expected = chances * table.counts[:, None]
    counts, sizes = table.matrix.T @ expected + alpha, expected.sum(axis=0) + alpha
    return np.log(counts / counts.sum(axis=0)), np.log(sizes / sizes.sum())


def run_em(
    table: ExampleTable, seeded: np.ndarray, classes: int, settings: CollinsSingerSettings
) -> tuple[np.ndarray, np.ndarray]:
    """Returns log P(x | y) and log P(y). `seeded` has the labels that the seed rules give."""
    hidden = seeded == UNLABELLED
    possible = hidden[:, None] | (seeded[:, None] == np.arange(classes))
    # The paper starts at random. The seeds' examples alone do as well, and keep each label's sense.
    chances = possible * ~hidden[:, None] * 1.0
    last = -np.inf
    for _ in range(settings.iterations):
        weights, prior = maximise(table, chances, settings.em_alpha)
        joint = np.where(possible, table.matrix @ weights + prior, -np.inf)
        total = logsumexp(joint, axis=1, keepdims=True)
        chances = np.exp(joint - total)
        likelihood = np.average(total[:, 0], weights=table.counts)  # equation 10
        if abs(likelihood - last) < settings.tolerance:
            break
        last = likelihood
    return weights, prior
