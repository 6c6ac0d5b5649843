"""The network's array code, against plain references."""

import numpy as np
import pytest

from spacy_conceptner.learners.network.layers import PLACES, Network, WordScores, blocks
from spacy_conceptner.learners.network.train.fitting import (
    BATCH_WORDS,
    TrainingBatch,
    gradient,
    new_network,
)

SHAPES = pytest.mark.parametrize(("word_layers", "convolutions"), [([8], 1), ([9, 8], 3)])


@SHAPES
def test_the_gradient_is_that_of_the_loss(word_layers, convolutions):
    random, q, size = np.random.default_rng(1), 0.4, 14
    arrays = new_network(6, 3 + 2, random, word_layers, convolutions).arrays
    network = Network.of([random.normal(size=part.shape) / 3 for part in arrays], len(word_layers))
    inputs, opens = random.normal(size=(size, 6)), np.isin(np.arange(size), [0, 3, 4])
    places, classes, states, weights = (random.random((size, n)) for n in (PLACES, 3, 2, 1))
    batch = TrainingBatch(inputs, opens, places, classes, np.full(size, q), states, weights)
    kept = (random.random((size, 8)) > 0.2) / 0.8

    def loss():
        outputs = network.in_context(network.encode(inputs) * kept, opens)
        pairs = zip((places, classes), WordScores.of(outputs[:, :-2]), strict=True)
        of_labels = sum((wanted * (1 - np.exp(q * got)) / q).sum() for wanted, got in pairs)
        return (of_labels + (weights * (outputs[:, -2:] - states) ** 2).sum() / 2) / BATCH_WORDS

    for part, slope in zip(network.arrays, gradient(network, batch, kept).arrays, strict=True):
        direction, before = random.normal(size=part.shape) * 1e-7, loss()
        part += direction
        assert loss() - before == pytest.approx((slope * direction).sum(), rel=1e-3)


@SHAPES
def test_a_passage_does_not_see_its_neighbours(word_layers, convolutions):
    random = np.random.default_rng(0)
    network = new_network(6, 3, random, word_layers, convolutions)
    hidden = network.encode(random.normal(size=(9, 6)))
    together = network.in_context(hidden, np.isin(np.arange(9), [0, 2, 5]))
    alone = network.in_context(hidden[2:5], np.array([True, False, False]))
    assert together[2:5] == pytest.approx(alone)


def test_blocks_hold_whole_passages_and_all_words():
    opens = np.isin(np.arange(2000), [0, 10, 499, 700, 1800, 1999])
    assert list(blocks(opens)) == [slice(0, 700), slice(700, 1800), slice(1800, 2000)]
