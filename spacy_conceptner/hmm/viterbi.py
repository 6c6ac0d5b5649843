"""Viterbi and forward-backward over many short stretches of tokens at once.

The loops run over positions within a stretch, and each step handles that position in all
stretches. No product goes through BLAS, whose idle threads would spin on the other cores.
"""

import numpy as np

_max = np.maximum.reduce  # without the wrapper of `ndarray.max`, which doubles a small call


class Columns:
    """The tokens of all stretches by position: every first token, then every second, and so on.

    Longer stretches come first, so the tokens before a column's are the head of the column before.
    """

    def __init__(self, stretches: list[range]) -> None:
        left = sorted(stretches, key=len, reverse=True)
        self.count = len(left)
        self.moves: list[tuple[slice, slice]] = []  # the tokens that go on, and their successors
        tokens, lasts, before = [stretch.start for stretch in left], [], 0
        for position in range(1, len(left[0]) + 1):
            while left and len(left[-1]) == position:
                left.pop()
                lasts.append(before + len(left))
            if left:
                here, width = len(tokens), len(left)
                self.moves.append((slice(before, before + width), slice(here, here + width)))
                tokens += [stretch[position] for stretch in left]
                before = here
        self.tokens, self.lasts = np.array(tokens), np.array(lasts)


class Lattice:
    """Token i, unless it is a stretch's first, is reached by `steps[pairs[i]]`, as [t', t].

    The methods' `weights`, token by state, hold every other factor of a path. All arrays are in
    the order of `columns.tokens`.
    """

    def __init__(self, columns: Columns, steps: np.ndarray, pairs: np.ndarray) -> None:
        self.columns, self.steps, self.pairs = columns, steps, pairs

    def viterbi(self, weights: np.ndarray) -> np.ndarray:
        """The best state of each token."""
        steps, pairs, best = self.steps, self.pairs, weights.copy()
        for before, here in self.columns.moves:
            reached = best[before]
            reached /= _max(reached, 1, keepdims=True)  # rescaling stands in for logarithms
            paths = steps.take(pairs[here], axis=0)
            paths *= reached[:, :, None]
            onward = best[here]
            onward *= _max(paths, 1)
        states = best.argmax(axis=1)
        for before, here in reversed(self.columns.moves):
            states[before] = (best[before] * steps[pairs[here], :, states[here]]).argmax(axis=1)
        return states

    def forward_backward(self, weights: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Scaled forward and backward terms, whose product is the posterior, and the scales."""
        forward, backward, first = weights.copy(), np.ones_like(weights), slice(self.columns.count)
        scales = np.empty((len(weights), 1), dtype=weights.dtype)
        for before, here in [(None, first), *self.columns.moves]:
            if before:
                steps = self.steps.take(self.pairs[here], axis=0)
                forward[here] *= np.einsum("ni,nij->nj", forward[before], steps)
            scales[here] = forward[here].sum(axis=1, keepdims=True)
            forward[here] /= scales[here]
        for before, here in reversed(self.columns.moves):
            steps = self.steps.take(self.pairs[here], axis=0)
            ahead = backward[here] * weights[here] / scales[here]
            backward[before] = np.einsum("nij,nj->ni", steps, ahead)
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
