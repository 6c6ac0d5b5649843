"""The teacher's second pass, which stores the hidden states of passages.

Each shard's passages are read in chunks, the most useful first. The shards take turns until the
budget is spent. So a larger budget or more text only adds chunks, and no chunk is read twice.
"""

from functools import partial
from pathlib import Path
from typing import NamedTuple

import pyarrow.compute as pc
from tqdm import tqdm

from spacy_conceptner.text.document import Document
from spacy_conceptner.text.passages import Passage, best_first, cut, in_chunks
from ..repository.manifest import STATES
from ..repository.shards import read_documents, read_table
from ..repository.store import Repository
from .language_model import ModelSource
from .passes import loaded, run_tasks
from .state_model import StateModel
from .states import HiddenStates
from .teacher import Teacher, digest

# The default budget. Each word takes 2.3 kB of disk, and of memory in training.
WORDS = 200_000
# The words of one task. A kill loses no more than this many a worker.
CHUNK_WORDS = 2_000


class Chunk(NamedTuple):
    shard: Path
    file: Path  # of its states


class _Task(NamedTuple):
    file: Path
    passages: list[Passage]
    texts: list[Document]


def read_corpus(repository: Repository, teacher: Teacher, words: int | None) -> list[Chunk]:
    """The chunks that the budget allows. The teacher is run for those that are not stored."""
    chunks = [
        [Chunk(shard, teacher.folder / STATES / f"{shard.stem}-{n}.parquet") for n in range(count)]
        for shard, count in chunk_counts(repository, WORDS if words is None else words).items()
    ]
    lacking = [own for own in chunks if not all(chunk.file.exists() for chunk in own)]
    tasks = [task for own in repository.workers.map(_plan, lacking) for task in own]
    _run(repository, teacher, tasks)
    return [chunk for own in chunks for chunk in own]


def read_texts(repository: Repository, teacher: Teacher, documents: list[Document]) -> list[Path]:
    """The files with the states of documents that are not the corpus's, such as examples."""
    tasks = []
    for passages in in_chunks(cut(documents), CHUNK_WORDS):
        texts = [passage.of(documents) for passage in passages]
        name = f"texts-{digest((passages, texts))}.parquet"
        tasks.append(_Task(teacher.folder / STATES / name, passages, texts))
    _run(repository, teacher, [task for task in tasks if not task.file.exists()])
    return [task.file for task in tasks]


def chunk_counts(repository: Repository, words: int) -> dict[Path, int]:
    """How many chunks of each shard are read. Shards with none are left out."""
    counts = dict.fromkeys(repository.shards, 0)
    sizes: dict[Path, int] = {}
    left = -(-words // CHUNK_WORDS)
    turns = sorted(repository.shards)  # named by digests, so in no order of the text's
    while left and turns:
        shard = turns.pop(0)
        if shard not in sizes:
            lengths = pc.list_value_length(read_table(shard, ["spaces"])["spaces"])
            sizes[shard] = pc.sum(lengths).as_py() or 0
        if counts[shard] * CHUNK_WORDS < sizes[shard]:
            counts[shard], left = counts[shard] + 1, left - 1
            turns.append(shard)
    return {shard: count for shard, count in counts.items() if count}


def _plan(chunks: list[Chunk]) -> list[_Task]:
    """The tasks for those of a shard's chunks that are not stored."""
    documents = read_documents(chunks[0].shard, parsed=False)
    planned = in_chunks(best_first(documents), CHUNK_WORDS)
    return [
        _Task(chunk.file, passages, [passage.of(documents) for passage in passages])
        for chunk, passages in zip(chunks, planned, strict=False)
        if not chunk.file.exists()
    ]


def _run(repository: Repository, teacher: Teacher, tasks: list[_Task]) -> None:
    if not tasks:
        return
    teacher.save_record()  # so that a pass that resumes has the same revision
    total = sum(len(text.words) for task in tasks for text in task.texts)
    read = partial(_read, source=teacher.source)
    with tqdm(desc="The teacher reads", total=total, unit=" words", unit_scale=True) as bar:
        for words in run_tasks(repository.workers, teacher.source, read, tasks):
            bar.update(words)


def _read(task: _Task, source: ModelSource) -> int:
    states = loaded(StateModel, source).read(task.texts)
    HiddenStates.rounded(task.passages, states).write(task.file)
    return len(states)
