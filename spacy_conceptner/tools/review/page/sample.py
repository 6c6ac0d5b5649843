"""How good a model is: the share of a random sample of its tags that the reviewer finds right."""

import zlib
from collections.abc import Set
from typing import NamedTuple

import numpy as np
from scipy.stats import binomtest

from spacy_conceptner.formats.answers import Answer, Answers
from spacy_conceptner.formats.answers.entries import Subject
from spacy_conceptner.learners.spreading.names import CorpusNames
from ..questions import Question


class Estimate(NamedTuple):
    right: int
    judged: int
    low: float  # the bounds of Wilson's 95% interval
    high: float


class MentionSample:
    """The tagged mentions in a random order.

    The tags seed that order, so it is the same after a restart, and another for a new model.
    """

    def __init__(self, names: CorpusNames) -> None:
        self.names = names
        tagged = np.flatnonzero(names.tag < len(names.types))
        seed = zlib.crc32(np.stack([names.start[tagged], names.tag[tagged]]).tobytes())
        self._order = np.random.default_rng(seed).permutation(tagged)

    def progress(self, answers: Answers, skipped: Set[str]) -> tuple[Estimate, Question | None]:
        """The estimate from the mentions before the first unanswered one, and that one."""
        names, right, judged = self.names, 0, 0
        for i in self._order:
            name, label = names.names[names.row[i]], names.types[names.tag[i]]
            span = int(names.start[i]), int(names.end[i])
            _, sentence = names.text.sentence(*span)
            given = answers.on(Subject("label", name, sentence))
            if given and isinstance(answer := given[-1], Answer):
                judged += 1
                right += answer.label == label and not answer.mended
            elif name not in skipped:
                return estimate(right, judged), Question(name, label, [span], 1)
        return estimate(right, judged), None


def estimate(right: int, judged: int) -> Estimate:
    if not judged:
        return Estimate(0, 0, 0.0, 1.0)
    low, high = binomtest(right, judged).proportion_ci(method="wilson")
    return Estimate(right, judged, float(low), float(high))
