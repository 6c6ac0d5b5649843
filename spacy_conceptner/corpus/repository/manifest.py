"""The file that lists a repository's contents. Replacing that file commits an ingest."""

import json
import re
from dataclasses import asdict, astuple, dataclass, field
from pathlib import Path

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.files import new_file

FILE = "repository.json"
FORMAT = 2  # it added `tokenizer`
DOCUMENTS, INDEX, LOCK = "documents", "index", ".lock"
# Each teacher has a folder in the first, with the other two. Their files are named for a shard.
TEACHERS, ANSWERS, STATES = "teachers", "answers", "states"
NONE = "none"  # as the parser
OWN, GENERAL = "own", "general"  # as the tokenizer: spaCy's or the parser's own, or ours
SHARD_NAME = re.compile("[0-9a-f]{20}")


@dataclass
class Manifest:
    lang: str
    parser: str
    shards: list[str] = field(default_factory=list)
    documents: int = 0
    tokens: int = 0
    finished: bool = False
    tokenizer: str = OWN

    def __post_init__(self) -> None:
        if [type(value) for value in astuple(self)] != [str, str, list, int, int, bool, str]:
            raise TypeError(f"a field of the wrong type in {self}")
        if self.tokenizer not in (OWN, GENERAL):
            raise ValueError(f"no tokenizer is called {self.tokenizer}")
        if not all(map(SHARD_NAME.fullmatch, self.shards)):
            raise ValueError("a shard's name is no digest")

    @classmethod
    def read(cls, folder: Path) -> "Manifest":
        path = folder / FILE
        try:
            fields = json.loads(path.read_bytes())
            newer = fields.pop("format") > FORMAT
            if not newer:
                return cls(**fields)
        except (OSError, ValueError, TypeError, KeyError, AttributeError, RecursionError) as error:
            raise ConceptnerError(
                f"{path} is missing, damaged or another program's. Make a repository in a new "
                "folder with `conceptner ingest`."
            ) from error
        raise ConceptnerError(f"{path} was written by a newer release. Upgrade spacy-conceptner.")

    def write(self, folder: Path) -> None:
        fields = {"format": FORMAT, **asdict(self)}
        if self.tokenizer == OWN:  # then the earlier releases can still open it
            del fields["tokenizer"]
            fields["format"] = 1
        with new_file(folder / FILE) as draft:
            draft.write_text(json.dumps(fields, indent=1), "utf-8")


def is_repository(path: Path) -> bool:
    return (path / FILE).is_file()


def is_shard(path: Path) -> bool:
    return path.suffix == ".parquet" and bool(SHARD_NAME.fullmatch(path.stem))


def shard_path(folder: Path, shard: str) -> Path:
    return folder / DOCUMENTS / f"{shard}.parquet"
