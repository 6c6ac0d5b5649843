"""Viterbi and forward-backward over many short stretches of tokens at once.

A stretch is entered from the outside state, and its last token is outside again. The loops run
over positions within a stretch, and each step handles that position in all stretches.
"""

import numpy as np

from .states import OUTSIDE


class Lattice:
    """Stretches that lie one after another. Token i is reached by `steps[pairs[i]]`, as [t', t].

    The methods' `weights`, token by state, multiply the steps into a state.
    """

    def __init__(self, steps: np.ndarray, pairs: np.ndarray, lengths: np.ndarray) -> None:
        self.steps, self.pairs = steps, pairs
        starts = (lengths.cumsum() - lengths)[np.argsort(-lengths, kind="stable")]
        longer = len(lengths) - np.bincount(lengths).cumsum()[:-1]
        self.first, *self.columns = (starts[:n] + k for k, n in enumerate(longer.tolist()))

    def viterbi(self, weights: np.ndarray) -> np.ndarray:
        """The best state of each token."""
        steps, pairs, first = self.steps, self.pairs, self.first
        best = np.empty_like(weights)
        best[first] = steps[pairs[first], OUTSIDE] * weights[first]
        for tokens in self.columns:
            before = best[tokens - 1]
            before /= before.max(axis=1, keepdims=True)  # rescaling stands in for logarithms
            best[tokens] = (steps[pairs[tokens]] * before[:, :, None]).max(axis=1) * weights[tokens]
        states = np.full(len(pairs), OUTSIDE, dtype=np.intp)
        for tokens in reversed(self.columns):
            into = steps[pairs[tokens], :, states[tokens]]
            states[tokens - 1] = (best[tokens - 1] * into).argmax(axis=1)
        return states

    def forward_backward(self, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Scaled forward and backward terms, whose product is the posterior, and the scales."""
        steps, pairs, first = self.steps, self.pairs, self.first
        forward, backward = np.empty_like(weights), np.ones_like(weights)
        scales = np.empty((len(pairs), 1), dtype=weights.dtype)
        for tokens in (first, *self.columns):
            if tokens is first:
                scores = steps[pairs[first], OUTSIDE]
            else:
                scores = (forward[tokens - 1][:, None, :] @ steps[pairs[tokens]])[:, 0]
            scores *= weights[tokens]
            scales[tokens] = scale = scores.sum(axis=1, keepdims=True)
            forward[tokens] = scores / scale
        for tokens in reversed(self.columns):
            ahead = backward[tokens] * weights[tokens] / scales[tokens]
            backward[tokens - 1] = (steps[pairs[tokens]] @ ahead[:, :, None])[:, :, 0]
        return forward, backward, scales

    def path_probabilities(
        self, weights: np.ndarray, states: np.ndarray, spans: np.ndarray
    ) -> np.ndarray:
        """For each (start, end), the probability that those tokens have these states."""
        forward, backward, scales = self.forward_backward(weights)
        tokens = np.arange(len(states))
        step = self.steps[self.pairs, np.roll(states, 1), states] * weights[tokens, states]
        logs = np.log(
            np.maximum(step / scales[:, 0], np.finfo(np.float32).tiny), dtype=float
        ).cumsum()
        starts, lasts = spans[:, 0], spans[:, 1] - 1
        ends = forward[starts, states[starts]] * backward[lasts, states[lasts]]
        return np.minimum(ends * np.exp(logs[lasts] - logs[starts]), 1.0)
