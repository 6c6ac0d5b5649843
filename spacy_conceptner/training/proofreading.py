"""The stage between the first learner and the HMM, in which the labels are proofread."""

from dataclasses import dataclass, field

import numpy as np

from ..labelling.known_names import KnownNames
from ..labelling.labeller import Label
from ..labelling.train.labelled import LabelledCorpus
from ..pretrained.language_model import Source
from ..pretrained.reading import Chunk, read_texts
from ..pretrained.states import States
from ..pretrained.teacher import Teacher
from ..proofreading.confidences import Confidences
from ..proofreading.corrections import Corrections
from ..proofreading.proofreader import Proofreader, joined
from ..proofreading.train.learning import Labelled, learn, learn_examples
from ..proofreading.train.relabelling import relabel
from ..proofreading.train.sample import read_sample
from ..proofreading.train.tally import confidences, learn_corrections, likenesses
from ..text.document import Document
from ..text.passages import cut
from .examples import Examples

# From this sureness, a known name is the user's own word, and the proofreader must learn it.
TRUSTED = 0.9


@dataclass
class Proofread:
    """What a pipeline keeps of this stage."""

    corrections: Corrections = field(default_factory=Corrections)
    confidences: Confidences = field(default_factory=Confidences)
    proofreader: Proofreader | None = None
    source: Source | None = None  # of the states that it reads
    words: int = 0  # that it read


def proofread(
    corpus: LabelledCorpus,
    types: list[str],
    known: KnownNames,
    teacher: Teacher,
    chunks: list[Chunk],
    examples: Examples | None,
) -> tuple[LabelledCorpus, Examples | None, Proofread]:
    """The corpus labelled again, and the examples with the classes that they are silent on."""
    sample, scale = read_sample(chunks)
    first, document = sample.labels(corpus), sample.text.document
    proofreader = learn(
        Labelled(sample.text, first), _trusted(document, first, known), types, scale
    )
    if examples:
        files = read_texts(corpus.repository, teacher, examples.documents)
        inputs = np.vstack([scale.inputs(States.read(file).floats()) for file in files])
        text = joined([p.of(examples.documents) for p in cut(examples.documents)], inputs)
        labels = learn_examples(proofreader, Labelled(text, examples.labels), examples.covered)
        examples = examples._replace(labels=labels)

    found = proofreader.find(sample.text)
    corrections = learn_corrections(document, first, found)
    corrections.like = likenesses(sample.text, first, found, corrections)
    corpus = relabel(corpus, sample, [name.span for name in found], corrections, known)
    sure, words = confidences(document, found), len(document.words)
    return corpus, examples, Proofread(corrections, sure, proofreader, teacher.source, words)


def _trusted(document: Document, labels: list[Label], known: KnownNames) -> list[Label]:
    matches = known.find(document.words, document.spaces)
    given = {Label(start, end, name.label) for start, end, name in matches if name.sure >= TRUSTED}
    return [label for label in labels if label in given]
