"""Plain text, and the lines that the other text formats are made of."""

import codecs
import io
from collections.abc import Iterator
from itertools import groupby
from typing import IO

from spacy_conceptner.errors import ConceptnerError, warn
from . import limits
from .charsets import codec_of
from .encodings import detect, first_undecoded
from .records import RawRecord

_SAMPLE_BYTES = 1 << 16


def open_text(
    stream: IO[bytes], name: str, encoding: str | None = None, *, hint: str | None = None
) -> IO[str]:
    """The text of a seekable stream, with its line ends as they are and no byte-order mark.

    A byte that the encoding lacks becomes a lone surrogate, which spoils only its own record.
    `hint` is an encoding that holds unless the file is Unicode.
    """
    if not encoding:
        encoding, is_guess = detect(_sample(stream), hint and _codec(hint, name))
        if is_guess:
            warn(
                f"{name} is not UTF-8 and was read as {encoding}. If its letters come out wrong, "
                "save it as UTF-8 or give --encoding."
            )
    stream.seek(0)
    text = io.TextIOWrapper(stream, _codec(encoding, name), errors="surrogateescape", newline="")
    if text.read(1) != "\ufeff":
        text.seek(0)
    return text


def _sample(stream: IO[bytes]) -> bytes:
    """The first lines that are not ASCII. They may come megabytes into the file."""
    stream.seek(0)
    head = sample = stream.read(_SAMPLE_BYTES)
    if b"\0" in head:  # UTF-16 cannot be cut into lines yet
        return head
    while sample and sample.isascii():
        sample = stream.read(_SAMPLE_BYTES)
    lines = (sample + stream.read(_SAMPLE_BYTES)).splitlines(keepends=True)
    return b"".join(line for line in lines if not line.isascii()) or head


def _codec(encoding: str, name: str) -> str:
    if not (codec := codec_of(encoding)):
        raise ConceptnerError(
            f"{name}: {encoding!r} is not an encoding. Give --encoding a name such as utf-8, "
            "utf-16 or cp1252."
        )
    try:
        return codecs.lookup(encoding).name  # exactly as given, and not its superset
    except LookupError:
        return codec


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
            raise too_long(name, "Set --split to paragraph or line.")
        # A message should point to the damaged letter, not to the top of a long file.
        number = 1 + whole.count("\n", 0, first_undecoded(whole) or 0)
        yield RawRecord(f"line {number}", {"text": whole})


def _paragraphs(text: IO[str], name: str) -> Iterator[RawRecord]:
    for is_gap, group in groupby(numbered_lines(text, name), key=lambda line: line[1].isspace()):
        if is_gap:
            continue
        paragraph = io.StringIO(newline="")
        for index, (number, line) in enumerate(group):
            paragraph.write(line)
            if paragraph.tell() > limits.MAX_RECORD:
                raise too_long(f"{name}, line {number - index}", "Give --split line.")
        yield RawRecord(f"line {number - index}", {"text": paragraph.getvalue().rstrip("\r\n")})
