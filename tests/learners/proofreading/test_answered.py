"""What a proofreader learns from answers, on states in which each word has its own direction."""

from zlib import crc32

import numpy as np
import pytest

from spacy_conceptner.learners.labelling.labeller import Label
from spacy_conceptner.learners.proofreading.proofreader import Scale, joined
from spacy_conceptner.learners.proofreading.train.answered import ENOUGH_NAMES, learn_answers
from spacy_conceptner.learners.proofreading.train.learning import Labelled, learn
from spacy_conceptner.learners.proofreading.train.lessons import AUTOMATIC
from spacy_conceptner.text.document import Document

PLACES = 3 * ENOUGH_NAMES
SENTENCES = [f"We saw Place{n} county today .".split() for n in range(PLACES)]
CUT, WHOLE = ([Label(6 * n + 2, 6 * n + end, "LOC") for n in range(PLACES)] for end in (3, 4))


def direction(word):
    return np.random.default_rng(crc32(word.encode())).normal(size=768)


def taught(labels):
    words = [word for sentence in SENTENCES for word in sentence]
    states = np.array([direction(word[:5]) + 0.3 * direction(word) for word in words], np.float32)
    scale = Scale.of(states)
    text = joined([Document(own, [True] * 6) for own in SENTENCES], scale.inputs(states))
    return text, learn(Labelled(text, labels), [], ["LOC"], scale, AUTOMATIC)


@pytest.mark.parametrize("answers, expected", [(ENOUGH_NAMES, WHOLE), (1, CUT)])
def test_many_mended_names_teach_a_habit_and_one_does_not(answers, expected):
    text, proofreader = taught(CUT)
    labels = WHOLE[:answers] + CUT[answers:]
    learn_answers(proofreader, text, labels, labels[:answers])
    assert [name.span for name in proofreader.find(text)][answers:] == expected[answers:]


def test_rejections_alone_do_not_unteach_a_type():
    text, proofreader = taught([*CUT[:-9], *(it._replace(label="OTHER") for it in CUT[-9:])])
    before = proofreader.find(text)
    labels = [it._replace(label="OTHER") for it in CUT[:ENOUGH_NAMES]] + CUT[ENOUGH_NAMES:]
    learn_answers(proofreader, text, labels, labels[:ENOUGH_NAMES])
    assert proofreader.find(text) == before
