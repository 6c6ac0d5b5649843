"""Fitting the network with Adam, under a loss that forgives wrong labels.

The loss is generalised cross-entropy (Zhang and Sabuncu 2018): the gradient of a label is that of
cross-entropy, times the label's probability to the power `forgiveness`. So a label that the network
finds unlikely teaches little.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ..network import PLACES, Layers, Network, forward

HIDDEN = 96
DROPOUT = 0.2
BATCH_WORDS = 256
_MOMENTUM, _MEMORY = 0.9, 0.999  # of Adam's two running means


class TrainingBatch(NamedTuple):
    """A row a word. A row of targets is a label's one-hot vector or shares, times its weight."""

    inputs: np.ndarray
    opens: np.ndarray
    places: np.ndarray
    classes: np.ndarray
    forgiveness: np.ndarray


def new_network(width: int, classes: int, random: np.random.Generator) -> Network:
    weights = []
    for rows, columns in [(width, HIDDEN), (3 * HIDDEN, HIDDEN), (HIDDEN, PLACES + classes)]:
        weights.append(random.uniform(-1, 1, (rows, columns)) / np.sqrt(rows))
        weights.append(np.zeros(columns))
    return Network(*(part.astype(np.float32) for part in weights))


def fit(
    start: Network,
    batches: Iterable[TrainingBatch],
    steps: int,
    rate: float,
    random: np.random.Generator,
) -> Network:
    """The learning rate falls to nothing over the steps."""
    network = Network(*map(np.copy, start))
    means, squares = ([np.zeros_like(part) for part in network] for _ in range(2))
    for step, batch in zip(range(1, steps + 1), batches, strict=False):
        shape = len(batch.inputs), len(network.input_bias)
        kept = (random.random(shape, np.float32) > DROPOUT) / np.float32(1 - DROPOUT)
        size = rate * (1 - (step - 1) / steps) * (1 - _MEMORY**step) ** 0.5 / (1 - _MOMENTUM**step)
        for weights, slope, mean, square in zip(
            network, gradient(network, batch, kept), means, squares, strict=True
        ):
            mean *= _MOMENTUM
            mean += (1 - _MOMENTUM) * slope
            square *= _MEMORY
            square += (1 - _MEMORY) * np.square(slope, out=slope)
            # The floor also keeps the means of idle weights from becoming slow subnormal floats.
            mean += 1e-20
            weights -= size * mean / np.sqrt(square + 1e-12)
    return network


def gradient(network: Network, batch: TrainingBatch, kept: np.ndarray) -> Network:
    layers = forward(network, batch.inputs, batch.opens, kept)
    of_scores = _of_scores(layers, batch)
    of_mixed = of_scores @ network.output.T
    of_context = of_mixed * (layers.context > 0)
    before, own, after = np.split(of_context @ network.window.T, 3, axis=1)
    of_hidden, joined = of_mixed + own, ~batch.opens[1:, None]
    of_hidden[:-1] += before[1:] * joined
    of_hidden[1:] += after[:-1] * joined
    of_hidden *= kept * (layers.hidden > 0)
    return Network(
        batch.inputs.T @ of_hidden,
        of_hidden.sum(axis=0),
        layers.windows.T @ of_context,
        of_context.sum(axis=0),
        (layers.hidden + layers.context).T @ of_scores,
        of_scores.sum(axis=0),
    )


def _of_scores(layers: Layers, batch: TrainingBatch) -> np.ndarray:
    parts = []
    for scores, targets in zip(layers.scores, (batch.places, batch.classes), strict=True):
        pulls = targets * np.exp(batch.forgiveness[:, None] * scores)
        parts.append(np.exp(scores) * pulls.sum(axis=1, keepdims=True) - pulls)
    return np.hstack(parts) / BATCH_WORDS


def shuffled_rows(
    starts: np.ndarray, size: int, random: np.random.Generator
) -> Iterator[np.ndarray]:
    """Without end, the words of a batch of whole passages. `starts` ends with the words' count."""
    rows: list[int] = []
    while True:
        for passage in random.permutation(len(starts) - 1).tolist():
            rows += range(starts[passage], starts[passage + 1])
            if len(rows) >= size:
                yield np.array(rows)
                rows = []
