"""JSON, a record at a time. ijson refuses the NaN of pandas and the bare tabs of scrapers."""

import json
import re
from collections.abc import Iterator
from typing import IO, Any

from spacy_conceptner.errors import ConceptnerError
from . import limits
from .plain import numbered_lines, peek, too_long
from .records import RawRecord

_CHUNK = 1 << 16
_BLANK = " \t\r\n\ufeff\x1a"  # files that were joined keep their byte-order marks
_GAP = re.compile(f"[{_BLANK},]*")
# A line of spaCy 2's training data, which is one record and not an array of two.
_PAIR = re.compile(r'\s*\[ *"(?:[^"\\]|\\.)*+", *\{ *"entities"')
_DECODER = json.JSONDecoder(strict=False)  # scrapers leave tabs in strings unescaped


def looks_like_json(head: str) -> bool:
    start = r'\s*(\[\s*)?\{\s*"[^"\n]*"\s*:|\s*(\[\s*){1,2}"[^\n]*"\s*,\s*["{]'
    return bool(re.match(start, head))


def json_rows(text: IO[str], name: str) -> Iterator[RawRecord]:
    head = peek(text)
    # A first line that leaves its object open starts an indented file, unless a record follows it.
    is_spread = re.match(r"\s*(\[|\{\s*[\r\n]|\{[^\r\n]*[,\[{][\r\n]+[ \t]+\S)", head)
    if is_spread and not _PAIR.match(head):
        yield from _Values(text, name).rows()
        return
    for number, line in numbered_lines(text, name):
        if line := line.strip(_BLANK):
            try:
                yield as_row(f"line {number}", _DECODER.decode(line.removesuffix(",")))
            except (ValueError, RecursionError) as error:
                yield RawRecord(f"line {number}", {}, _describe(error))


def as_row(place: str, value: Any) -> RawRecord:
    match value:
        case dict():
            return RawRecord(place, value)
        case None | str():
            return RawRecord(place, {"text": value})
        case [str(text), dict(annotations)]:  # a pair, as spaCy 2 trains from
            return RawRecord(place, annotations | {"text": text})
    return RawRecord(place, {}, 'not an object or a string. Write {"text": "..."}.')


def _describe(error: Exception) -> str:
    if isinstance(error, RecursionError):
        return "JSON that is nested too deeply. Flatten it."
    cause = error.msg.removesuffix(" at") if isinstance(error, json.JSONDecodeError) else error
    return f"not valid JSON ({cause}). Correct it."


class _Values:
    """The values of a text, or the items of its arrays, read through a sliding window."""

    def __init__(self, text: IO[str], name: str) -> None:
        self.text, self.name = text, name
        self.window, self.start, self.line = "", 0, 1

    def rows(self) -> Iterator[RawRecord]:
        in_array = False
        while first := self._next_character():
            if first == ("]" if in_array else "["):
                in_array = not in_array
                self._advance(self.start + 1)
            else:
                yield self._next_row()
        if in_array:
            raise self._error("the array never closes. Check that the file is whole.")

    def _next_character(self) -> str:
        while True:
            gap = _GAP.match(self.window, self.start)
            self._advance(gap.end() if gap else self.start)
            if self.start < len(self.window) or not self._read_more():
                return self.window[self.start : self.start + 1]

    def _next_row(self) -> RawRecord:
        while True:
            try:
                value, end = _DECODER.raw_decode(self.window, self.start)
            except json.JSONDecodeError as error:
                # The window's edge breaks only the last token, which may be a long string.
                at_edge = error.pos > len(self.window) - 20 or error.msg.startswith("Unterminated")
                if at_edge and self._read_more():
                    continue
                self._advance(error.pos)
                raise self._error(_describe(error)) from None
            except (ValueError, RecursionError) as error:
                raise self._error(_describe(error)) from None
            row = as_row(f"line {self.line}", value)
            self._advance(end)
            return row

    def _read_more(self) -> bool:
        pending = self.window[self.start :]
        if len(pending) > limits.MAX_RECORD:
            raise too_long(f"{self.name}, line {self.line}")
        more = self.text.read(max(_CHUNK, len(pending)))  # doubling keeps the retries linear
        if more:
            self.window, self.start = pending + more, 0
        return bool(more)

    def _advance(self, end: int) -> None:
        self.line += self.window.count("\n", self.start, end)
        self.start = end

    def _error(self, fault: str) -> ConceptnerError:
        return ConceptnerError(f"{self.name}, line {self.line}: {fault}")
