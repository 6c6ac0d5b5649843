"""Plain text, and the lines that the other text formats are made of."""

from collections.abc import Iterator
from typing import IO

from spacy_conceptner.errors import ConceptnerError
from . import limits
from .encodings import first_undecoded
from .records import RawRecord


def peek(text: IO[str], size: int = 1 << 16) -> str:
    """The next characters, which stay unread."""
    start = text.tell()
    head = text.read(size)
    text.seek(start)
    return head


def too_long(place: str, fix: str = "Split it into several documents.") -> ConceptnerError:
    return ConceptnerError(f"{place}: a record of over {limits.MAX_RECORD:,} characters. {fix}")


def numbered_lines(text: IO[str], name: str) -> Iterator[tuple[int, str]]:
    """Each line with its end. Only CR and LF end lines: other separators occur inside records."""
    for number, line in enumerate(iter(lambda: text.readline(limits.MAX_RECORD + 1), ""), 1):
        if len(line) > limits.MAX_RECORD:
            raise too_long(f"{name}, line {number}")
        if line != "\x1a":  # DOS's end-of-file mark
            yield number, line


def plain_rows(text: IO[str], name: str, split: str) -> Iterator[RawRecord]:
    if split == "line":
        for number, line in numbered_lines(text, name):
            yield RawRecord(f"line {number}", {"text": line.rstrip("\r\n")})
    elif split == "paragraph":
        yield from _paragraphs(text, name)
    else:
        whole = text.read(limits.MAX_RECORD + 1)
        if len(whole) > limits.MAX_RECORD:
            raise too_long(name, "Give --split paragraph or --split line.")
        # A message should point to the damaged letter, not to the top of a long file.
        number = 1 + whole.count("\n", 0, first_undecoded(whole) or 0)
        yield RawRecord(f"line {number}", {"text": whole})


def _paragraphs(text: IO[str], name: str) -> Iterator[RawRecord]:
    lines: list[str] = []
    place, size = "", 0
    for number, line in numbered_lines(text, name):
        if not line.isspace():
            if not lines:
                place, size = f"line {number}", 0
            lines.append(line)
            size += len(line)
            if size > limits.MAX_RECORD:
                raise too_long(f"{name}, {place}", "Give --split line.")
        elif lines:
            yield RawRecord(place, {"text": "".join(lines).rstrip("\r\n")})
            lines = []
    if lines:
        yield RawRecord(place, {"text": "".join(lines).rstrip("\r\n")})
