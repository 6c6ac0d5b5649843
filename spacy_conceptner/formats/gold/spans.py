"""The parts of one gold span, under the keys that tools and datasets give them."""

import unicodedata
from typing import Any, NamedTuple

from ..encodings import first_undecoded
from ..fields import BadRecord, fold

EXAMPLE = '"spans": [{"start": 0, "end": 5, "label": "LOC"}]'

# Keys in lower case and without "_", the likeliest first.
_STARTS, _ENDS = (
    [
        key
        for word in words
        for unit in ("", "offset", "position", "pos", "char", "index", "idx")
        for key in (word + unit, unit + word)
    ]
    for words in (("start", "begin"), ("end",))
)
_PAIRS = ("span", "charspan", "offsets", "offset", "position", "range")
_LABELS = ("label", "labels", "entitytype", "entitygroup", "type", "tag", "category", "entity")
_QUOTES = ("text", "entityvalue")
_NAMES = ("name", "value", "mention", "word", "entity")  # may be "New York" for "NYC"


class Span(NamedTuple):
    """A span as its file has it, before its offsets are checked."""

    start: int
    end: int
    label: str
    quote: str | None = None  # its text, if the file repeats it


def read_span(item: Any, text: str) -> Span:
    values, quote = item, None
    if isinstance(item, dict):
        # Parquet gives each span every key that any span has.
        fields = {fold(k).replace("_", ""): v for k, v in item.items() if v is not None}
        label_key = next((key for key in _LABELS if key in fields), "")
        label = fields.pop(label_key, None)
        values, quote = [*_offsets(fields), label], _single(_first(fields, _QUOTES))
        name = _first(fields, _NAMES)
        if quote is None and label_key != "label" and isinstance(name, str) and name in text:
            quote = name
    match values:
        case [first, last, str(label) | [str(label), *_]] if _is_label(label):
            label = unicodedata.normalize("NFC", label.strip())  # as the labels of seeds are
            quote = quote if isinstance(quote, str) else None
            return Span(_offset(first), _offset(last), label, quote)
    raise BadRecord(f"{item!r:.80} is not a span. Write {EXAMPLE}.")


def _offsets(fields: dict[str, Any]) -> list[Any]:
    """The span's start and end. One in pieces runs from its first piece to its last."""
    start, end = _first(fields, _STARTS), _first(fields, _ENDS)
    if start is not None and end is not None:
        return [start, end]
    pair = _first(fields, _PAIRS)
    match pair:
        case [[start, _], *_] if isinstance(pair[-1], list):
            return [start, *pair[-1][1:]]
        case list():
            return pair
        case {"start": start, "end": end}:
            return [start, end]
    if "length" in fields and (start := pair if start is None else start) is not None:
        return [start, _offset(start) + _offset(fields["length"])]
    return []


def _first(fields: dict[str, Any], keys: tuple[str, ...] | list[str]) -> Any:
    return next((fields[key] for key in keys if key in fields), None)


def _single(value: Any) -> Any:
    return value[0] if isinstance(value, list) and len(value) == 1 else value


def _is_label(label: str) -> bool:
    return bool(label.strip()) and first_undecoded(label) is None


def _offset(value: Any) -> int:
    """Spreadsheets and data frames turn 5 into "5" or 5.0."""
    digits = str(value).strip().removesuffix(".0")
    if not digits.isdecimal() or len(digits) > 18:
        raise BadRecord(f"the offset {value!r:.80} is not a whole number from 0. Correct it.")
    return int(digits)
