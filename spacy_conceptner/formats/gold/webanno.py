"""WebAnno TSV 3, which INCEpTION writes too. A file is one document.

    #FORMAT=WebAnno TSV 3.3
    #T_SP=webanno.custom.Name|kind

    #Text=Ida Marsh left.
    1-1  0-3  Ida    PER[1]
    1-2  4-9  Marsh  PER[1]

The header gives each feature of each layer a column. A number in brackets joins a span's tokens.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import NamedTuple

from ..fields import BadRecord
from ..records import CharSpan, RawRecord
from .offsets import Note
from .task import Version
from .webanno_layers import Column, label_columns

_ROW = re.compile(r"\d+-\d+(\.\d+)? *\t *(\d{1,12})-(\d{1,12}) *\t")
_ANNOTATION = re.compile(r"(?:\\.|[^|])+")
_NUMBERED = re.compile(r"(.*)\[(\d+)\]", re.DOTALL)
_ESCAPES = {"t": "\t", "n": "\n", "r": "\r", "f": "\f"}
# The names of a project's files that are no annotator's.
_RANKS = {"CURATION_USER": 1, "INITIAL_CAS": -1}


class _Token(NamedTuple):
    start: int  # in units of UTF-16
    end: int
    is_part: bool  # of the token before it, as "1-3.1" is
    cells: list[str]

    @property
    def word(self) -> str:
        return _unescaped(self.cells[2])


@dataclass
class _Sentence:
    lines: list[str] = field(default_factory=list)
    tokens: list[_Token] = field(default_factory=list)


def is_webanno(head: str) -> bool:
    return head.lstrip().upper().startswith("#FORMAT=WEBANNO TSV 3")


def webanno_version(name: str) -> Version:
    """A project has a file for each annotator of a text, and one for the curator."""
    return Version("WebAnno", (_RANKS.get(PurePath(name).stem, 0),))


def webanno_row(lines: Iterable[tuple[int, str]], columns: Sequence[str], note: Note) -> RawRecord:
    header: list[str] = []
    sentences = [_Sentence()]
    for number, whole in lines:
        line = whole.rstrip("\r\n").lstrip("\ufeff ")
        if line.startswith("#T_"):
            header.append(line.strip())
        elif line.startswith("#Text="):
            if sentences[-1].tokens:
                sentences.append(_Sentence())
            sentences[-1].lines.append(_unescaped(line.removeprefix("#Text=").rstrip("\t")))
        elif match := _ROW.match(line):
            cells = [cell.strip(" ") for cell in line.split("\t")]
            sentences[-1].tokens.append(_Token(int(match[2]), int(match[3]), bool(match[1]), cells))
        elif line.strip() and not line.startswith("#"):
            fault = f"{line[:60]!r} is not a row of WebAnno TSV. Export the document again."
            return RawRecord(f"line {number}", {}, fault)
    text, places = _lay_out(sentences)
    try:
        chosen = label_columns(header, [token.cells for token, _, _ in places], columns, note)
    except BadRecord as error:
        return RawRecord("its layers", {}, str(error))
    width = 1 + max(column.number for column in chosen)
    if short := [token.cells for token, _, _ in places if not any(token.cells[width - 1 :][:1])]:
        fault = f"it has nothing in column {width}. Export the document again."
        return RawRecord(f"token {short[0][0]}", {}, fault)
    spans = sorted(span for column in chosen for span in _spans(column, places))
    return RawRecord("its entities", {"text": text, "spans": spans})


def _lay_out(sentences: list[_Sentence]) -> tuple[str, list[tuple[_Token, int, int]]]:
    """The text, a sentence a line, and the characters that each token has in it."""
    texts: list[str] = []
    places: list[tuple[_Token, int, int]] = []
    offset = 0
    for sentence in (sentence for sentence in sentences if sentence.tokens):
        text = "\n".join(sentence.lines)
        if (found := _find_tokens(sentence.tokens, text)) is None:
            text = " ".join(token.word for token in sentence.tokens if not token.is_part)
            found = _find_tokens(sentence.tokens, text) or []
        places += [(token, offset + start, offset + end) for token, start, end in found]
        texts.append(text)
        offset += len(text) + 1
    return "\n".join(texts), places


def _find_tokens(tokens: list[_Token], text: str) -> list[tuple[_Token, int, int]] | None:
    found = []
    whole, start, end = tokens[0], 0, 0
    for token in tokens:
        if token.is_part:
            units = text[start:end].encode("utf-16-le", "replace")
            first, last = (
                start + len(units[: 2 * max(offset - whole.start, 0)].decode("utf-16-le", "ignore"))
                for offset in (token.start, token.end)
            )
            found.append((token, first, last))
        elif (start := text.find(token.word, end)) < 0:
            return None
        else:
            whole, end = token, start + len(token.word)
            found.append((token, start, end))
    return found


def _spans(column: Column, places: list[tuple[_Token, int, int]]) -> Iterator[CharSpan]:
    numbered: dict[str, CharSpan] = {}
    for token, start, end in places:
        for annotation in _ANNOTATION.findall(token.cells[column.number]):
            match = _NUMBERED.fullmatch(annotation)
            value = match[1] if match else annotation
            if value == "_":
                continue
            label = column.unnamed if value in ("*", "") else _unescaped(value)
            if match:
                first, last, _ = numbered.get(match[2], (start, end, label))
                numbered[match[2]] = min(first, start), max(last, end), label
            elif start < end:
                yield start, end, label
    yield from (span for span in numbered.values() if span[0] < span[1])


def _unescaped(text: str) -> str:
    return re.sub(r"\\(.)", lambda match: _ESCAPES.get(match[1], match[1]), text)
