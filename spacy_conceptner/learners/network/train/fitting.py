"""Fitting the network with Adam, under a loss that tolerates wrong labels.

The loss is generalised cross-entropy (Zhang and Sabuncu 2018): the gradient of a label is that of
cross-entropy, times the label's probability to the power `tolerance`. So a label that the network
finds unlikely teaches little. Outputs after the classes may imitate the teacher's hidden states,
under a squared error.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..layers import PLACES, Layer, Network, WordScores, crossings, windows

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
    tolerance: np.ndarray
    states: np.ndarray | None = None
    state_weights: np.ndarray | None = None  # a column


def new_layer(rows: int, columns: int, random: np.random.Generator) -> Layer:
    weights = random.uniform(-1, 1, (rows, columns)) / np.sqrt(rows)
    return Layer(weights.astype(np.float32), np.zeros(columns, np.float32))


def new_network(
    width: int,
    classes: int,
    random: np.random.Generator,
    word_layers: Sequence[int] = (HIDDEN,),
    convolutions: int = 1,
) -> Network:
    hidden = word_layers[-1]
    return Network(
        [new_layer(*shape, random) for shape in pairwise([width, *word_layers])],
        [new_layer(3 * hidden, hidden, random) for _ in range(convolutions)],
        new_layer(hidden, PLACES + classes, random),
    )


def fit(
    start: Network,
    batches: Iterable[TrainingBatch],
    steps: int,
    rate: float,
    random: np.random.Generator,
    dropout: float = DROPOUT,
) -> Network:
    """The learning rate falls to nothing over the steps."""
    network = Network.of(map(np.copy, start.arrays), len(start.word_layers))
    means, squares = ([np.zeros_like(part) for part in network.arrays] for _ in range(2))
    for step, batch in zip(range(1, steps + 1), batches, strict=False):
        shape = len(batch.inputs), len(network.output.weights)
        kept = (random.random(shape, np.float32) > dropout) / np.float32(1 - dropout)
        size = rate * (1 - (step - 1) / steps) * (1 - _MEMORY**step) ** 0.5 / (1 - _MOMENTUM**step)
        for weights, slope, mean, square in zip(
            network.arrays, gradient(network, batch, kept).arrays, means, squares, strict=True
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
    """`kept` is the mask of dropout, on the encoded words."""
    encoded, passages = [batch.inputs], batch.opens.cumsum()
    for layer in network.word_layers:
        encoded.append(layer.relu(encoded[-1]))
    hidden, convolved = encoded[-1] * kept, []
    for depth, layer in enumerate(network.convolutions):
        seen = windows(hidden, passages, 2**depth)
        context = layer.relu(seen)
        convolved.append((layer, 2**depth, seen, context))
        hidden = hidden + context

    of_outputs = _of_outputs(network.output.linear(hidden), batch)
    result = Network([], [], _of_layer(hidden, of_outputs))
    of_hidden = of_outputs @ network.output.weights.T
    for layer, distance, seen, context in reversed(convolved):
        of_context = of_hidden * (context > 0)
        result.convolutions.insert(0, _of_layer(seen, of_context))
        before, own, after = np.split(of_context @ layer.weights.T, 3, axis=1)
        cut = crossings(passages, distance)
        before[cut + distance] = after[cut] = 0
        of_hidden += own
        of_hidden[:-distance] += before[distance:]
        of_hidden[distance:] += after[:-distance]
    of_hidden *= kept
    for number, layer in reversed(list(enumerate(network.word_layers))):
        of_hidden *= encoded[number + 1] > 0
        result.word_layers.insert(0, _of_layer(encoded[number], of_hidden))
        if number:
            of_hidden = of_hidden @ layer.weights.T
    return result


def _of_layer(inputs: np.ndarray, of_outputs: np.ndarray) -> Layer:
    return Layer(inputs.T @ of_outputs, of_outputs.sum(axis=0))


def _of_outputs(outputs: np.ndarray, batch: TrainingBatch) -> np.ndarray:
    labelled, parts = PLACES + batch.classes.shape[1], []
    both = WordScores.of(outputs[:, :labelled])
    for scores, targets in zip(both, (batch.places, batch.classes), strict=True):
        pulls = targets * np.exp(batch.tolerance[:, None] * scores)
        parts.append(np.exp(scores) * pulls.sum(axis=1, keepdims=True) - pulls)
    if batch.states is not None:
        parts.append((outputs[:, labelled:] - batch.states) * batch.state_weights)
    return np.hstack(parts) / BATCH_WORDS


def dropped_out(inputs: np.ndarray, share: float, random: np.random.Generator) -> np.ndarray:
    """The inputs with this share set to 0. Random bytes are several times as fast as floats."""
    if not share:
        return inputs
    kept = np.frombuffer(random.bytes(inputs.size), np.uint8) >= 256 * share
    return inputs * (kept.reshape(inputs.shape) * np.float32(1 / (1 - share)))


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
