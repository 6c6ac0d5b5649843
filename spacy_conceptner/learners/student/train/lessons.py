"""Teaching a student from labelled text.

The text is varied as it is read, so that the student cannot learn its names by heart: some words
of names are swapped for others, and some passages lose their letter case.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...network.layers import OUTSIDE, PLACES, WORDS_AT_ONCE, Layer
from ...network.train.fitting import TrainingBatch, dropped_out, fit, new_layer, shuffled_rows
from ..pieces import WIDTH, WordPieces
from ..student import Student

# Inputs are kept as bytes, with so many levels to 1.
_LEVELS = 80
_RECASINGS = (str, str.lower, str.upper, str.title)


class StudentTargets(NamedTuple):
    """Passages one after another, with a row a word. See `TrainingBatch`."""

    words: list[str]
    opens: np.ndarray
    places: np.ndarray
    classes: np.ndarray
    states: np.ndarray | None = None
    state_weights: np.ndarray | None = None


class Schedule(NamedTuple):
    """The defaults are for a user's corpus."""

    passes: float = 20
    steps: tuple[int, int] = (100, 4_000)  # the least and the most
    batch: int = 256  # words
    rate: float = 2e-3
    tolerance: float = 0.2
    dropout: float = 0.2
    input_dropout: float = 0.3
    # The shares of passages as they are written, in lower case, in capitals and in title case.
    cases: tuple[float, ...] = (0.89, 0.08, 0.01, 0.02)
    swapped: float = 0.2  # of the capitalised words of names


def taught(start: Student, targets: StudentTargets, schedule: Schedule) -> Student:
    """The student after training. It starts with its scores for places, and none for classes."""
    random, old = np.random.default_rng(0), start.network.output
    kept = PLACES + targets.classes.shape[1]
    imitated = 0 if targets.states is None else targets.states.shape[1]
    output = new_layer(len(old.weights), kept + imitated, random)
    for ours, its in zip(output, old, strict=True):
        ours[..., :PLACES] = its[..., :PLACES]
    steps = int(np.clip(schedule.passes * len(targets.words) / schedule.batch, *schedule.steps))
    batches = _batches(start.pieces, targets, schedule, random)
    network = start.network._replace(output=output)
    network = fit(network, batches, steps, schedule.rate, random, schedule.dropout)
    output = Layer(*(part[..., :kept] for part in network.output))
    # Rounded as it is stored, so that a saved model tags the same.
    return Student.from_dict(Student(start.pieces, network._replace(output=output)).to_dict())


def _batches(
    pieces: WordPieces, targets: StudentTargets, schedule: Schedule, random: np.random.Generator
) -> Iterator[TrainingBatch]:
    numbers: dict[str, int] = {}
    written = np.array([numbers.setdefault(word, len(numbers)) for word in targets.words])
    distinct = list(numbers)
    recased = np.array(
        [[numbers.setdefault(way(word), len(numbers)) for word in distinct] for way in _RECASINGS]
    )
    table = _input_table(pieces, list(numbers))
    capitalised = np.array([word[:1].isupper() for word in distinct])
    named = (targets.places.argmax(axis=1) != OUTSIDE) & capitalised[written]
    name_words = np.unique(written[named])
    bounds = np.append(np.flatnonzero(targets.opens), len(targets.opens))
    for rows in shuffled_rows(bounds, schedule.batch, random):
        words, opens = written[rows], targets.opens[rows]
        swapped = named[rows] & (random.random(len(rows)) < schedule.swapped)
        words[swapped] = random.choice(name_words, swapped.sum())
        ways = random.choice(len(_RECASINGS), opens.sum(), p=schedule.cases)[opens.cumsum() - 1]
        inputs = table[recased[ways, words]] / np.float32(_LEVELS)
        yield TrainingBatch(
            dropped_out(inputs, schedule.input_dropout, random),
            opens,
            targets.places[rows],
            targets.classes[rows],
            np.full(len(rows), schedule.tolerance, np.float32),
            *(part[rows] for part in (targets.states, targets.state_weights) if part is not None),
        )


def _input_table(pieces: WordPieces, words: list[str]) -> np.ndarray:
    table = np.empty((len(words), WIDTH), np.int8)
    for start in range(0, len(words), WORDS_AT_ONCE):
        inputs = pieces.inputs(words[start : start + WORDS_AT_ONCE])
        table[start : start + len(inputs)] = np.rint(inputs * _LEVELS).clip(-127, 127)
    return table
