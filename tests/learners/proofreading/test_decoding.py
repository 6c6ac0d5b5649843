"""Decoding names and making targets, against plain references."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_conceptner.learners.labelling.labeller import Label
from spacy_conceptner.learners.network.layers import (
    FIRST,
    INNER,
    LAST,
    ONLY,
    OUTSIDE,
    WordScores,
    log_softmax,
)
from spacy_conceptner.learners.proofreading.decoding import DecodedSpans, find_names, pooled
from spacy_conceptner.learners.proofreading.train.lessons import AUTOMATIC, targets


def best_spans(scores, opens, start=0):
    """The total and the spans of the best reading from `start` on, by trying all."""
    if start == len(opens):
        return 0.0, []
    total, spans = best_spans(scores, opens, start + 1)
    readings = [(total + scores.places[start, OUTSIDE], spans)]
    for end in range(start + 1, len(opens) + 1):
        if opens[start + 1 : end].any():
            break
        places = [ONLY] if end == start + 1 else [FIRST, *[INNER] * (end - start - 2), LAST]
        own = scores.places[range(start, end), places].sum()
        own += 0.2 * np.log(np.exp(scores.classes[start:end].sum(axis=0)).sum())
        total, spans = best_spans(scores, opens, end)
        readings.append((own + total, [[start, end], *spans]))
    return max(readings)


@given(st.integers(0, 10**6), st.integers(1, 7))
def test_the_names_are_the_best_reading(seed, size):
    random = np.random.default_rng(seed)
    scores = WordScores(*(log_softmax(random.normal(size=(size, width))) for width in (5, 3)))
    opens = np.append(True, random.random(size - 1) < 0.2)
    names = find_names(scores, opens, 0.2)
    assert names.bounds.tolist() == best_spans(scores, opens)[1]
    assert ((names.whole > 0) & (names.whole <= 1)).all()


def test_a_mention_follows_the_others_of_its_name():
    chances = np.array([[0.9, 0.1], [0.9, 0.1], [0.4, 0.6], [0.4, 0.6]])
    names = DecodedSpans(np.zeros((4, 2), int), np.ones(4), np.log(chances))
    assert pooled(names, "aaab", 0.7).classes.argmax(axis=1).tolist() == [0, 0, 0, 1]


def test_targets_leave_out_what_is_unsure_and_weigh_up_what_is_rare():
    labels = [Label(0, 3, "A"), Label(3, 4, None), Label(4, 5, "OTHER:word"), Label(5, 6, "B")]
    places, classes = targets(7, labels, ["A", "B"], AUTOMATIC)
    assert places.argmax(axis=1)[[0, 1, 2, 5]].tolist() == [FIRST, INNER, LAST, ONLY]
    assert not places[3].any() and not classes[[3, 4, 6]].any()
    assert places[[4, 6], OUTSIDE] == pytest.approx(AUTOMATIC.outside)
    assert classes[5, 1] > classes[0, 0] > 0
