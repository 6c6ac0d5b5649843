"""What the readers take and give."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, get_args

from ..errors import ConceptnerError

Split = Literal["file", "paragraph", "line"]
Entity = tuple[int, int, str]  # start, end and label; the offsets count characters


class Record(NamedTuple):
    """A document. Without an id of its own it has its file's name and a number: `news.csv:3`."""

    id: str | int
    text: str


class GoldRecord(NamedTuple):
    """A document with its true entities."""

    id: str | int
    text: str
    spans: list[Entity]


@dataclass(frozen=True)
class ReadOptions:
    text_field: str | None = None  # the column that holds the text; by default found by its name
    encoding: str | None = None  # by default detected
    split: Split = "file"  # what makes one document in a plain text file
    skip_bad: bool = False  # skip and count broken records, rather than stop

    def __post_init__(self) -> None:
        if self.split not in get_args(Split):
            raise ConceptnerError(f"--split is {self.split!r}. Give file, paragraph or line.")


class Row(NamedTuple):
    """A record as its format has it, before the text is picked out and checked."""

    place: str  # for messages: "line 3"
    fields: dict[str, Any]
    fault: str = ""  # cause and fix, if it is broken; reading can go on with the next row
