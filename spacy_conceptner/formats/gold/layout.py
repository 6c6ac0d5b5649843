"""Which columns of a file with a token a line hold the word, the tag and the sentence."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..fields import BadRecord, fold
from .tags import NEEDS_NAMES, OUTSIDE, parse_tag

WORD_NAMES = ("word", "words", "token", "tokens", "form", "text")
TAG_NAMES = ("ner_tags", "ner_tag", "ner", "ne", "tags", "tag", "labels", "label", "bio", "iob")

_SENTENCE_NAME = re.compile(r"(sent(ence)?|doc(ument)?)[ _-]?(#|id|idx|index|no|num|number)?")
# CoNLL-2003's chunk tags look like those of names.
_CHUNKS = {"NP", "VP", "PP", "ADJP", "ADVP", "SBAR", "PRT", "CONJP", "INTJ", "LST", "UCP"}
_LABEL = re.compile(r"[^\W\d_][\w:./&-]*")
_DIGIT = re.compile(r"\d")

Rows = Sequence[Sequence[str]]


class Layout(NamedTuple):
    word: int
    tag: int
    is_tag: Callable[[str], bool]
    sentences: list[int]  # the columns that number sentences or documents
    note: str  # for the user, if other columns could have been meant


def is_header(cells: Sequence[str], columns: Sequence[str]) -> bool:
    names = set(map(fold, cells))
    wanted = {fold(part) for part in columns if not part.isdecimal()}
    if wanted and wanted <= names:
        return True
    has_tag_name = any(name.startswith((*TAG_NAMES, "entity")) for name in names - {*WORD_NAMES})
    return bool(names & {*WORD_NAMES}) and has_tag_name and not any(map(_is_prefixed, cells))


def find_layout(
    rows: Rows, header: Sequence[str], columns: Sequence[str], numbered: bool
) -> Layout:
    """`columns` is the user's choice. With `numbered`, tags may be numbers."""
    width = Counter(map(len, rows)).most_common(1)[0][0] if rows else 2
    table = [[row[i] for row in rows if i < len(row)] for i in range(min(max(width, 2), 100))]
    names = list(map(fold, header))
    if columns:
        word, tag = _named_columns(columns, names, len(table))
        note = ""
    else:
        tag, *rivals = _tag_columns(table, names, numbered)
        word = _word_column(table, names, {tag, *rivals})
        is_usual = len(table) == 2 or (word < min(tag, 2)) or bool(header)
        note = "" if is_usual and not rivals else _note(word, tag, rivals)
    named = [i for i, name in enumerate(names[: len(table)]) if _SENTENCE_NAME.fullmatch(name)]
    sentences = [i for i in named if any(table[i])]
    return Layout(word, tag, _tag_test(table[tag]), sentences, note)


def _named_columns(columns: Sequence[str], names: list[str], width: int) -> tuple[int, int]:
    places = {str(i + 1): i for i in range(width)} | {n: i for i, n in enumerate(names[:width])}
    found = [places.get(fold(part)) for part in columns]
    match found:
        case [int(word), int(tag)] if word != tag:
            return word, tag
    raise BadRecord(
        f"--columns is {','.join(columns)}, and the file has {width} columns. Give the word's and "
        "the tag's, by number or by name, as in --columns 1,2."
    )


def _tag_columns(table: Rows, names: list[str], numbered: bool) -> list[int]:
    """The best first: of an outer and a nested column, the outer one has more tokens in names."""
    found = [i for i, cells in enumerate(table) if _has_prefixed_tags(cells)]
    found = [i for i in found if not _has_chunks(table[i])] or found
    found = found or [i for i, cells in enumerate(table) if _has_bare_labels(cells)]
    if found:
        named = {i for i, name in enumerate(names) if name in TAG_NAMES}
        return sorted(found, key=lambda i: (i not in named, table[i].count(OUTSIDE)))
    found = [names.index(name) for name in TAG_NAMES if name in names[: len(table)]]
    last = found[0] if found else len(table) - 1
    if not numbered and _share(table[last], str.isdecimal) > 0.5:
        raise BadRecord(NEEDS_NAMES)
    return [last]


def _word_column(table: Rows, names: list[str], tags: set[int]) -> int:
    others = [i for i in range(len(table)) if i not in tags] or [max(tags)]
    named = [i for name in WORD_NAMES for i in others if names[i : i + 1] == [name]]
    return next(iter(named or filter(lambda i: _has_words(table[i]), others)), others[0])


def _has_words(cells: Sequence[str]) -> bool:
    """Numbers and ids have digits, and a document's name stays the same from line to line."""
    repeats = sum(one == other or not other for one, other in zip(cells, cells[1:], strict=False))
    return _share(cells, _DIGIT.search) < 0.9 and 2 * repeats < len(cells)


def _has_prefixed_tags(cells: Sequence[str]) -> bool:
    """A lone "I" or "U" is a tag only in a column that shows more than that."""
    is_sure = any(cell == OUTSIDE or len(cell) > 1 for cell in cells)
    return is_sure and _share(cells, _is_prefixed) > 0.5


def _has_chunks(cells: Sequence[str]) -> bool:
    return _share([cell for cell in cells if cell != OUTSIDE], lambda tag: tag[2:] in _CHUNKS) > 0.5


def _has_bare_labels(cells: Sequence[str]) -> bool:
    """As in "PER PER O LOC". Words and parts of speech are hardly ever "O"."""
    return _share(cells, OUTSIDE.__eq__) >= 0.1 and _share(cells, _LABEL.fullmatch) > 0.9


def _tag_test(cells: Sequence[str]) -> Callable[[str], bool]:
    """Among prefixed tags, a bare label is a slip or a word that has lost its tag."""
    inside = [cell for cell in cells if cell != OUTSIDE]
    if _share(cells, str.isdecimal) > 0.5:
        return str.isdecimal
    if inside and _share(inside, _is_prefixed) < 0.2 and _has_bare_labels(cells):
        return lambda cell: bool(_LABEL.fullmatch(cell))
    return _is_prefixed


def _is_prefixed(cell: str) -> bool:
    return parse_tag(cell) is not None


def _share(cells: Sequence[str], test: Callable[[str], object]) -> float:
    return sum(n for cell, n in Counter(cells).items() if test(cell)) / max(len(cells), 1)


def _note(word: int, tag: int, rivals: list[int]) -> str:
    taken = f"the words were taken from column {word + 1} and the tags from column {tag + 1}"
    if not rivals:
        return f"{taken}. To take others, change --columns {word + 1},{tag + 1}"
    other = rivals[0] + 1
    return f"{taken}. Column {other} has tags too; for those, give --columns {word + 1},{other}"
