"""The network. For each word it gives a place in a name, and a class.

    hidden = relu(inputs @ weights)                                 once for each word layer
    hidden = hidden + relu([before, hidden, after] @ weights)       once for each convolution
    scores = hidden @ weights

Each product also has a bias. The convolutions look 1, 2, 4, ... words to either side, within a
passage. The first five scores are for the places, the rest for the classes.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, pairwise
from typing import NamedTuple, Self

import numpy as np

OUTSIDE, FIRST, INNER, LAST, ONLY = range(5)
PLACES = 5
# Words scored at once. Their floats then stay in the processor's cache.
WORDS_AT_ONCE = 500

Product = Callable[[np.ndarray, np.ndarray], np.ndarray]


class Layer(NamedTuple):
    weights: np.ndarray
    bias: np.ndarray

    def linear(self, inputs: np.ndarray, product: Product = np.matmul) -> np.ndarray:
        result = product(inputs, self.weights)
        result += self.bias
        return result

    def relu(self, inputs: np.ndarray, product: Product = np.matmul) -> np.ndarray:
        result = self.linear(inputs, product)
        return np.maximum(result, 0, out=result)


class Network(NamedTuple):
    word_layers: list[Layer]  # they see no context
    convolutions: list[Layer]
    output: Layer

    @property
    def arrays(self) -> list[np.ndarray]:
        return [*chain(*self.word_layers, *self.convolutions, self.output)]

    @classmethod
    def of(cls, arrays: Iterable[np.ndarray], word_layers: int = 1) -> Self:
        flat = list(arrays)
        layers = list(map(Layer, flat[::2], flat[1::2]))
        return cls(layers[:word_layers], layers[word_layers:-1], layers[-1])

    def encode(self, inputs: np.ndarray, product: Product = np.matmul) -> np.ndarray:
        for layer in self.word_layers:
            inputs = layer.relu(inputs, product)
        return inputs

    def in_context(
        self, hidden: np.ndarray, opens: np.ndarray, product: Product = np.matmul
    ) -> np.ndarray:
        """The outputs, from encoded words. `opens` is true for each passage's first word."""
        passages = opens.cumsum()
        for depth, layer in enumerate(self.convolutions):
            context = layer.relu(windows(hidden, passages, 2**depth), product)
            hidden = np.add(hidden, context, out=context)
        return self.output.linear(hidden, product)


class WordScores(NamedTuple):
    """Log probabilities, a row a word."""

    places: np.ndarray
    classes: np.ndarray  # given that the word is in a name

    @classmethod
    def of(cls, outputs: np.ndarray) -> Self:
        return cls(log_softmax(outputs[:, :PLACES]), log_softmax(outputs[:, PLACES:]))


def windows(hidden: np.ndarray, passages: np.ndarray, distance: int) -> np.ndarray:
    """Each row between its two neighbours at this distance. Those of other passages are zeros."""
    size, width = hidden.shape
    result = np.empty((size, 3, width), hidden.dtype)
    result[:distance, 0] = result[-distance:, 2] = 0
    result[distance:, 0], result[:, 1] = hidden[:-distance], hidden
    result[:-distance, 2] = hidden[distance:]
    cut = crossings(passages, distance)
    result[cut + distance, 0] = result[cut, 2] = 0
    return result.reshape(size, 3 * width)


def crossings(passages: np.ndarray, distance: int) -> np.ndarray:
    """The words whose neighbour, so far to the right, is in another passage."""
    return (passages[distance:] != passages[:-distance]).nonzero()[0]


def blocks(opens: np.ndarray) -> Iterator[slice]:
    """Runs of whole passages, each of about `WORDS_AT_ONCE` words."""
    starts = opens.nonzero()[0]
    if len(opens) > WORDS_AT_ONCE:
        starts = starts[np.unique(starts // WORDS_AT_ONCE, return_index=True)[1]]
    else:
        starts = starts[:1]
    return (slice(*bounds) for bounds in pairwise([*starts.tolist(), len(opens)]))


def log_softmax(scores: np.ndarray) -> np.ndarray:
    shifted = scores - scores.max(axis=1, keepdims=True)
    return shifted - np.log(np.exp(shifted).sum(axis=1, keepdims=True))
