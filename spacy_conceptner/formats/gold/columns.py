"""Files with a token and its tag a line: CoNLL and its relatives, and the same as a table."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import IO

from spacy_conceptner.errors import ConceptnerError
from .. import limits
from ..fields import BadRecord
from ..plain import numbered_lines
from ..records import RawRecord, ReadOptions
from .conllu import conllu_sentence, is_conllu
from .layout import Layout, find_layout, is_header
from .tags import OUTSIDE, Token, join, named_tag, parse_tag

_DOCSTART = "-DOCSTART-"

Line = tuple[int, list[str]]  # its number and cells; an empty line has none


@dataclass
class _Document:
    line: int  # its first, or that of its fault
    sentences: list[list[Token]] = field(default_factory=list)
    fault: str = ""


def split_lines(text: IO[str], name: str) -> list[Line]:
    """Each line cut at its tabs or, if it has none, at its spaces."""
    lines = [(n, line.rstrip("\r\n").lstrip("\ufeff")) for n, line in numbered_lines(text, name)]
    filled = [(number, _filled_cells(line)) for number, line in lines]
    placed = [(number, _placed_cells(line)) for number, line in lines]
    # An empty cell is a blank token in one file, and only lines the columns up in another.
    return min(filled, placed, key=_uneven_lines)


def _filled_cells(line: str) -> list[str]:
    return [cell for cell in _placed_cells(line) if cell]


def _placed_cells(line: str) -> list[str]:
    if not line.strip():
        return []
    if "\t" in line.strip(" "):  # then a token may hold a space
        cells = [_unquoted(cell.strip(" ")) for cell in line.split("\t")]
    else:
        cells = [""] * line.startswith(" ") + [cell for cell in line.split(" ") if cell]
    while len(cells) > 2 and not cells[-1]:
        cells.pop()
    return cells


def _unquoted(cell: str) -> str:
    """Spreadsheets quote their cells. A quotation mark or two by themselves are a token."""
    is_quoted = len(cell) > 2 and cell[0] == cell[-1] == '"'
    return cell[1:-1].replace('""', '"') if is_quoted else cell


def _uneven_lines(lines: list[Line]) -> int:
    widths = Counter(len(cells) for _, cells in lines if _is_data(cells))
    return widths.total() - max(widths.values(), default=0)


def _is_data(cells: list[str]) -> bool:
    return bool(cells) and not cells[0].startswith(("#", _DOCSTART))


def _header_index(lines: list[Line], columns: Sequence[str]) -> int | None:
    for index, (_, cells) in enumerate(lines[: limits.MAX_TITLE_LINES + 1]):
        if cells and not cells[0].startswith("# ") and is_header(cells, columns):
            return index
        if OUTSIDE in cells:  # the tokens have begun
            break
    return None


def column_rows(
    lines: list[Line], name: str, options: ReadOptions, note: Callable[[str], None]
) -> Iterator[RawRecord]:
    """A row for each `-DOCSTART-` or, in a file that has none, for each sentence."""
    header: list[str] = []
    if (index := _header_index(lines, options.columns)) is not None:
        header = lines[index][1]
        lines = [line for line in lines[index:] if line[1] != header]
    data = [cells for _, cells in lines if _is_data(cells)]
    if not options.columns and is_conllu(data):
        documents = list(_conllu_documents(lines))
    else:
        try:
            layout = find_layout(data, header, options.columns, bool(options.tag_names))
        except BadRecord as fault:
            raise ConceptnerError(f"{name}: {fault}") from None
        if layout.note:
            note(layout.note)
        documents = _documents(_with_breaks(lines, layout), layout, options.tag_names)
    for document in documents:
        text, spans = join(document.sentences)
        yield RawRecord(f"line {document.line}", {"text": text, "spans": spans}, document.fault)


def _with_breaks(lines: list[Line], layout: Layout) -> list[Line]:
    """A table numbers its sentences, on each row or on the first. Its empty rows mean nothing."""
    if not layout.sentences:
        return lines
    broken: list[Line] = []
    current: dict[int, str] = {}
    for number, cells in lines:
        ids = {i: cells[i] for i in layout.sentences if i < len(cells) and cells[i]}
        if not ids.items() <= current.items():
            broken.append((number, []))
            current |= ids
        if cells:
            broken.append((number, cells))
    return broken


def _documents(lines: list[Line], layout: Layout, tag_names: Sequence[str]) -> list[_Document]:
    marks = _document_marks(lines, layout)
    documents: list[_Document] = []
    new_document = new_sentence = True
    for number, cells in lines:
        if not cells or number in marks:
            new_sentence = True
            new_document |= bool(cells) or not marks
            continue
        tagged = len(cells) > max(layout.word, layout.tag) and layout.is_tag(cells[layout.tag])
        if _is_comment(cells, cells[layout.tag] if tagged else None, new_sentence):
            continue
        if new_document:
            documents.append(_Document(number))
        document = documents[-1]
        if new_sentence:
            document.sentences.append([])
        new_document = new_sentence = False
        try:
            if not tagged:
                raise BadRecord(
                    f"expected a token and, in column {layout.tag + 1}, a tag such as O or B-LOC, "
                    f"but found {' '.join(cells)[:60]!r}. Correct it, or name the word's and the "
                    "tag's column with --columns."
                )
            tag = named_tag(cells[layout.tag], tag_names)
            document.sentences[-1].append(Token(cells[layout.word], tag))
        except BadRecord as fault:
            if not document.fault:
                document.line, document.fault = number, str(fault)
    return documents


def _is_comment(cells: list[str], tag: str | None, opens_sentence: bool) -> bool:
    """A hashtag with its tag is a token. Any word could be a label with no prefix, though."""
    if tag is not None:
        return opens_sentence and cells[0] == "#" and parse_tag(tag) is None
    return cells[0].startswith("#") and (opens_sentence or "=" in cells[1:3])


def _document_marks(lines: list[Line], layout: Layout) -> set[int]:
    """The lines that start a document. In our own export, one with two cells is a word."""
    marks = {number: cells for number, cells in lines if _DOCSTART in cells[: layout.word + 1]}
    if next(iter(marks.values()), None) == [_DOCSTART, "-X-", OUTSIDE, OUTSIDE]:
        return {number for number, cells in marks.items() if len(cells) != 2}
    return set(marks)


def _conllu_documents(lines: list[Line]) -> Iterator[_Document]:
    for is_sentence, group in groupby(lines, key=lambda line: bool(line[1])):
        if is_sentence and (words := [line for line in group if _is_data(line[1])]):
            try:
                yield _Document(words[0][0], [conllu_sentence([cells for _, cells in words])])
            except BadRecord as fault:
                yield _Document(words[0][0], fault=str(fault))
