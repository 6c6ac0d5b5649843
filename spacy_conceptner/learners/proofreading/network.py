"""The proofreader's network. For each word it gives a place in a name, and a class.

    hidden = relu(state @ input)
    mixed  = hidden + relu([hidden before, hidden, hidden after] @ window)
    scores = mixed @ output

Each product also has a bias. The first five scores are for the places, the rest for the classes.
"""

from typing import NamedTuple

import numpy as np

OUTSIDE, FIRST, INNER, LAST, ONLY = range(5)
PLACES = 5


class Network(NamedTuple):
    input: np.ndarray
    input_bias: np.ndarray
    window: np.ndarray
    window_bias: np.ndarray
    output: np.ndarray
    output_bias: np.ndarray


class WordScores(NamedTuple):
    """Log probabilities, a row a word."""

    places: np.ndarray
    classes: np.ndarray  # given that the word is in a name


class Layers(NamedTuple):
    hidden: np.ndarray
    windows: np.ndarray
    context: np.ndarray
    scores: WordScores


def forward(
    network: Network, inputs: np.ndarray, opens: np.ndarray, kept: np.ndarray | None = None
) -> Layers:
    """`opens` is true for each passage's first word. `kept` is the mask of dropout."""
    hidden = np.maximum(inputs @ network.input + network.input_bias, 0)
    if kept is not None:
        hidden *= kept
    windows = np.zeros((len(hidden), 3, hidden.shape[1]), hidden.dtype)
    joined = ~opens[1:, None]
    windows[1:, 0], windows[:, 1], windows[:-1, 2] = (
        hidden[:-1] * joined,
        hidden,
        hidden[1:] * joined,
    )
    windows = windows.reshape(len(hidden), len(network.window))
    context = np.maximum(windows @ network.window + network.window_bias, 0)
    scores = (hidden + context) @ network.output + network.output_bias
    places, classes = log_softmax(scores[:, :PLACES]), log_softmax(scores[:, PLACES:])
    return Layers(hidden, windows, context, WordScores(places, classes))


def log_softmax(scores: np.ndarray) -> np.ndarray:
    shifted = scores - scores.max(axis=1, keepdims=True)
    return shifted - np.log(np.exp(shifted).sum(axis=1, keepdims=True))
