"""A JSON file that is one object around its records, as web services and pandas write it."""

from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from .fields import id_columns
from .json_rows import as_row
from .records import RawRecord
from .text_field import text_columns


def unwrapped(rows: Iterator[RawRecord], text_field: str | None) -> Iterator[RawRecord]:
    """The rows as they are, unless there is only one and it holds the others."""
    first = list(islice(rows, 1))
    inner = _inner_records(first[0].fields, text_field) if first else None
    if inner is not None:
        first += islice(rows, 1)
    if inner is None or len(first) > 1:
        yield from chain(first, rows)
        return
    for number, fields in enumerate(inner, 1):
        yield as_row(f"record {number}", fields)


def _inner_records(fields: dict[str, Any], text_field: str | None) -> list | None:
    if named := text_columns(list(fields), text_field):  # {"text": {"0": "...", "1": "..."}}
        if not all(isinstance(column, dict) for column in fields.values()):
            return None
        keys = list(fields[named[0]])
        if not (keys and all(key.isdecimal() for key in keys)):
            return None
        if len(keys) * len(fields) > 2 * sum(map(len, fields.values())):  # no table, mostly gaps
            fields = {name: fields[name] for name in [*named, *id_columns(fields)]}
        return [{name: column.get(key) for name, column in fields.items()} for key in keys]
    lists = [  # {"articles": [{"text": "..."}]}
        value
        for value in fields.values()
        if isinstance(value, list) and value and _are_records(value, text_field)
    ]
    return lists[0] if len(lists) == 1 else None


def _are_records(items: list, text_field: str | None) -> bool:
    if all(isinstance(item, dict) for item in items):
        return bool(text_columns(list(items[0]), text_field))
    # Pairs for spaCy 2, among which one annotation tool leaves null for a text that was skipped.
    pairs = [as_row("", item) for item in items if isinstance(item, list)]
    return bool(pairs) and all("entities" in pair.fields for pair in pairs)
