"""Train the pretrained student and the model that ship in the package, from seeds alone.

The repository holds general English text. The teacher reads part of it, and the proofreader labels
that part. The student learns those labels and the proofreader's probabilities, and imitates the
teacher's hidden states, which keeps it useful for other types. The bundled HMM gets it too.
"""

import sys
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

import spacy_conceptner
from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.pretrained.state_pass import read_corpus
from spacy_conceptner.corpus.pretrained.teacher import DEFAULT, open_teacher
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.files import new_folder
from spacy_conceptner.learners.network.layers import OUTSIDE, blocks
from spacy_conceptner.learners.proofreading.confidences import Confidences
from spacy_conceptner.learners.proofreading.proofreader import NetworkInput, Proofreader, as_floats
from spacy_conceptner.learners.proofreading.train.lessons import targets
from spacy_conceptner.learners.proofreading.train.sample import read_sample
from spacy_conceptner.learners.student.train import start
from spacy_conceptner.learners.student.train.lessons import Schedule, StudentTargets, taught
from spacy_conceptner.learners.student.train.vectors import principal_axes, word_pieces
from spacy_conceptner.learners.training.student import PROOFREAD
from spacy_conceptner.pipeline.bigram_hmm import BUNDLED
from spacy_conceptner.pipeline.storage import HEADER, MODEL

WORDS = 2_000_000  # that the teacher reads
PRETRAINING = Schedule(
    passes=8,
    steps=(100, 20_000),
    batch=1024,
    rate=3e-3,
    tolerance=0,
    dropout=0,
    input_dropout=0.15,
    cases=(0.9, 0.05, 0.015, 0.035),
    swapped=0,
)
# So many principal components of the states are imitated. A word of a name weighs three times this.
COMPONENTS, STATE_WEIGHT = 128, 0.02


def targets_of(text: NetworkInput, proofreader: Proofreader, classes: list[str]) -> StudentTargets:
    labels = [name.span for name in proofreader.find(text)]
    places, of_class = targets(len(text.inputs), labels, classes, PROOFREAD._replace(balance=0))
    scores = proofreader.scores(text)
    named = 1 - np.exp(scores.places[:, [OUTSIDE]])
    columns = np.equal.outer(proofreader.classes, classes).astype(np.float32)
    axes = principal_axes(as_floats(text.inputs[:: len(places) // 50_000 + 1]), COMPONENTS)
    states = [axes.linear(as_floats(text.inputs[rows])) for rows in blocks(text.opens)]
    return StudentTargets(
        text.document.words,
        text.opens,
        (places + np.exp(scores.places)) / 2,
        (of_class + named * np.exp(scores.classes) @ columns) / 2,
        np.vstack(states),
        STATE_WEIGHT * (1 + 2 * named),
    )


def build(repository: Repository) -> None:
    nlp = spacy_conceptner.train(
        repository.folder, teacher=DEFAULT, teacher_words=WORDS, keep_teacher=True
    )
    hmm, proofreader = nlp.get_pipe("bigram_hmm_ner"), nlp.get_pipe("teacher_ner").model.proofreader
    teacher = open_teacher(repository, DEFAULT)
    sample, _ = read_sample(read_corpus(repository, teacher, WORDS))
    with threadpool_limits(1):
        lesson = targets_of(sample.text, proofreader, hmm.model.classes)
        student = taught(start.untrained(word_pieces(teacher.source)), lesson, PRETRAINING)
    start.write_student(student, start.FILE)

    hmm.model.student = student.ready_for(lesson.words)
    hmm.confidences = Confidences()  # it is for other text than its corpus
    with new_folder(BUNDLED, lambda _: (HEADER, MODEL)) as draft:
        hmm.to_disk(draft)


if __name__ == "__main__":
    with Workers() as workers:
        build(Repository(Path(sys.argv[1]), workers))
    print(f"Wrote {start.FILE} and {BUNDLED}")
