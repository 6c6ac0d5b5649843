import numpy as np

from spacy_conceptner.labelling.weights import Weights


def test_a_feature_that_is_listed_twice_does_not_shift_the_others():
    weights = Weights(["a", "a", "b"], np.array([[1], [2], [3]]), np.zeros(1))
    for copy in (weights.plus({"c": np.ones(1)}), Weights(**weights.to_dict())):
        assert [copy.total([feature])[0] for feature in "ab"] == [2, 3]
