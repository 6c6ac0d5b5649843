"""CoNLL: a token and its tag a line, in IOB1, IOB2, BILUO or IOBES."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import IO

from .plain import numbered_lines
from .records import CharSpan, Row

_TAG = re.compile(r"O|[BILUES]-\S.*")
_DOCSTART = "-DOCSTART-"

_Line = tuple[int, list[str]]  # its number and columns
_Sentence = list[tuple[str, str]]  # tokens and tags


@dataclass
class _Document:
    line: int  # its first, or that of its fault
    sentences: list[_Sentence] = field(default_factory=list)
    fault: str = ""


def conll_rows(text: IO[str], name: str) -> Iterator[Row]:
    """A row for each `-DOCSTART-` or, in a file that has none, for each sentence."""
    lines = [(number, _columns(line)) for number, line in numbered_lines(text, name)]
    has_documents = any(columns[:1] == [_DOCSTART] for _, columns in lines)
    token_column, tag_column = _layout(lines)
    documents: list[_Document] = []
    new_document = new_sentence = True
    for number, columns in lines:
        if not columns or columns[0] == _DOCSTART:
            new_sentence = True
            new_document |= bool(columns) or not has_documents
            continue
        tagged = len(columns) > tag_column and _TAG.fullmatch(columns[tag_column])
        if not tagged and new_sentence and columns[0].startswith("#"):  # a comment
            continue
        if new_document:
            documents.append(_Document(number))
        document = documents[-1]
        if new_sentence:
            document.sentences.append([])
        new_document = new_sentence = False
        if tagged:
            document.sentences[-1].append((columns[token_column], columns[tag_column]))
        elif not document.fault:
            document.line = number
            document.fault = (
                f"expected a token and, in column {tag_column + 1}, a tag such as O or B-LOC, but "
                f"found {' '.join(columns)[:60]!r}. Give gold as CoNLL, JSON Lines or .spacy."
            )
    for document in documents:
        joined, spans = _join(document.sentences)
        yield Row(f"line {document.line}", {"text": joined, "spans": spans}, document.fault)


def _columns(line: str) -> list[str]:
    # Where tabs part the columns, a token may hold a space.
    line = line.strip(" \t\r\n\ufeff")
    cells = (cell.strip(" ") for cell in line.split("\t" if "\t" in line else " "))
    return [] if line.isspace() else [cell for cell in cells if cell]


def _layout(lines: list[_Line]) -> tuple[int, int]:
    """The columns of the token and the tag. Chunk tags look the same, but come earlier."""
    rows = [row for _, row in lines if row and not row[0].startswith(("#", _DOCSTART))]
    tags = Counter(i for row in rows for i, cell in enumerate(row) if i and _TAG.fullmatch(cell))
    tag_column = max((i for i, count in tags.items() if 2 * count > len(rows)), default=1)
    is_numbered = tag_column > 1 and all(row[0].isdigit() for row in rows)
    return int(is_numbered), tag_column


def _join(sentences: list[_Sentence]) -> tuple[str, list[CharSpan]]:
    """The tokens with a space between each two, and their entities."""
    spans: list[CharSpan] = []
    start = 0
    for sentence in sentences:
        open_label = None
        for token, tag in sentence:
            prefix, label, end = tag[0], tag[2:], start + len(token)
            if prefix in "ILE" and label == open_label:
                spans[-1] = (spans[-1][0], end, label)
            elif prefix != "O":
                spans.append((start, end, label))
            open_label = label if prefix in "BI" else None
            start = end + 1
    return " ".join(token for sentence in sentences for token, _ in sentence), spans
