"""From labelled text to the network's targets, and teaching it those."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ...labelling.labeller import Label
from ...labelling.train.background import COMMON_WORDS, NOUNS
from ...network.layers import FIRST, INNER, LAST, ONLY, OUTSIDE, PLACES, Network, WordScores
from ...network.train.fitting import BATCH_WORDS, TrainingBatch, dropped_out, fit, shuffled_rows
from ..proofreader import NetworkInput, as_floats

# The classes of the background that are no names at all.
NO_NAMES = (COMMON_WORDS, NOUNS)
# A short text is taught in smaller batches, so that it gets about so many steps.
ENOUGH_STEPS = 300


class Lesson(NamedTuple):
    """How one set of labels is taught."""

    # From 0 for plain cross-entropy, to 1. Higher ignores more of the labels that fit no others.
    tolerance: float
    # What a word outside names weighs. A first learner misses more names than it invents.
    outside: float
    # How far small classes are weighted up, from 0 to 1.
    balance: float
    # Passes over the text, within these numbers of steps. More would learn the labels' mistakes.
    passes: float
    steps: tuple[int, int]
    least_batch: int = 64  # words
    rate: float = 2e-3
    input_dropout: float = 0.0  # keeps a few examples from being learned by heart


AUTOMATIC = Lesson(tolerance=0.4, outside=0.4, balance=0.5, passes=3, steps=(60, 1500))
# The shipped proofreader's labels err both ways, and are regular enough to be learned sooner.
STARTED = AUTOMATIC._replace(outside=1, steps=(60, 700))
EXAMPLES = Lesson(
    tolerance=0, outside=1, balance=0, passes=6, steps=(40, 1000), least_batch=BATCH_WORDS
)


def teach(
    network: Network,
    text: NetworkInput,
    labels: Iterable[Label],
    classes: list[str],
    lesson: Lesson,
    trusted: Iterable[Label] = (),
    nouns: Iterable[Label] = (),
    seed: int = 0,
) -> Network:
    """The network after the lesson. Labels that are also `trusted` are never forgiven.

    `nouns` are no names, and teach only their class.
    """
    places, of_class = targets(len(text.inputs), labels, classes, lesson)
    for start, end, label in nouns:
        of_class[start:end, classes.index(str(label))] = 1
    tolerance = np.full(len(places), lesson.tolerance, np.float32)
    for start, end, _ in trusted:
        tolerance[start:end] = 0
    random, words = np.random.default_rng(seed), lesson.passes * len(places)
    size = int(np.clip(words / ENOUGH_STEPS, lesson.least_batch, BATCH_WORDS))

    def batches() -> Iterator[TrainingBatch]:
        for rows in shuffled_rows(text.bounds, size, random):
            inputs = dropped_out(as_floats(text.inputs[rows]), lesson.input_dropout, random)
            yield TrainingBatch(
                inputs, text.opens[rows], places[rows], of_class[rows], tolerance[rows]
            )

    steps = int(np.clip(words / size, *lesson.steps))
    return fit(network, batches(), steps, lesson.rate, random)


def as_hints(
    size: int, labels: list[Label], classes: list[str], weights: tuple[float, float]
) -> WordScores:
    """Scores that add these weights to the log odds of the labels' places and classes."""
    places, of_class = targets(size, labels, classes, EXAMPLES)
    return WordScores(weights[0] * places, weights[1] * of_class)


def targets(
    size: int, labels: Iterable[Label], classes: list[str], lesson: Lesson
) -> tuple[np.ndarray, np.ndarray]:
    """For each word, the weight of each place and of each class. An unsure word has none."""
    places = np.zeros((size, PLACES), np.float32)
    of_class = np.zeros((size, len(classes)), np.float32)
    places[:, OUTSIDE] = lesson.outside
    column = {label: number for number, label in enumerate(classes)}
    for start, end, label in labels:
        if label in NO_NAMES:
            continue
        places[start:end] = 0
        if label in column:
            places[range(start, end), places_of(end - start)] = 1
            of_class[start:end, column[label]] = 1
    counts = of_class.sum(axis=0)
    weights = (counts + 5) ** -lesson.balance
    return places, of_class * (weights * (counts.sum() + 1) / (counts @ weights + 1))


def places_of(length: int) -> list[int]:
    return [ONLY] if length == 1 else [FIRST, *[INNER] * (length - 2), LAST]
