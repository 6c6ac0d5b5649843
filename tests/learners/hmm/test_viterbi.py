from itertools import product

import numpy as np
import pytest

from spacy_conceptner.learners.hmm.viterbi import Columns, Lattice

STATES = 3


def random_lattice(seed, lengths):
    """Stretches that lie one after another, and their weights."""
    rng, ends = np.random.default_rng(seed), np.cumsum(lengths).tolist()
    columns = Columns([range(end - n, end) for end, n in zip(ends, lengths, strict=True)])
    steps = (rng.random((4, STATES, STATES)) ** 3 + 1e-3).astype(np.float32)
    weights = (rng.random((ends[-1], STATES)) + 0.1).astype(np.float32)
    return Lattice(columns, steps, rng.integers(4, size=ends[-1])), weights


@pytest.fixture(params=[[1], [5], [3, 1], [2, 4, 1], [3, 3, 2]], ids=str)
def case(request):
    """A lattice, its weights, and every path through the text with its probability."""
    lattice, weights = random_lattice(len(request.param), request.param)
    paths = np.array(list(product(range(STATES), repeat=len(weights))))
    scores = np.ones(len(paths))
    for i, token in enumerate(lattice.columns.tokens):
        scores *= weights[i, paths[:, token]]
        if i >= lattice.columns.count:
            scores *= lattice.steps[lattice.pairs[i], paths[:, token - 1], paths[:, token]]
    return lattice, weights, paths, scores / scores.sum()


def test_columns_hold_each_token_once_and_know_the_last_ones():
    columns = Columns([range(1, 2), range(4, 7), range(9, 11)])
    assert columns.tokens.tolist() == [4, 9, 1, 5, 10, 6]
    assert sorted(columns.tokens[columns.lasts]) == [1, 6, 10]


def test_viterbi_finds_the_best_of_all_paths(case):
    lattice, weights, paths, chances = case
    best = paths[chances.argmax(), lattice.columns.tokens]
    assert lattice.viterbi(weights).tolist() == best.tolist()


def test_posteriors_are_sums_over_all_paths(case):
    lattice, weights, paths, chances = case
    forward, backward, _ = lattice.forward_backward(weights)
    expected = np.array([chances @ (paths == state) for state in range(STATES)]).T
    np.testing.assert_allclose(forward * backward, expected[lattice.columns.tokens], atol=1e-5)


def test_a_spans_probability_is_the_sum_over_the_paths_through_it(case):
    lattice, weights, paths, chances = case
    firsts = set(lattice.columns.tokens[: lattice.columns.count].tolist())
    spans = [
        (start, end)
        for start, end in product(range(len(weights) + 1), repeat=2)
        if start < end and firsts.isdisjoint(range(start + 1, end))
    ]
    for path in paths[np.argsort(-chances)[:3]]:
        expected = [chances @ (paths[:, a:b] == path[a:b]).all(axis=1) for a, b in spans]
        found = lattice.path_probabilities(weights, path, np.array(spans))
        np.testing.assert_allclose(found, expected, atol=1e-5)


def test_a_beam_that_holds_every_possible_state_changes_nothing():
    rng, columns = np.random.default_rng(0), Columns([range(4), range(4, 6), range(6, 9)])
    steps, pairs = rng.random((4, 12, 12), np.float32), rng.integers(4, size=9)
    weights = rng.random((9, 12), np.float32)
    weights[:, 1:] *= rng.permuted(np.tile(np.arange(11) < 3, (9, 1)), axis=1)
    whole, narrow = Lattice(columns, steps, pairs), Lattice(columns, steps, pairs, beam=4)
    assert narrow.viterbi(weights).tolist() == whole.viterbi(weights).tolist()
    posteriors = [np.multiply(*whole.forward_backward(weights, beam)[:2]) for beam in (0, 4)]
    np.testing.assert_allclose(*posteriors, atol=1e-6)


def test_a_long_stretch_does_not_underflow():
    lattice, weights = random_lattice(0, [2000])
    forward, backward, _ = lattice.forward_backward(weights * 1e-4)
    np.testing.assert_allclose((forward * backward).sum(axis=1), 1, rtol=1e-3)
    assert lattice.viterbi(weights / 2**14).tolist() == lattice.viterbi(weights).tolist()
