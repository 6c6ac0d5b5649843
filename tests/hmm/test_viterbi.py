from itertools import product

import numpy as np
import pytest

from spacy_conceptner.hmm.states import OUTSIDE
from spacy_conceptner.hmm.viterbi import Lattice

STATES = 3


def random_lattice(seed, lengths):
    rng = np.random.default_rng(seed)
    steps = (rng.random((4, STATES, STATES)) ** 3 + 1e-3).astype(np.float32)
    weights = (rng.random((sum(lengths), STATES)) + 0.1).astype(np.float32)
    weights[np.cumsum(lengths) - 1, OUTSIDE + 1 :] = 0
    return Lattice(steps, rng.integers(4, size=sum(lengths)), np.array(lengths)), weights


@pytest.fixture(params=[[2], [5], [3, 2], [2, 4, 2], [3, 3, 2]], ids=str)
def case(request):
    """A lattice, its weights, and every path through it with its probability."""
    lattice, weights = random_lattice(len(request.param), request.param)
    tokens = np.arange(len(weights))
    paths = np.array(list(product(range(STATES), repeat=len(tokens))))
    before = np.insert(paths[:, :-1], 0, OUTSIDE, axis=1)
    scores = (lattice.steps[lattice.pairs, before, paths] * weights[tokens, paths]).prod(
        axis=1, dtype=float
    )
    return lattice, weights, paths, scores / scores.sum()


def test_viterbi_finds_the_best_of_all_paths(case):
    lattice, weights, paths, chances = case
    assert lattice.viterbi(weights).tolist() == paths[chances.argmax()].tolist()


def test_posteriors_are_sums_over_all_paths(case):
    lattice, weights, paths, chances = case
    forward, backward, _ = lattice.forward_backward(weights)
    expected = np.array([chances @ (paths == state) for state in range(STATES)]).T
    np.testing.assert_allclose(forward * backward, expected, atol=1e-5)


def test_a_spans_probability_is_the_sum_over_the_paths_through_it(case):
    lattice, weights, paths, chances = case
    closes = weights[:, 1] == 0
    spans = [
        (start, end)
        for start, end in product(range(len(weights) + 1), repeat=2)
        if start < end and not closes[start:end].any()
    ]
    for states in paths[np.argsort(-chances)[:3]]:
        expected = [chances @ (paths[:, a:b] == states[a:b]).all(axis=1) for a, b in spans]
        found = lattice.path_probabilities(weights, states, np.array(spans))
        np.testing.assert_allclose(found, expected, atol=1e-5)


def test_a_long_stretch_does_not_underflow():
    lattice, weights = random_lattice(0, [2000])
    forward, backward, _ = lattice.forward_backward(weights * 1e-4)
    np.testing.assert_allclose((forward * backward).sum(axis=1), 1, rtol=1e-3)
    assert lattice.viterbi(weights / 2**14).tolist() == lattice.viterbi(weights).tolist()
