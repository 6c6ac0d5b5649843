"""Checking one gold span against its text."""

import unicodedata
from bisect import bisect_left
from functools import lru_cache
from itertools import accumulate
from typing import Any

from ..encodings import first_undecoded
from ..fields import BadRecord, named
from ..records import CharSpan

EXAMPLE = '"spans": [{"start": 0, "end": 5, "label": "LOC"}]'

# Ours and Prodigy's, then those of doccano and Label Studio.
_KEYS = (("start", "start_offset"), ("end", "end_offset"), ("label", "labels"))


def checked_span(item: Any, text: str) -> CharSpan:
    values, quoted = item, None
    if isinstance(item, dict):
        values = [item[key] for names in _KEYS for key in named(item, names)[:1]]
        quoted = item.get("text")
    match values:
        case [first, last, str(label) | [str(label), *_]] if _is_label(label):
            start, end = _offset(first), _offset(last)
        case _:
            raise BadRecord(f"{item!r:.80} is not a span. Write {EXAMPLE}.")
    if isinstance(quoted, str) and not is_quoted(quoted, text[start:end]):
        # Tools that run in a browser may count an emoji as two characters.
        start_16, end_16 = (bisect_left(_utf16_offsets(text), offset) for offset in (start, end))
        if is_quoted(quoted, text[start_16:end_16]):
            start, end = start_16, end_16
    if not 0 <= start < end <= len(text):
        raise BadRecord(
            f"the span from {start} to {end} is empty or outside its text of {len(text)} "
            "characters. Count offsets in characters, from 0."
        )
    if isinstance(quoted, str) and not is_quoted(quoted, text[start:end]):
        raise BadRecord(
            f"the span {quoted!r:.80} has the offsets of {text[start:end]!r:.80}. "
            "Count offsets in characters, from 0."
        )
    return start, end, unicodedata.normalize("NFC", label.strip())  # as the labels of seeds are


def is_quoted(quoted: str, words: str) -> bool:
    """Label Studio quotes a line end as a backslash and an n."""
    return words.split() in (quoted.split(), quoted.replace("\\n", " ").split())


def _is_label(label: str) -> bool:
    return bool(label.strip()) and first_undecoded(label) is None


def _offset(value: Any) -> int:
    """Spreadsheets and data frames turn 5 into "5" or 5.0."""
    digits = str(value).strip().removesuffix(".0")
    if not digits.isdecimal() or len(digits) > 18:
        raise BadRecord(f"the offset {value!r:.80} is not a whole number from 0. Mend it.")
    return int(digits)


@lru_cache(maxsize=1)
def _utf16_offsets(text: str) -> list[int]:
    return list(accumulate((1 + (letter > "\uffff") for letter in text), initial=0))
