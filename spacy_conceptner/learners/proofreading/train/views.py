"""How the proofreader sees a corpus: through the teacher's states, or else by its words alone."""

from collections.abc import Callable
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from spacy_conceptner.corpus.pretrained.language_model import ModelSource
from spacy_conceptner.corpus.pretrained.state_pass import (
    CHUNK_WORDS,
    WORDS,
    Chunk,
    chunk_counts,
    read_texts,
)
from spacy_conceptner.corpus.pretrained.states import HiddenStates
from spacy_conceptner.corpus.pretrained.teacher import Teacher
from spacy_conceptner.corpus.repository.shards import read_documents
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.text.document import Document
from spacy_conceptner.text.passages import Passage, best_first, in_chunks
from ..proofreader import Scale, joined
from .sample import TrainingSample, locate, read_sample
from .word_states import word_inputs


class InputView(NamedTuple):
    sample: TrainingSample
    scale: Scale
    read: Callable[[list[Document]], np.ndarray]  # the inputs for the words of other documents
    source: ModelSource | None  # the teacher, if there is one


def view_of(repository: Repository, teacher: Teacher | None, chunks: list[Chunk]) -> InputView:
    return _by_teacher(repository, teacher, chunks) if teacher and chunks else _by_words(repository)


def _by_teacher(repository: Repository, teacher: Teacher, chunks: list[Chunk]) -> InputView:
    sample, scale = read_sample(chunks)

    def read(documents: list[Document]) -> np.ndarray:
        files = read_texts(repository, teacher, documents)
        return np.vstack([scale.inputs(HiddenStates.read(file).floats()) for file in files])

    return InputView(sample, scale, read, teacher.source)


def _by_words(repository: Repository) -> InputView:
    """A view without a teacher: word features for the passages that one would have read."""

    def read(documents: list[Document]) -> np.ndarray:
        words = [word for document in documents for word in document.words]
        return word_inputs(words, repository.lexicon)

    chosen = repository.workers.map(_best_passages, chunk_counts(repository, WORDS).items())
    texts, places = locate(chain.from_iterable(chosen))
    no_scale = Scale(np.zeros(0), np.zeros(0))
    return InputView(TrainingSample(joined(texts, read(texts)), places), no_scale, read, None)


def _best_passages(task: tuple[Path, int]) -> list[tuple[Path, Passage]]:
    shard, count = task
    chunks = in_chunks(best_first(read_documents(shard, parsed=False)), CHUNK_WORDS)
    return [(shard, passage) for chunk in islice(chunks, count) for passage in chunk]
