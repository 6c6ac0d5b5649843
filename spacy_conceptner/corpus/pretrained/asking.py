"""The teacher's first pass: cloze probes for the nouns that describe each name."""

from functools import partial
from itertools import groupby
from pathlib import Path

import numpy as np
import pyarrow as pa
from spacy.util import minibatch
from tqdm import tqdm

from spacy_conceptner.errors import warn
from ..repository.manifest import ANSWERS
from ..repository.shards import read_documents, read_table, write_table
from ..repository.store import Repository
from .answers import REDO, WORDS, StoredPredictions, answer_files, pack_vectors
from .language_model import ModelSource
from .masked_model import MaskedModel
from .passes import loaded, run_tasks
from .probes import Probe, choose_probes, default_budget, snippets
from .teacher import Teacher, digest

# The probes of one task. A kill loses no more than this many a worker.
TASK_PROBES = 150


def consult(
    repository: Repository, teacher: Teacher, probes: int | None = None
) -> StoredPredictions:
    """The teacher's answers. It is run only for those that the repository lacks."""
    budget = probes or default_budget(repository.manifest.tokens)
    shards = digest(repository.manifest.shards)
    if teacher.record.get("shards") != shards or not _has_answered(teacher, budget):
        _ask(repository, teacher, budget)
        teacher.save_record(shards=shards, probes=budget, answers=len(_answered(teacher)))
    return StoredPredictions(teacher.folder)


def _has_answered(teacher: Teacher, budget: int) -> bool:
    """Whether a pass with this budget has ended, and none of its files has gone since."""
    probes = teacher.record.get("probes", 0)
    expected = teacher.record.get("answers", probes)  # a record need not have the count
    if probes < budget or not (teacher.folder / WORDS).exists():
        return False
    return len(_answered(teacher)) >= expected


def _answered(teacher: Teacher) -> set[tuple[str, int]]:
    done: set[tuple[str, int]] = set()
    for path in answer_files(teacher.folder):
        table = read_table(path, ["key", "nth"], REDO)
        done.update(zip(table["key"].to_pylist(), table["nth"].to_pylist(), strict=True))
    return done


def _ask(repository: Repository, teacher: Teacher, budget: int) -> None:
    done = _answered(teacher)
    lacking = [p for p in choose_probes(repository, budget) if (p.key, p.nth) not in done]
    tasks: list[list[Probe]] = [] if (teacher.folder / WORDS).exists() else [[]]
    for _, of_shard in groupby(lacking, key=lambda probe: probe.shard):
        tasks += minibatch(of_shard, size=TASK_PROBES)
    if not tasks:
        return
    answer, skipped = partial(_answer, source=teacher.source, folder=teacher.folder), 0
    teacher.save_record()  # so that a pass that resumes has the same revision
    with tqdm(desc="Asking the teacher", total=len(lacking), unit=" probes") as bar:
        for count, too_long in run_tasks(repository.workers, teacher.source, answer, tasks):
            bar.update(count)
            skipped += too_long
    if skipped:
        warn(
            f"The teacher {teacher.record['name']} could not read {skipped:,} of the names, which "
            "are too long for it. Those are typed without it."
        )


def _answer(probes: list[Probe], source: ModelSource, folder: Path) -> tuple[int, int]:
    """Store the answers to probes of one shard. Returns their number, and how many are empty.

    The task with no probes stores the vectors of the model's words.
    """
    model = loaded(MaskedModel, source)
    if not probes:
        words, vectors = model.word_vectors()
        write_table(folder / WORDS, pa.table({"word": words, "vector": pack_vectors(vectors)}))
        return 0, 0
    shard = probes[0].shard
    answers = list(model.answer(list(snippets(read_documents(shard, parsed=False), probes))))
    columns = {
        "key": [probe.key for probe in probes],
        "nth": pa.array([probe.nth for probe in probes], pa.int8()),
        "nouns": pa.array([answer.nouns for answer in answers], pa.list_(pa.string())),
        "chances": pa.array([answer.chances for answer in answers], pa.list_(pa.float32())),
        "vector": pack_vectors(np.array([answer.vector for answer in answers])),
    }
    name = digest([(probe.key, probe.nth) for probe in probes])
    write_table(folder / ANSWERS / f"{shard.stem}-{name}.parquet", pa.table(columns))
    return len(answers), sum(not answer.nouns for answer in answers)
