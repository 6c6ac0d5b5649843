import random
from itertools import product

import numpy as np
import pytest
from helpers.reference_backoff import ReferenceBackoff

from spacy_conceptner.learners.hmm.backoff import Backoff
from spacy_conceptner.learners.hmm.states import StateSpace
from spacy_conceptner.learners.hmm.train.counting import count_bigrams, sum_bigrams

WORDS, FEATURES = 4, 2
# Every (word, feature) pair is a symbol, or the distributions could not sum to one.
PAIRS = list(product(range(WORDS), range(FEATURES)))
SYMBOLS = np.arange(len(PAIRS))


@pytest.fixture(params=product([False, True], [3, 40, 400]), ids=str)
def models(request):
    """Both models from one random text, in which the last word never occurs."""
    positions, length = request.param
    rng, states = random.Random(length), StateSpace(["A", "B"], positions=positions)
    symbols = np.array([rng.randrange(len(PAIRS) - FEATURES) for _ in range(length)])
    tags = [0]
    while len(tags) < length:
        tags.append(rng.choice(states.legal[tags[-1]].nonzero()[0].tolist()))
    shape = (len(PAIRS),) * 2 + (states.count,) * 2
    thirds = [np.arange(length - 1) % 3 == part for part in range(3)]
    bigrams = sum_bigrams((count_bigrams(symbols, np.array(tags), t, shape) for t in thirds), shape)
    text = [PAIRS[symbol] for symbol in symbols]
    events = zip(text, text[1:], tags, tags[1:], strict=False)
    return (
        Backoff(bigrams, *np.array(PAIRS).T, states.legal),
        ReferenceBackoff(events, WORDS, FEATURES, states.legal),
    )


def joint(backoff):
    """As [x', x, t', t]."""
    steps = backoff.joint(SYMBOLS.repeat(len(PAIRS)), np.tile(SYMBOLS, len(PAIRS)))
    return steps.reshape(len(PAIRS), len(PAIRS), *steps.shape[1:])


def test_each_level_sums_to_one(models):
    backoff, _ = models
    sums = {
        1: joint(backoff).sum(axis=(1, 3)),
        2: backoff.emission(SYMBOLS).sum(axis=0),
        3: backoff.transition(SYMBOLS).sum(axis=2),
        4: backoff.level4.sum(axis=0),
        5: backoff.level5.sum(axis=1),
        6: backoff.level6.sum(axis=1),
    }
    for level, total in sums.items():
        np.testing.assert_allclose(total, 1, rtol=1e-5, err_msg=f"level {level}")


def test_each_level_equals_its_formula(models):
    backoff, plain = models
    levels = {
        1: (joint(backoff), lambda x_, x, t_, t: plain.level1(PAIRS[x], t, PAIRS[x_], t_)),
        2: (backoff.emission(SYMBOLS), lambda x, t_, t: plain.level2(PAIRS[x], t, t_)),
        3: (backoff.transition(SYMBOLS), lambda x_, t_, t: plain.level3(t, t_, PAIRS[x_][0])),
        4: (backoff.level4, lambda x, t: plain.level4(PAIRS[x], t)),
        5: (backoff.level5, lambda w_, t: plain.level5(t, w_)),
        6: (backoff.level6, lambda t, w: plain.level6(w, t)),
    }
    for level, (table, formula) in levels.items():
        expected = [formula(*cell) for cell in np.ndindex(table.shape)]
        np.testing.assert_allclose(table.ravel(), expected, rtol=1e-5, err_msg=f"level {level}")
