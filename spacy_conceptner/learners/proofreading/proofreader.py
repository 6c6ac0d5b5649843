"""A trained proofreader: from the states of a text's words to its names."""

from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np

from spacy_conceptner.text.document import Document
from ..labelling.labeller import Label
from ..network.layers import OUTSIDE, Network, WordScores, blocks, log_softmax
from .decoding import DecodedSpans, find_names, pooled

# An input is a byte: so many levels to a state's standard deviation. That is ±5 of those.
LEVELS = 24
# The deviation of the numbers that the network is given. Smaller ones fit the labels' noise later.
INPUT_SIZE = 0.3


class Scale(NamedTuple):
    """The mean and the deviation of each number of a state, in one corpus."""

    mean: np.ndarray
    deviation: np.ndarray

    @classmethod
    def of(cls, states: np.ndarray) -> Self:
        return cls(states.mean(axis=0), states.std(axis=0) + np.float32(1e-3))

    def inputs(self, states: np.ndarray) -> np.ndarray:
        levels = states - self.mean
        levels *= LEVELS / self.deviation
        return np.rint(levels, out=levels).clip(-127, 127, out=levels).astype(np.int8)


class NetworkInput(NamedTuple):
    """Passages one after another, as the network reads them."""

    document: Document
    inputs: np.ndarray  # a row of bytes a word
    opens: np.ndarray  # whether each word is a passage's first

    @property
    def bounds(self) -> np.ndarray:
        """Each passage's first word, and then the end of the last."""
        return np.append(np.flatnonzero(self.opens), len(self.opens))


class ScoredSpan(NamedTuple):
    start: int
    end: int
    label: str
    sure: float  # of its bounds and its label together

    @property
    def span(self) -> Label:
        return Label(self.start, self.end, self.label)


@dataclass
class Proofreader:
    classes: list[str]  # the types, and the background's classes
    scale: Scale
    network: Network
    # The weight of the cost that a span pays where its words differ in their class.
    agreement: float = 0.2
    # The share of a mention's class that is decided by all mentions of the same words.
    pooling: float = 0.7
    # Added to the log odds that a word is in a name. Higher trades precision for recall.
    eagerness: float = 0.3
    # A name that it is less sure of is left out.
    least: float = 0.3

    def find(self, text: NetworkInput, hints: WordScores | None = None) -> list[ScoredSpan]:
        """The names that it is sure enough of. `hints` are added to the network's scores."""
        if not len(text.inputs):
            return []
        names = self.names(text, hints)
        sure = (names.whole * np.exp(names.classes.max(axis=1))).tolist()
        labels = [self.classes[best] for best in names.classes.argmax(axis=1).tolist()]
        rows = zip(names.bounds.tolist(), labels, sure, strict=True)
        return [
            ScoredSpan(a, b, label, chance)
            for (a, b), label, chance in rows
            if chance >= self.least
        ]

    def names(self, text: NetworkInput, hints: WordScores | None = None) -> DecodedSpans:
        """All the names, however unsure, each with its scores for every class."""
        scores = self.scores(text)
        if hints:
            scores = WordScores(*map(log_softmax, map(np.add, scores, hints)))
        scores.places[:, OUTSIDE] -= self.eagerness
        names = find_names(scores, text.opens, self.agreement)
        keys = [text.document.text(*span).lower() for span in names.bounds.tolist()]
        return pooled(names, keys, self.pooling)

    def scores(self, text: NetworkInput) -> WordScores:
        network = self.network
        outputs = [
            network.in_context(network.encode(as_floats(text.inputs[rows])), text.opens[rows])
            for rows in blocks(text.opens)
        ]
        return WordScores.of(np.vstack(outputs))

    def to_dict(self) -> dict[str, Any]:
        return vars(self) | {"scale": list(self.scale), "network": self.network.arrays}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> Self:
        parts: dict[str, Any] = {
            "scale": Scale(*data["scale"]),
            "network": Network.of(data["network"]),
        }
        return cls(**data | parts)


def as_floats(inputs: np.ndarray) -> np.ndarray:
    return inputs * np.float32(INPUT_SIZE / LEVELS)


def joined(passages: list[Document], inputs: np.ndarray) -> NetworkInput:
    words = [word for passage in passages for word in passage.words]
    spaces = [space for passage in passages for space in [*passage.spaces[:-1], True]]
    opens = np.zeros(len(words) + 1, bool)
    opens[np.cumsum([0, *(len(passage.words) for passage in passages)])] = True
    return NetworkInput(Document(words, spaces), inputs, opens[:-1])


def concatenated(first: NetworkInput, second: NetworkInput) -> NetworkInput:
    one, other = first.document, second.document
    document = Document(one.words + other.words, one.spaces + other.spaces)
    inputs = np.vstack([first.inputs, second.inputs])
    return NetworkInput(document, inputs, np.append(first.opens, second.opens))
