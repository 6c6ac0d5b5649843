"""Viterbi and forward-backward over many short stretches of tokens at once.

The loops run over positions within a stretch, and each step handles that position in all
stretches. No product goes through BLAS, whose idle threads would spin on the other cores.
"""

from typing import Any

import numpy as np

from .states import OUTSIDE

_max = np.maximum.reduce  # without the wrapper of `ndarray.max`, which doubles a small call


class Columns:
    """The tokens of all stretches by position: every first token, then every second, and so on.

    Longer stretches come first, so the tokens before a column's are the head of the column before.
    """

    def __init__(self, stretches: list[range]) -> None:
        left = sorted(stretches, key=len, reverse=True)
        self.count = len(left)
        self.moves: list[tuple[slice, slice]] = []  # the tokens that go on, and their successors
        starts = [stretch.start for stretch in left]
        tokens, lasts, stops, before = starts.copy(), [], [], 0
        for position in range(1, len(left[0]) + 1):
            while left and len(left[-1]) == position:
                stops.append(left.pop().stop)
                lasts.append(before + len(left))
            if left:
                here, width = len(tokens), len(left)
                self.moves.append((slice(before, before + width), slice(here, here + width)))
                tokens += [stretch[position] for stretch in left]
                before = here
        self.tokens, self.lasts = np.array(tokens), np.array(lasts)
        self.edges = np.array(starts + stops)  # the first tokens, then the one after each last


class Lattice:
    """Token i, unless it is a stretch's first, is reached by `steps[pairs[i]]`, as [t', t].

    The methods' `weights`, token by state, hold every other factor of a path. All arrays are in
    the order of `columns.tokens`. With a `beam`, the search goes on from only so many of a token's
    best states, which makes its cost linear in the number of states.
    """

    def __init__(
        self, columns: Columns, steps: np.ndarray, pairs: np.ndarray, beam: int = 0
    ) -> None:
        self.columns, self.steps, self.pairs, self.beam = columns, steps, pairs, beam

    def _from_best(self, scores: np.ndarray, here: slice, beam: int) -> tuple[Any, np.ndarray]:
        """An index of the scores that go on, and the steps from those states into `here`."""
        if not beam:
            return ..., self.steps.take(self.pairs[here], axis=0)
        ranks = -scores
        ranks[:, OUTSIDE] = -np.inf  # from here some path always goes on
        best, states = ranks.argpartition(beam, axis=1)[:, :beam], scores.shape[1]
        rows = self.steps.reshape(-1, states).take(self.pairs[here, None] * states + best, axis=0)
        return (np.arange(len(scores))[:, None], best), rows

    def viterbi(self, weights: np.ndarray) -> np.ndarray:
        """The best state of each token."""
        steps, pairs, best = self.steps, self.pairs, weights.copy()
        for before, here in self.columns.moves:
            reached = best[before]
            reached /= _max(reached, 1, keepdims=True)  # rescaling stands in for logarithms
            kept, paths = self._from_best(reached, here, self.beam)
            paths *= reached[kept][:, :, None]
            onward = best[here]
            onward *= _max(paths, 1)
        states = best.argmax(axis=1)
        for before, here in reversed(self.columns.moves):
            states[before] = (best[before] * steps[pairs[here], :, states[here]]).argmax(axis=1)
        return states

    def forward_backward(
        self, weights: np.ndarray, beam: int = 0
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Scaled forward and backward terms, whose product is the posterior, and the scales."""
        forward, backward, first = weights.copy(), np.ones_like(weights), slice(self.columns.count)
        scales = np.empty((len(weights), 1), dtype=weights.dtype)
        taken = []
        for before, here in [(None, first), *self.columns.moves]:
            if before:
                taken.append(self._from_best(forward[before], here, beam))
                kept, steps = taken[-1]
                forward[here] *= np.einsum("ni,nij->nj", forward[before][kept], steps)
            scales[here] = forward[here].sum(axis=1, keepdims=True)
            forward[here] /= scales[here]
        for before, here in reversed(self.columns.moves):
            kept, steps = taken.pop()
            ahead = backward[here] * weights[here] / scales[here]
            backward[before] = 0
            backward[before][kept] = np.einsum("nij,nj->ni", steps, ahead)
        return forward, backward, scales

    def path_probabilities(
        self, weights: np.ndarray, path: np.ndarray, spans: np.ndarray
    ) -> np.ndarray:
        """For each (start, end) within a stretch, the probability that it has the path's states.

        `path` and `spans` are in the order of the text.
        """
        tokens = self.columns.tokens
        forward, backward, scales = self.forward_backward(weights)
        index, states = np.arange(len(tokens)), path[tokens]
        step = self.steps[self.pairs, path[tokens - 1], states] * weights[index, states]
        logs, where = np.zeros(len(path)), np.zeros(len(path), np.intp)
        logs[tokens] = np.log(np.maximum(step / scales[:, 0], np.finfo(np.float32).tiny))
        logs, where[tokens] = logs.cumsum(), index
        starts, lasts = spans[:, 0], spans[:, 1] - 1
        ends = forward[where[starts], path[starts]] * backward[where[lasts], path[lasts]]
        return np.minimum(ends * np.exp(logs[lasts] - logs[starts]), 1.0)
