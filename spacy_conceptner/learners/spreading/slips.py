"""The probability that an answer is a reviewer's mistake, which the code calls a slip.

A reviewer gives the right label, or else any other at random (Dawid and Skene 1979, with one
parameter). The error rate is estimated from the answers themselves, by expectation maximisation.
"""

import numpy as np

# The rate of slips before any answer, and the number of answers that this guess is worth.
PRIOR_RATE, PRIOR_ANSWERS = 0.05, 20
# Propagated beliefs are too flat, so they are raised to this power. Then this share is spread
# evenly over the labels, so that no answer is impossible.
SHARPNESS, SMOOTHING = 2, 0.05
ITERATIONS = 10


def slip_probabilities(beliefs: np.ndarray, given: np.ndarray, last: np.ndarray) -> np.ndarray:
    """For each name, the probability that its last answer is wrong.

    `beliefs` is name by label, and ignores the name's own answers. `given` counts those answers by
    label, and `last` has the column of the latest.
    """
    labels, others = beliefs.shape[1], given.sum(axis=1, keepdims=True) - given
    sharp = beliefs**SHARPNESS / (beliefs**SHARPNESS).sum(axis=1, keepdims=True)
    prior, rate = (1 - SMOOTHING) * sharp + SMOOTHING / labels, PRIOR_RATE
    for _ in range(ITERATIONS):
        posterior = prior * (rate / (labels - 1) / (1 - rate)) ** (
            others - others.min(axis=1)[:, None]
        )
        posterior /= posterior.sum(axis=1, keepdims=True)
        slips = (posterior * others).sum() + PRIOR_RATE * PRIOR_ANSWERS
        rate = slips / (given.sum() + PRIOR_ANSWERS)
    return 1 - posterior[np.arange(len(last)), last]
