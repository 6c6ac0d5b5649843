"""The teacher's pass: a masked language model says what kind of thing each name is.

Its answers are kept in the repository under `teachers/`, so that it reads a corpus once.
"""

import json
import os
import re
import warnings
from functools import partial
from hashlib import blake2b, file_digest
from itertools import groupby
from pathlib import Path

import numpy as np
import pyarrow as pa
from spacy.util import minibatch
from tqdm import tqdm

from ..errors import ConceptnerError, ConceptnerWarning, loading
from ..files import new_file
from ..repository.shards import read_documents, read_table, write_table
from ..repository.store import Repository
from .answers import ANSWERS, RECORD, REDO, WORDS, Answers, pack_vectors
from .masked_model import load_model, require_extra
from .probes import Probe, choose_probes, default_budget, passages

DEFAULT = "default"
DEFAULT_MODEL = ("distilbert/distilroberta-base", "fb53ab8802853c8e4fbdbcd0529f21fc6f459b2b")
NONE = "none"
TEACHERS = "teachers"
# The probes of one task. A kill loses no more than this many a worker.
TASK_PROBES = 150


def check_teacher(teacher: str | os.PathLike | None, probes: int | None) -> str | None:
    """The teacher's name, or None for no teacher. It is checked before any text is read."""
    name = None if teacher is None or teacher == NONE else os.fspath(teacher)
    if probes is not None and (name is None or probes < 1):
        raise ConceptnerError("--probes is the teacher's budget. Give 1 or more, and a --teacher.")
    return name


def consult(repository: Repository, teacher: str, probes: int | None = None) -> Answers:
    """The teacher's answers. It is run only for those that the repository lacks."""
    budget = probes or default_budget(repository.manifest.tokens)
    folder, record = _open(repository, teacher)
    finished = {"shards": _digest(repository.manifest.shards), "probes": budget}
    if record.get("shards") != finished["shards"] or record.get("probes", 0) < budget:
        _ask(repository, folder, record, budget)
        _write_record(folder, record | finished)
    return Answers(folder)


def _open(repository: Repository, teacher: str) -> tuple[Path, dict]:
    """The teacher's folder and record. A model of the hub keeps the revision of its first pass."""
    name, revision = DEFAULT_MODEL if teacher == DEFAULT else (teacher, "")
    if local := teacher != DEFAULT and Path(teacher).is_dir():
        name, revision = Path(teacher).resolve().name, _folder_digest(Path(teacher))
    slug = re.sub(r"[^\w.]+", "-", name)[-60:].strip(".-")
    folder = repository.folder / TEACHERS / f"{slug}-{_digest((name, revision))}"
    if (folder / RECORD).exists():
        record = _read_record(folder)
    else:
        record = {"name": name, "revision": revision or _latest_revision(name)}
    return folder, record | {"source": str(Path(teacher).resolve()) if local else name}


def _ask(repository: Repository, folder: Path, record: dict, budget: int) -> None:
    source = (record["source"], record["revision"] if record["source"] == record["name"] else None)
    try:
        if not (folder / WORDS).exists():  # which also shows that the model loads
            words, vectors = load_model(*source).word_vectors()
            write_table(folder / WORDS, pa.table({"word": words, "vector": pack_vectors(vectors)}))
            _write_record(folder, record)
            load_model.cache_clear()  # each worker loads its own
        lacking = _lacking(folder, choose_probes(repository, budget))
        tasks = [
            task
            for _, of_shard in groupby(lacking, key=lambda probe: probe.shard)
            for task in minibatch(of_shard, size=TASK_PROBES)
        ]
        answer, skipped = partial(_answer, source=source, folder=folder), 0
        with tqdm(desc="Asking the teacher", total=len(lacking), unit=" probes") as bar:
            for count, too_long in repository.workers.map(answer, tasks):
                bar.update(count)
                skipped += too_long
    finally:
        load_model.cache_clear()
    if skipped:
        warnings.warn(
            f"The teacher {record['name']} could not read {skipped:,} of the names, which are too "
            "long for it. The corpus alone judges those.",
            ConceptnerWarning,
            stacklevel=2,
        )


def _lacking(folder: Path, probes: list[Probe]) -> list[Probe]:
    done: set[tuple[str, int]] = set()
    for path in (folder / ANSWERS).glob("*.parquet"):
        table = read_table(path, ["key", "nth"], REDO)
        done.update(zip(table["key"].to_pylist(), table["nth"].to_pylist(), strict=True))
    return [probe for probe in probes if (probe.key, probe.nth) not in done]


def _answer(probes: list[Probe], source: tuple[str, str | None], folder: Path) -> tuple[int, int]:
    """Store the answers to probes of one shard. Returns their number, and how many are empty."""
    read = list(passages(read_documents(probes[0].shard), probes))
    answers = list(load_model(*source).answer(read))
    columns = {
        "key": [probe.key for probe in probes],
        "nth": pa.array([probe.nth for probe in probes], pa.int8()),
        "nouns": pa.array([answer.nouns for answer in answers], pa.list_(pa.string())),
        "chances": pa.array([answer.chances for answer in answers], pa.list_(pa.float32())),
        "vector": pack_vectors(np.array([answer.vector for answer in answers])),
    }
    name = _digest([(probe.key, probe.nth) for probe in probes])
    write_table(folder / ANSWERS / f"{name}.parquet", pa.table(columns))
    return len(answers), sum(not answer.nouns for answer in answers)


def _latest_revision(name: str) -> str:
    fix = "Check the name and the network, or give the folder of a downloaded model."
    require_extra()
    from huggingface_hub import hf_hub_download

    with loading(f"the teacher {name}", fix):
        # The cache keeps a file in a folder that is named for its commit.
        return Path(hf_hub_download(name, "config.json")).parent.name


def _folder_digest(folder: Path) -> str:
    digests = []
    for path in sorted(path for path in folder.iterdir() if path.is_file()):
        with path.open("rb") as file:
            digests.append(file_digest(file, "sha256").hexdigest())
    return _digest(digests)


def _digest(value: object) -> str:
    return blake2b(repr(value).encode(), digest_size=8).hexdigest()


def _read_record(folder: Path) -> dict:
    with loading(str(folder / RECORD), REDO):
        record = json.loads((folder / RECORD).read_bytes())
        return record | {"name": str(record["name"]), "revision": str(record["revision"])}


def _write_record(folder: Path, record: dict) -> None:
    with new_file(folder / RECORD) as draft:
        kept = {key: value for key, value in record.items() if key != "source"}
        draft.write_text(json.dumps(kept, indent=1), "utf-8")
