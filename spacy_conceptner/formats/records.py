"""What the readers take and give."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from spacy_conceptner.errors import ConceptnerError

SPLITS = ("file", "paragraph", "line")

CharSpan = tuple[int, int, str]  # start, end and label; the offsets count characters


class Unreadable(Exception):
    """Why a document gives no text, and the fix. Whoever catches it adds the file."""


@dataclass(frozen=True)
class Omission:
    """Why some of a document's text is missing or may be wrong, and the fix."""

    cause: str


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
    columns: tuple[str, ...] = ()  # of gold with a token a line: the word's and the tag's
    tag_names: tuple[str, ...] = ()  # of gold whose tags are numbers

    def __post_init__(self) -> None:
        if self.split not in SPLITS:
            raise ConceptnerError(f"--split is {self.split!r}. Give file, paragraph or line.")


DETECTED = ReadOptions()


class RawRecord(NamedTuple):
    """A record as its format has it, before the text is picked out and checked."""

    place: str  # for messages: "line 3"
    fields: dict[str, Any]
    fault: str = ""  # cause and fix, if it is broken; reading can go on with the next row
