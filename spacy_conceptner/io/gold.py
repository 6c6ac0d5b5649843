"""Gold files: documents with their true entities."""

import unicodedata
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from ..errors import ConceptnerError
from .binary import docbin_rows
from .conll import conll_rows
from .encodings import first_undecoded
from .fields import BadRecord, checked_text, named, record_id, text_column, text_columns
from .folders import find_files
from .json_rows import JSON_SUFFIXES, json_rows, looks_like_json
from .plain import peek
from .records import DETECTED, CharSpan, GoldRecord, ReadOptions, Row
from .skipping import whole_records
from .sources import Source, read_sources

# Ours and Prodigy's, then those of spaCy's JSON and of doccano.
_SPAN_LISTS = ("spans", "ents", "entities", "labels", "label")
_SPAN_KEYS = (("start", "start_offset"), ("end", "end_offset"), ("label",))
_EXAMPLE = '"spans": [{"start": 0, "end": 5, "label": "LOC"}]'


def read_gold(
    path: Path, options: ReadOptions = DETECTED, labels: Mapping[str, str] | None = None
) -> list[GoldRecord]:
    """Read JSON Lines, `.spacy` or CoNLL, or a folder of them. `labels` renames: GPE to LOC."""
    records = [
        record
        for file in find_files([path])
        for record in read_sources(file, lambda source: _records(source, options, labels or {}))
    ]
    if not records:
        raise ConceptnerError(f"{path} has no documents. Give JSON Lines, .spacy or CoNLL.")
    return records


def _rows(source: Source, encoding: str | None) -> Iterator[Row]:
    suffix = source.suffix()
    if suffix == ".spacy":
        yield from docbin_rows(source)
        return
    with source.open_text(encoding) as text:
        is_json = suffix in JSON_SUFFIXES or looks_like_json(peek(text))
        yield from (json_rows if is_json else conll_rows)(text, source.name)


def _records(
    source: Source, options: ReadOptions, labels: Mapping[str, str]
) -> Iterator[GoldRecord]:
    labelled = []

    def convert(row: Row, number: int) -> GoldRecord:
        text, items = _text(row, options.text_field), _span_list(row)
        spans = [_span(item, text, labels) for item in items or []]
        labelled.append(items is not None)
        return GoldRecord(record_id(row.fields, f"{source.short_name}:{number}"), text, spans)

    rows = _rows(source, options.encoding)
    yield from whole_records(rows, convert, source.name, options.skip_bad)
    # Some tools leave the key out of a record with no entities, but not out of every record.
    if labelled and not any(labelled):
        raise ConceptnerError(f"{source.name}: no record has spans. Give each {_EXAMPLE}.")


def _text(row: Row, text_field: str | None) -> str:
    # In `report`, --text-field may be meant for the corpus alone.
    wanted = text_field if text_columns(list(row.fields), text_field) else None
    return checked_text(row.fields[text_column(list(row.fields), wanted)])


def _span_list(row: Row) -> list | None:
    lists = (row.fields[key] for name in _SPAN_LISTS for key in named(row.fields, [name]))
    items = next(lists, None)
    if items is not None and not isinstance(items, list):
        raise BadRecord(f"the spans are not a list. Write {_EXAMPLE}.")
    return items


def _span(item: Any, text: str, labels: Mapping[str, str]) -> CharSpan:
    values, quoted = item, None
    if isinstance(item, dict):
        values = [item[key] for names in _SPAN_KEYS for key in named(item, names)[:1]]
        quoted = item.get("text")
    match values:
        case [first, last, str(label)] if label.strip() and first_undecoded(label) is None:
            start, end, label = _offset(first), _offset(last), label.strip()
        case _:
            raise BadRecord(f"{item!r:.80} is not a span. Write {_EXAMPLE}.")
    if not 0 <= start < end <= len(text):
        raise BadRecord(
            f"the span from {start} to {end} is empty or outside its text of {len(text)} "
            "characters. Count offsets in characters, from 0."
        )
    if isinstance(quoted, str) and quoted.split() != text[start:end].split():
        raise BadRecord(
            f"the span {quoted!r:.80} has the offsets of {text[start:end]!r:.80}. "
            "Count offsets in characters, from 0."
        )
    label = unicodedata.normalize("NFC", label)  # as the labels of seeds are
    return start, end, labels.get(label, label)


def _offset(value: Any) -> int:
    """Spreadsheets and data frames turn 5 into "5" or 5.0."""
    digits = str(value).strip().removesuffix(".0")
    if not digits.isdecimal() or len(digits) > 18:
        raise BadRecord(f"the offset {value!r:.80} is not a whole number from 0. Mend it.")
    return int(digits)
