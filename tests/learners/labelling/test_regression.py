import numpy as np
from sklearn.linear_model import LogisticRegression

from spacy_conceptner.learners.labelling.train.regression import NEVER, Regression
from spacy_conceptner.learners.labelling.train.views import binary_view


def test_soft_labels_are_fitted_as_scikit_learn_fits_weighted_rows():
    rng = np.random.default_rng(0)
    view = binary_view([f"any {n}" for n in rng.choice(30, 5, replace=False)] for _ in range(200))
    targets = rng.dirichlet([0.3, 0.3, 0.1], 200)
    rows, classes = np.indices(targets.shape).reshape(2, -1)
    exact = LogisticRegression(tol=1e-8).fit(view.matrix[rows], classes, targets.ravel())
    regression = Regression(view, 3, 1.0)
    regression.fit(targets, 200)
    assert np.abs(regression.weights.matrix - exact.coef_.T).max() < 0.02


def test_a_class_with_no_name_is_ruled_out():
    scores = Regression(binary_view([["a"], ["a"]]), 2, 1.0).fit(np.array([[1.0, 0], [0, 0]]), 10)
    assert (scores[:, 1] < NEVER / 2).all()
