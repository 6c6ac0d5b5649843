"""Telling a reviewer's slips from corrections."""

import numpy as np

from spacy_conceptner.learners.spreading.slips import slip_probabilities

BELIEF = [0.7, 0.28, 0.01, 0.01]  # label 1 is a plausible correction, and 2 is not


def slips(answers, beliefs=BELIEF):
    """For each name, its answers in order."""
    given = np.array([np.bincount(own, minlength=4) for own in answers], float)
    last = np.array([own[-1] for own in answers])
    return slip_probabilities(np.tile(beliefs, (len(answers), 1)), given, last)


def test_an_implausible_answer_is_doubted_and_a_plausible_correction_is_not():
    found = slips([[0]] * 70 + [[1]] * 15 + [[2]] * 7 + [[3]] * 7 + [[2, 2]])
    assert found[0] < 0.05 and found[70] < 0.35 and found[85] > 0.6
    assert found[-1] < 0.25  # it was confirmed


def test_a_reviewer_who_confirms_surprises_is_trusted_more():
    careless = slips([[0]] * 60 + [[2, 0]] * 20 + [[2]])[-1]
    careful = slips([[0]] * 60 + [[2, 2]] * 20 + [[2]])[-1]
    assert careful < careless - 0.3
