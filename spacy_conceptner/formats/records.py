"""The options that the readers take, and the records that they return."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from spacy_conceptner.errors import ConceptnerError
from .extensions import BY_EXTENSION, INPUT_FORMATS

SPLITS = ("file", "paragraph", "line")

CharSpan = tuple[int, int, str]  # start, end and label; the offsets count characters
Omit = Callable[[str], None]  # is told why some text is missing or may be wrong, and the fix


class Unreadable(Exception):
    """Why a document gives no text, and the fix. Whoever catches it adds the file."""


class Record(NamedTuple):
    """A document. Without an id of its own it has its file's name and a number: `news.csv:3`."""

    id: str | int
    text: str


class GoldRecord(NamedTuple):
    """A document with its true entities."""

    id: str | int
    text: str
    spans: list[CharSpan]


@dataclass(frozen=True)
class ReadOptions:
    text_field: str | None = None  # as "body", "data.text" or "title,body"; by default found
    encoding: str | None = None  # by default detected
    split: str = "file"  # what makes one document in a plain text file
    skip_bad: bool = False  # skip and count broken records, rather than stop
    input_format: str | None = None  # of a corpus; by default by each file's extension
    id_field: str | None = None  # by default a column with a usual name, such as "id"
    keeps_ids: bool = False  # whether the caller's result shows them
    columns: tuple[str, ...] = ()  # of gold with a token a line: the word's and the tag's
    tag_names: tuple[str, ...] = ()  # of gold whose tags are numbers

    def __post_init__(self) -> None:
        if self.split not in SPLITS:
            raise ConceptnerError(f"--split is {self.split!r}. Give file, paragraph or line.")
        if self.format not in (None, *INPUT_FORMATS):
            raise ConceptnerError(
                f"--input-format is {self.input_format!r}. Give one of {', '.join(INPUT_FORMATS)}."
            )

    @property
    def format(self) -> str | None:
        """The format that `input_format` names, as it is or by an extension such as jsonl."""
        name = str(self.input_format).lower().lstrip(".")
        return self.input_format and (BY_EXTENSION | {".txt": "text"}).get(f".{name}", name)


DETECTED = ReadOptions()


class RawRecord(NamedTuple):
    """A record as its format has it, before the text is picked out and checked."""

    place: str  # for messages: "line 3"
    fields: dict[str, Any]
    fault: str = ""  # cause and fix, if it is broken; reading can go on with the next row
