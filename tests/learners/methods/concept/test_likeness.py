"""The regression on a pretrained model's vectors."""

import numpy as np
from sklearn.linear_model import Ridge
from sklearn.preprocessing import normalize

from spacy_conceptner.learners.methods.concept.settings import DEFAULTS
from spacy_conceptner.learners.methods.concept.train.likeness import (
    MANY_NAMES,
    SimilarityRegression,
    Vectors,
)

KEYS = [f"N{i}" for i in range(40)]
CLASSES = np.arange(40) % 2
MATRIX = normalize(np.eye(12)[CLASSES] + np.random.default_rng(0).normal(0, 0.15, (40, 12)))
VECTORS = Vectors(KEYS, MATRIX)


def test_a_name_is_scored_by_a_ridge_regression_on_the_others():
    random = np.random.default_rng(1)
    belief, chances = random.dirichlet([1, 1, 1], 40), random.uniform(0.3, 1, 40)
    scores = SimilarityRegression(VECTORS, KEYS, chances, DEFAULTS).fit(belief)
    x, y = (rows - np.average(rows, 0, chances) for rows in (MATRIX, belief))
    for i in range(40):
        others = np.arange(40) != i
        ridge = Ridge(DEFAULTS.likeness_ridge * (41 / MANY_NAMES) ** 0.5, fit_intercept=False)
        expected = ridge.fit(x[others], y[others], chances[others]).predict(x[[i]])[0]
        np.testing.assert_allclose(scores[i], DEFAULTS.likeness_weight * expected, atol=1e-3)


def test_a_name_with_a_wrong_label_takes_after_its_like():
    belief = np.eye(2)[CLASSES]
    belief[0] = [0, 1]
    scores = SimilarityRegression(VECTORS, KEYS, np.ones(40), DEFAULTS).fit(belief)
    assert scores.argmax(axis=1).tolist() == CLASSES.tolist()


def test_names_without_a_vector_and_vectors_without_a_name():
    likeness = SimilarityRegression(VECTORS, [*KEYS[:30], "Other"], np.ones(31), DEFAULTS)
    assert not likeness.fit(np.eye(2)[CLASSES[:31]])[30].any()
    assert likeness.weights.totals([["N38"], ["N39"]]).argmax(axis=1).tolist() == [0, 1]


def test_a_corpus_of_which_no_name_has_a_vector():
    likeness = SimilarityRegression(VECTORS, ["Other"], np.ones(1), DEFAULTS)
    assert not likeness.fit(np.eye(2)[:1]).any()
    assert not likeness.weights.matrix.any()
