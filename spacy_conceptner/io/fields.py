"""Picking the text and the id out of a row."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from . import limits
from .encodings import first_undecoded

_TEXT_NAMES = ("content", "contents", "body", "article", "document", "sentence", "abstract")
_ID_NAMES = ("id", "_id", "doc_id")
# Thai, Lao, Tibetan, Burmese, Khmer, Chinese and Japanese are written without spaces.
_TOKEN_CHARACTER = r"[^\s\u0e00-\u109f\u1780-\u17ff\u3040-\u9fff]"
_LONG_TOKEN = re.compile(rf"(?<!{_TOKEN_CHARACTER}){_TOKEN_CHARACTER}{{{limits.MAX_TOKEN + 1}}}")


class BadRecord(Exception):
    """The cause and fix of one record's fault. Whoever catches it adds the file and line."""


@lru_cache(maxsize=1024)
def _fold(name: str) -> str:
    return unicodedata.normalize("NFKC", name).replace("\ufeff", "").strip().casefold()


def named(columns: Iterable[str], names: Sequence[str]) -> list[str]:
    """The columns that have one of the lower-case names, in any case and with stray spaces."""
    return [column for column in columns if _fold(column) in names]


def text_columns(columns: Sequence[str], wanted: str | None) -> list[str]:
    """The columns with the best claim to hold the text."""
    if wanted is None:
        return named(columns, ["text"]) or named(columns, _TEXT_NAMES)
    return [column for column in columns if column == wanted] or named(columns, [_fold(wanted)])


def text_column(columns: Sequence[str], wanted: str | None) -> str:
    found = text_columns(columns, wanted)
    if len(found) == 1:
        return found[0]
    cause = "several columns could be" if found else "no column is"
    listed = ", ".join(repr(column[:40]) for column in columns[:30]) or "none"
    fix = "Rename one." if len(set(found)) < len(found) else "Name it with --text-field."
    raise BadRecord(
        f"{cause} {'the text' if wanted is None else repr(wanted)}; the columns are {listed}. {fix}"
    )


def id_columns(columns: Iterable[str]) -> list[str]:
    return sorted(named(columns, _ID_NAMES), key=lambda column: _ID_NAMES.index(_fold(column)))


def record_id(fields: dict[str, Any], default: str) -> str | int:
    for column in id_columns(fields):
        value = fields[column]
        if isinstance(value, float) and value.is_integer():  # as a data frame stores them
            return int(value)
        if not _is_null(value) and value != "":
            return value if type(value) is int else _decoded(str(value))
    return default


def checked_text(value: Any) -> str:
    """The value, unchanged, if it is a text that spaCy can take. Null is the empty text."""
    if _is_null(value):
        return ""
    if not isinstance(value, str):
        raise BadRecord(f"the text is of type {type(value).__name__}. Make it a string.")
    if len(value) > limits.MAX_RECORD:
        raise BadRecord(f"a text of over {limits.MAX_RECORD:,} characters. Split it.")
    if len(value) > limits.MAX_TOKEN and (match := _LONG_TOKEN.search(value)):
        raise BadRecord(
            f"over {limits.MAX_TOKEN:,} characters with no space, from {match[0][:20]!r} on. "
            "Remove them."
        )
    return _decoded(value)


def _decoded(text: str) -> str:
    offset = first_undecoded(text)
    if offset is not None:
        raise BadRecord(
            f"a damaged character after {text[max(offset - 30, 0) : offset]!r}. "
            "Mend it, or give the right --encoding."
        )
    return text


def _is_null(value: Any) -> bool:
    return value is None or (isinstance(value, float) and math.isnan(value))
