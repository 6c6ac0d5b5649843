"""The last stage, in which a student learns the labels of the text that the teacher read."""

import numpy as np

from spacy_conceptner.corpus.pretrained.language_model import UnloadableError
from spacy_conceptner.corpus.pretrained.teacher import Teacher
from spacy_conceptner.formats.run import warn
from spacy_conceptner.text.passages import cut
from ..labelling.train.labelled import LabelledCorpus
from ..proofreading.proofreader import joined
from ..proofreading.train.lessons import AUTOMATIC, targets
from ..proofreading.train.sample import TrainingSample, moved
from ..student.student import Student
from ..student.train.lessons import Schedule, StudentTargets, taught
from ..student.train.start import first_student
from .examples import Examples

# Proofread labels miss no more names than they invent, so a word outside names has full weight.
PROOFREAD = AUTOMATIC._replace(outside=1)


def train_student(
    corpus: LabelledCorpus,
    sample: TrainingSample,
    examples: Examples | None,
    classes: list[str],
    teacher: Teacher,
) -> Student | None:
    words, opens, labels = sample.text.document.words, sample.text.opens, sample.labels(corpus)
    if examples:
        passages = [passage.of(examples.documents) for passage in cut(examples.documents)]
        shown = joined(passages, np.zeros(0))
        labels += moved(examples.labels, 0, len(shown.opens), len(words))
        words, opens = words + shown.document.words, np.append(opens, shown.opens)
    try:
        start = first_student(teacher, sample.text.document.words)
    except UnloadableError as error:  # the stored passes are enough for the other stages
        warn(f"{error} The HMM gets no student, so it finds fewer names in new text.")
        return None
    places, of_class = targets(len(words), labels, classes, PROOFREAD)
    student = taught(start, StudentTargets(words, opens, places, of_class), Schedule())
    return student.ready_for(words)
