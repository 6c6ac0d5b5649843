"""Choosing the teacher, and finding its folder in a repository.

The teacher's results are stored under `teachers/`, so that it reads a corpus only once.
"""

import json
import re
from dataclasses import dataclass
from hashlib import blake2b, file_digest
from pathlib import Path
from typing import Any

from spacy_conceptner.errors import loading
from spacy_conceptner.formats.files import new_file, stored_files
from ..repository.manifest import TEACHERS
from ..repository.store import Repository
from .answers import RECORD, REDO
from .language_model import CPU, ModelSource, how_to_get, require_extra

DEFAULT = "default"
DEFAULT_MODEL = ("distilbert/distilroberta-base", "fb53ab8802853c8e4fbdbcd0529f21fc6f459b2b")
MULTILINGUAL_MODEL = ("FacebookAI/xlm-roberta-base", "e73636d4f797dec63c3081bb6ed5c7b0bb3f2089")


@dataclass
class Teacher:
    folder: Path
    record: dict[str, Any]  # its name and revision, and how far its answers have come
    source: ModelSource

    @property
    def credit(self) -> dict[str, str]:
        return {key: self.record[key] for key in ("name", "revision")}

    def save_record(self, **changes: Any) -> None:
        self.record |= changes
        with new_file(self.folder / RECORD) as draft:
            draft.write_text(json.dumps(self.record, indent=1), "utf-8")


def open_teacher(repository: Repository, teacher: str, device: str = CPU) -> Teacher:
    """Open the teacher's folder without loading it. A hub's model keeps its first revision."""
    name, revision = _default(repository) if teacher == DEFAULT else (teacher, "")
    if local := teacher != DEFAULT and Path(teacher).is_dir():
        name, revision = Path(teacher).resolve().name, folder_digest(Path(teacher))
    folder = _folder(repository, name, revision)
    if (folder / RECORD).exists():
        record = _read_record(folder)
    else:
        record = {"name": name, "revision": revision or _latest_revision(name)}
    if local:
        return Teacher(folder, record, ModelSource(str(Path(teacher).resolve()), None, device))
    return Teacher(folder, record, ModelSource(name, record["revision"], device))


def multilingual_teacher(repository: Repository) -> Teacher:
    name, revision = MULTILINGUAL_MODEL
    record = {"name": name, "revision": revision}
    return Teacher(_folder(repository, name, revision), record, ModelSource(name, revision))


def starts_from_shipped(repository: Repository, teacher: Teacher) -> bool:
    """Whether the shipped proofreader finds the first names, since the rules know only English."""
    return repository.manifest.lang != "en" and teacher.record["name"] == MULTILINGUAL_MODEL[0]


def _default(repository: Repository) -> tuple[str, str]:
    """A repository that the English model has read keeps it, whatever its language."""
    has_read = (_folder(repository, *DEFAULT_MODEL) / RECORD).exists()
    return DEFAULT_MODEL if has_read or repository.manifest.lang == "en" else MULTILINGUAL_MODEL


def _folder(repository: Repository, name: str, revision: str) -> Path:
    slug = re.sub(r"[^\w.]+", "-", name)[-60:].strip(".-")
    return repository.folder / TEACHERS / f"{slug}-{digest((name, revision))}"


def _latest_revision(name: str) -> str:
    require_extra()
    from huggingface_hub import hf_hub_download

    with loading(f"the teacher {name}", how_to_get(name)):
        # The cache keeps a file in a folder that is named for its commit.
        return Path(hf_hub_download(name, "config.json")).parent.name


def folder_digest(folder: Path) -> str:
    digests = []
    for path in stored_files(folder):
        with path.open("rb") as file:
            digests.append(file_digest(file, "sha256").hexdigest())
    return digest(digests)


def digest(value: object) -> str:
    return blake2b(repr(value).encode(), digest_size=8).hexdigest()


def _read_record(folder: Path) -> dict[str, Any]:
    with loading(str(folder / RECORD), REDO):
        record = json.loads((folder / RECORD).read_bytes())
        return record | {"name": str(record["name"]), "revision": str(record["revision"])}
