"""The id of a row, and the checks on its text."""

import math
import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from numbers import Integral
from typing import Any

from spacy_conceptner.errors import ConceptnerError
from . import limits
from .encodings import first_undecoded

_ID_NAMES = ("id", "_id", "doc_id")
# Thai, Lao, Tibetan, Burmese, Khmer, Chinese and Japanese are written without spaces.
_TOKEN_CHARACTER = r"[^\s\u0e00-\u109f\u1780-\u17ff\u3040-\u9fff]"
_LONG_TOKEN = re.compile(rf"(?<!{_TOKEN_CHARACTER}){_TOKEN_CHARACTER}{{{limits.MAX_TOKEN + 1}}}")


class BadRecord(Exception):
    """The cause and fix of one record's fault. Whoever catches it adds the file and line."""


@lru_cache(maxsize=1024)
def fold(name: str) -> str:
    return unicodedata.normalize("NFKC", name).replace("\ufeff", "").strip().casefold()


def named(columns: Iterable[str], names: Sequence[str]) -> list[str]:
    """The columns that have one of the lower-case names, in any case and with stray spaces."""
    return [column for column in columns if fold(column) in names]


def id_columns(columns: Collection[str], wanted: str | None = None) -> list[str]:
    if wanted is not None:
        return [wanted] if wanted in columns else named(columns, [fold(wanted)])
    return sorted(named(columns, _ID_NAMES), key=lambda column: _ID_NAMES.index(fold(column)))


def require_id_column(columns: Collection[str], wanted: str | None, where: str) -> None:
    if wanted is not None and not id_columns(columns, wanted):
        listed = ", ".join(repr(column[:60]) for column in list(columns)[:30]) or "none"
        raise ConceptnerError(
            f"{where} has no column {wanted!r}; its columns are {listed}. Change --id-field."
        )


def record_id(fields: dict[str, Any], default: str | int, wanted: str | None = None) -> str | int:
    for column in id_columns(fields, wanted):
        value = fields[column]
        if isinstance(value, float) and value.is_integer():  # as a data frame stores them
            return int(value)
        if not is_null(value) and str(value) != "":
            is_number = isinstance(value, Integral) and not isinstance(value, bool)
            return int(value) if is_number else _decoded(str(value))
    return default


def checked_text(value: Any) -> str:
    """The value, unchanged, if it is a text that spaCy can take. Null is the empty text."""
    if is_null(value):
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
            "Correct it, or give the right --encoding."
        )
    return text


def is_null(value: Any) -> bool:
    """None, NaN, and the missing values of pandas."""
    is_nan = isinstance(value, float) and math.isnan(value)
    return value is None or is_nan or type(value).__name__ in ("NAType", "NaTType")
