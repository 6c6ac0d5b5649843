import numpy as np
import pytest

from spacy_conceptner.learners.methods.tries.settings import DEFAULTS
from spacy_conceptner.learners.methods.tries.trie import NO_CLASS
from spacy_conceptner.learners.methods.tries.voting import decide


@pytest.mark.parametrize(
    ("first_class", "weights", "expected"),
    [
        # Prefix and suffix agree, and so decide against the contexts and against the mean of 0.4.
        ([0.8, 0.8, 0.0, 0.0], [1, 1, 1, 1], 0),
        # They differ; the suffix and the right context agree, against the mean of 0.5.
        ([1.0, 0.2, 0.6, 0.2], [1, 1, 1, 1], 1),
        # No two agree, so the mean decides: 2.4 / 4.
        ([0.9, 0.5, 0.6, 0.4], [1, 1, 1, 1], 0),
        # A name's many contexts weigh more: (0.9 + 0.5 + 6 * 0.35) / 8 is 0.44.
        ([0.9, 0.5, 0.35, 0.35], [1, 1, 3, 3], 1),
        ([0.6, 0.5, 0.5, 0.45], [1, 1, 1, 1], NO_CLASS),
    ],
)
def test_pairs_vote_and_the_combination_is_the_last_resort(first_class, weights, expected):
    shares = np.array([[[share, 1 - share] for share in first_class]])
    assert decide(shares, np.array([weights]), DEFAULTS).classes.tolist() == [expected]
