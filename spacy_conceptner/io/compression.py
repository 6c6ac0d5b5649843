"""A JSON file that is one object around its records, as web services and pandas write it."""

from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from .fields import id_columns, text_columns
from .records import Row


def unwrapped(rows: Iterator[Row], text_field: str | None) -> Iterator[Row]:
    """The rows as they are, unless there is only one and it holds the others."""
    first = list(islice(rows, 1))
    inner = _inner_records(first[0].fields, text_field) if first else None
    if inner is not None:
        first += islice(rows, 1)
    if inner is None or len(first) > 1:
        yield from chain(first, rows)
        return
    for number, fields in enumerate(inner, 1):
        yield Row(f"record {number}", fields)


def _inner_records(fields: dict[str, Any], text_field: str | None) -> list[dict] | None:
    if named := text_columns(list(fields), text_field):  # {"text": {"0": "...", "1": "..."}}
        if not all(isinstance(column, dict) for column in fields.values()):
            return None
        keys = list(fields[named[0]])
        if not (keys and all(key.isdecimal() for key in keys)):
            return None
        wanted = [*named, *id_columns(fields)]
        return [{name: fields[name].get(key) for name in wanted} for key in keys]
    lists = [  # {"articles": [{"text": "..."}]}
        value
        for value in fields.values()
        if isinstance(value, list)
        and value
        and all(isinstance(item, dict) for item in value)
        and text_columns(list(value[0]), text_field)
    ]
    return lists[0] if len(lists) == 1 else None
