"""The HMM's tags: outside a name, or a place within a name of some class."""

from collections.abc import Iterable

import numpy as np

from ..labelling.labeller import is_background

OUTSIDE = 0
UNSURE = -1  # in training data, a token that is left out of the counts

# A name's only word, or its first, an inner or its last one.
UNIT, BEGIN, INSIDE, LAST = range(4)

Span = tuple[int, int, int]  # start, end, class


class StateSpace:
    """With `positions`, four states a class, so that the HMM can find boundaries; else one."""

    def __init__(self, classes: list[str], *, positions: bool) -> None:
        self.classes = classes
        self.positions = positions
        self.width = 4 if positions else 1
        self.count = 1 + self.width * len(classes)
        named = np.arange(self.count - 1)
        self.class_of = np.append(-1, named // self.width)
        place = np.append(UNIT, named % self.width)
        self.opens = (place == UNIT) | (place == BEGIN)
        self.closes = (place == UNIT) | (place == LAST)
        background = np.array([*map(is_background, classes), False])[self.class_of]
        self.opens_background = self.opens & background
        self.inner_and_edge = np.array([place == INSIDE, place != INSIDE], np.float32)
        self.inner_and_edge[:, OUTSIDE] = 0
        continues = np.outer(~self.closes, ~self.opens) & np.equal.outer(
            self.class_of, self.class_of
        )
        self.legal = np.outer(self.closes, self.opens) | continues

    def name(self, state: int) -> str:
        if state == OUTSIDE:
            return "O"
        label = self.classes[self.class_of[state]]
        return f"{'UBIL'[(state - 1) % 4]}-{label}" if self.positions else label

    def of_name(self, length: int, label: int) -> list[int]:
        first = 1 + self.width * label
        if not self.positions or length == 1:
            return [first] * length
        return [first + BEGIN, *[first + INSIDE] * (length - 2), first + LAST]

    def encode(self, length: int, spans: Iterable[Span]) -> np.ndarray:
        """The states of a text. A span whose class is `UNSURE` marks its tokens so."""
        states = np.zeros(length, dtype=np.int16)
        for start, end, label in spans:
            states[start:end] = UNSURE if label == UNSURE else self.of_name(end - start, label)
        return states

    def decode(self, states: np.ndarray) -> list[Span]:
        """The spans of a legal sequence of states with positions."""
        named, spans, start = states.nonzero()[0], [], 0
        for i, state in zip(named.tolist(), states.take(named).tolist(), strict=True):
            label, place = divmod(state - 1, self.width)
            if place in (UNIT, BEGIN):
                start = i
            if place in (UNIT, LAST):
                spans.append((start, i + 1, label))
        return spans
