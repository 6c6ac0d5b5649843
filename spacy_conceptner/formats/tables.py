"""CSV, TSV and a workbook's sheets. Sniffers of dialects cut prose at its spaces and commas."""

import csv
import re
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, groupby, islice
from typing import IO, NamedTuple

from spacy_conceptner.errors import ConceptnerError
from . import limits
from .fields import BadRecord, fold
from .plain import numbered_lines, peek, too_long
from .records import RawRecord, Unreadable
from .text_field import TITLE_NAMES, required_columns, text_columns

_DELIMITERS = ",;\t|"
_NO_DELIMITER = "\x1f"  # in a table of one column, commas are text
_PROSE_WORDS = 3
_STRAY_QUOTE = "a stray or unclosed quote. Quote the cell and double its quotes."


class _Header(NamedTuple):
    line: int
    columns: list[str]
    delimiter: str
    padded: bool  # a space follows every delimiter

    @property
    def filled(self) -> int:
        return sum(bool(column.strip()) for column in self.columns)


def looks_like_table(head: str, text_field: str | None) -> bool:
    """Whether a file with no telling extension starts with a header that names its text."""
    header = _widest(1, re.split("[\r\n]", head, maxsplit=1)[0])
    is_prose = len(header.columns) < 2 or header.padded
    return bool(text_columns(header.columns, text_field)) and not (is_prose and not text_field)


def table_rows(
    text: IO[str], name: str, text_field: str | None, is_strict: bool = False
) -> Iterator[RawRecord]:
    """A row may end after its text, unless `is_strict`."""
    csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_RECORD))
    header = _find_header(peek(text), text_field)
    if header is None:
        return
    try:
        text_index = max(map(header.columns.index, required_columns(header.columns, text_field)))
    except BadRecord as error:
        raise ConceptnerError(f"{name}, line {header.line}: {error}") from None
    width = len(header.columns)
    least = width if is_strict else text_index + 1
    lines = (line for line in numbered_lines(text, name) if line[0] > header.line)
    for number, cells in _Cells(lines, header, name):
        place = f"line {number}"
        if cells is None:
            yield RawRecord(place, {}, _STRAY_QUOTE)
        elif not "".join(cells).strip() or _is_repeated(header, cells):
            continue
        elif len(cells) < least or "".join(cells[width:]).strip():
            fault = f"the header has {width} cells and this row {len(cells)}. Check its quoting."
            yield RawRecord(place, {}, fault)
        else:
            yield RawRecord(place, dict(zip(header.columns, cells, strict=False)))


def workbook_records(
    rows: Iterable[tuple[str, int, list[str]]], text_field: str | None, note: Callable[[str], None]
) -> Iterator[RawRecord]:
    """The rows of each sheet that has a text column. `rows` has each one's sheet and number."""
    faults: list[str] = []
    taken: list[str] = []
    for sheet, rest in groupby(rows, key=lambda row: row[0]):
        top = list(islice(rest, limits.MAX_TITLE_LINES + 1))
        header = _choose([_Header(n, cells, "", False) for _, n, cells in top], text_field)
        assert header is not None
        try:
            found = required_columns(header.columns, text_field)
        except BadRecord as fault:
            faults.append(f"in the sheet {sheet!r}, {fault}")
            continue
        taken = taken or found  # to the caller, all sheets have the first one's names
        renamed = dict(zip(found, taken, strict=False))
        columns = [renamed.get(column, column) for column in header.columns]
        # A row ends at its last filled cell.
        blank = {name: "" for name in columns if name in taken or fold(name) in TITLE_NAMES}
        for _, number, cells in chain(top, rest):  # noqa: B031
            if number > header.line and not _is_repeated(header, cells):
                fields = blank | dict(zip(columns, cells, strict=False))
                yield RawRecord(f"sheet {sheet!r}, row {number}", fields)
    if not taken:
        raise Unreadable(faults[0] if faults else "it has no filled cell. Give another file.")
    for message in faults:
        note(f"a sheet was skipped: {message}")


def csv_rows(text: IO[str], name: str) -> Iterator[tuple[int, list[str]]]:
    """The line and cells of every row, for a table whose header need not name a text."""
    csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_RECORD))
    lines = re.split("\r\n|\r|\n", peek(text))[: 2 * limits.MAX_TITLE_LINES]
    found = Counter(h.delimiter for line in lines if len((h := _widest(0, line)).columns) > 1)
    delimiter = max(found, key=found.__getitem__, default=_NO_DELIMITER)
    header = _Header(0, [], delimiter, padded=True)
    for number, cells in _Cells(numbered_lines(text, name), header, name):
        if cells is None:
            raise ConceptnerError(f"{name}, line {number}: {_STRAY_QUOTE}")
        yield number, [cell.strip(" \t\r\n\xa0\ufeff") for cell in cells]


def _is_repeated(header: _Header, cells: list[str]) -> bool:
    """Exports that were joined end to end repeat the header, and perhaps a byte-order mark."""
    return len(cells) > 1 and [cells[0].lstrip("\ufeff"), *cells[1:]] == header.columns


def _find_header(head: str, text_field: str | None) -> _Header | None:
    lines = re.split("\r\n|\r|\n", head)[: limits.MAX_TITLE_LINES + 1]
    return _choose([_widest(number, line) for number, line in enumerate(lines, 1)], text_field)


def _choose(headers: list[_Header], text_field: str | None) -> _Header | None:
    """The first line that names the text or, for the message, the likeliest header."""
    headers = [header for header in headers if header.filled]
    for index, header in enumerate(headers):
        # Otherwise it is a row of data that happens to say "text".
        is_first = all(_is_title(above, header) for above in headers[:index])
        if is_first and text_columns(header.columns, text_field):
            return header
    # Lines such as "Exported by | Ann" are as wide as a header. Prose below it tells it from data.
    for index, header in enumerate(headers):
        for column in map(header.columns.index, text_columns(header.columns, text_field)):
            words = [len("".join(row.columns[column : column + 1]).split()) for row in headers]
            below = words[index + 1 :]
            if 2 * sum(count >= _PROSE_WORDS for count in below) > len(below):
                return header
    return max(headers, key=lambda header: min(header.filled, 2), default=None)


def _is_title(line: _Header, header: _Header) -> bool:
    """A title has fewer cells than the header, or the spaced commas of prose."""
    return line.filled < max(header.filled, 2) or (line.padded and not header.padded)


def _widest(number: int, line: str) -> _Header:
    """The line as a header, cut at the delimiter that gives the most columns."""
    headers = []
    for delimiter in _NO_DELIMITER + _DELIMITERS:
        padded = 0 < line.count(delimiter) == line.count(delimiter + " ")
        columns = next(csv.reader([line], delimiter=delimiter, skipinitialspace=padded), [])
        headers.append(_Header(number, columns, delimiter, padded))
    return max(headers, key=lambda header: len(header.columns))


class _Cells:
    """Each row's first line and its cells, or None if its quotes are broken.

    An unclosed quote swallows the lines after it. They are read again, so it costs one row.
    """

    def __init__(self, lines: Iterator[tuple[int, str]], header: _Header, name: str) -> None:
        self.lines, self.header, self.name = lines, header, name
        self.again: deque[tuple[int, str]] = deque()

    def __iter__(self) -> Iterator[tuple[int, list[str] | None]]:
        delimiter, padded = self.header.delimiter, self.header.padded
        while first := self.again.popleft() if self.again else next(self.lines, None):
            taken = [first]
            reader = csv.reader(
                self._feed(taken), delimiter=delimiter, skipinitialspace=padded, strict=True
            )
            try:
                cells = next(reader)
            except csv.Error:
                cells = None
            if cells is None or self._are_whole_rows([line for _, line in taken]):
                self.again.extend(taken[1:])
                cells = self._unquoted(first[1])
            yield first[0], cells

    def _are_whole_rows(self, lines: list[str]) -> bool:
        """Whether two stray quotes paired up across rows, rather than around a cell.

        A doubled quote or an indented line shows a real quoted cell.
        """
        return len(lines) > 1 and all(
            self._unquoted(line) and '""' not in line and not line.startswith("\t")
            for line in lines
        )

    def _unquoted(self, line: str) -> list[str] | None:
        """The line as a whole row of TSV with no quoting, as many programs write it."""
        cells = line.rstrip("\r\n").split("\t")
        fits = self.header.delimiter == "\t" and len(cells) == len(self.header.columns)
        return cells if fits else None

    def _feed(self, taken: list[tuple[int, str]]) -> Iterator[str]:
        number, line = taken[0]
        size = len(line)
        yield line
        if self.again:  # swallowed lines are read singly, which keeps the time linear
            return
        for following in self.lines:
            taken.append(following)
            size += len(following[1])
            if size > limits.MAX_RECORD:
                raise too_long(f"{self.name}, line {number}", "Is a quote left open?")
            yield following[1]
