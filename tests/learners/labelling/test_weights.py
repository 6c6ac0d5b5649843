import numpy as np

from spacy_conceptner.learners.labelling.weights import Weights


def test_a_feature_that_is_listed_twice_does_not_shift_the_others():
    weights = Weights(["a", "a", "b"], np.array([[1], [2], [3]]), np.zeros(1))
    for copy in (weights.plus({"c": np.ones(1)}), Weights(**weights.to_dict())):
        assert [copy.total([feature])[0] for feature in "ab"] == [2, 3]


WEIGHTS = Weights(["a", "b"], np.array([[1, 2], [10, 20]]), np.array([100, 200]))
BAGS = [["a", "new", "b", "a"], [], ["new"], ["b"]]


def test_totals_are_each_bags_total():
    assert WEIGHTS.totals(BAGS).tolist() == [WEIGHTS.total(bag).tolist() for bag in BAGS]
    assert Weights.empty(2).totals(BAGS).tolist() == [[0, 0]] * 4


def test_a_pooled_feature_counts_the_root_of_its_share():
    for repeats, (a, b) in {True: (2 / 3, 1 / 3), False: (1 / 2, 1 / 2)}.items():
        scores = WEIGHTS.pooled(*WEIGHTS.look_up(BAGS), len(BAGS), repeats=repeats)
        np.testing.assert_allclose(scores[:, 0], [100 + a**0.5 + 10 * b**0.5, 100, 100, 110], 1e-6)
