"""The keys under which a gold record has its text, its tokens and its spans."""

import json
from collections.abc import Sequence
from typing import Any

from ..fields import BadRecord, named
from ..text_field import TextPicker, find_text, text_columns
from .spans import EXAMPLE

TEXTS = ("full_text", "source_text")  # beside those of a corpus
TOKEN_LISTS = ("tokens", "words", "tokenized_text")
# Ours and Prodigy's, then those of spaCy's JSON and of doccano.
SPAN_LISTS = ("spans", "ents", "entities", "labels", "label")
# These often hold something else, so they count only with a list.
OTHER_LISTS = ("ner", "annotations", "mentions", "privacy_mask", "extractions")


def has_text(fields: dict[str, Any], text_field: str | None) -> bool:
    try:
        return bool(_text_key(fields, text_field) or find_text(fields))
    except BadRecord:
        return False


def text_of(fields: dict[str, Any], text_field: str | None) -> str:
    return TextPicker(_text_key(fields, text_field), lambda _: None)(fields)


def is_record(fields: dict[str, Any]) -> bool:
    """Whether this is gold, although it has no key that a corpus's text would have."""
    own = named(fields, (*TEXTS, *TOKEN_LISTS, "annotation_id"))
    return any(not isinstance(fields[key], dict) for key in own)


def span_list(fields: dict[str, Any]) -> list | None:
    others = [value for value in _values(fields, OTHER_LISTS) if isinstance(value, list)]
    items = next(iter([*_values(fields, SPAN_LISTS), *others]), None)
    if isinstance(items, dict) and all(isinstance(names, list) for names in items.values()):
        return [{"text": name, "label": label} for label in items for name in items[label]]
    if items is not None and not isinstance(items, list):
        raise BadRecord(f"the spans are not a list. Write {EXAMPLE}.")
    return items


def flat_list(fields: dict[str, Any], names: Sequence[str]) -> list | None:
    """The first list under these keys that holds neither lists nor objects."""
    lists = (fields[key] for name in names for key in named(fields, [name]))
    flat = (
        v for v in lists if isinstance(v, list) and not any(isinstance(i, dict | list) for i in v)
    )
    return next(flat, None)


def unpacked(value: Any) -> Any:
    """A table holds a list as JSON in a cell."""
    if not isinstance(value, str) or not (value == "" or value.startswith("[")):
        return value
    try:
        return json.loads(value or "[]")
    except (ValueError, RecursionError):
        return value


def _text_key(fields: dict[str, Any], text_field: str | None) -> str | None:
    """The key of the record's text, or None to have it found as in a corpus.

    `text_field` need not be there: in `report`, the user may have meant it for the corpus alone.
    """
    choices = (text_field, None, *TEXTS)
    return next((wanted for wanted in choices if text_columns(list(fields), wanted)), None)


def _values(fields: dict[str, Any], names: Sequence[str]) -> list[Any]:
    return [unpacked(fields[key]) for name in names for key in named(fields, [name])]
