"""An entry as the JSON object on its line.

{"name": "Muse", "label": "BAND"}
{"name": "Alice", "label": "BAND", "mended": "Alice in Chains"}
{"name": "Blur", "label": null, "sentence": ["", "Blur", " the photo."], "types": ["BAND"]}
{"text": "Muse played.", "spans": [{"start": 0, "end": 4, "label": "BAND"}], "types": ["BAND"]}
{"name": "Postgres", "same_as": "PostgreSQL", "action": "k7-12"}
{"name": "Muse", "undo": "label"}
{"retract": "k7-12"}
"""

import math
import unicodedata
from dataclasses import MISSING, fields
from itertools import pairwise
from typing import Any

from .entries import (
    Answer,
    Entry,
    Grouping,
    LabelledSentence,
    ModelResult,
    Retraction,
    Sentence,
    Skip,
    Undo,
)

# The key that tells each class of entry.
_CLASSES: dict[str, type[Entry]] = {
    "undo": Undo,
    "label": Answer,
    "spans": LabelledSentence,
    "same_as": Grouping,
    "skipped": Skip,
    "retract": Retraction,
    "trained": ModelResult,
}
_FIELDS = {each: sorted(fields(each), key=lambda f: bool(f.kw_only)) for each in _CLASSES.values()}
_SPAN_KEYS = ("start", "end", "label")


def to_json(entry: Entry) -> dict[str, Any]:
    """Plain data, without the optional keys that are empty."""
    data = {
        field.name: value
        for field in _FIELDS[type(entry)]
        if (value := getattr(entry, field.name)) or field.default is MISSING
    }
    if "spans" in data:
        data["spans"] = [dict(zip(_SPAN_KEYS, span, strict=True)) for span in data["spans"]]
    return data


def from_json(data: object) -> Entry:
    """Raises ValueError with what is wrong."""
    if not isinstance(data, dict):
        raise ValueError("it is not an object with a `name` or a `text`")
    entry_class = next((_CLASSES[key] for key in _CLASSES if key in data), None)
    if entry_class is None:
        raise ValueError(f"it has no `{'spans' if 'text' in data else 'label'}`")
    for field in _FIELDS[entry_class]:
        may_be_null = field.default is not MISSING or field.name in ("label", "same_as")
        if not may_be_null and data.get(field.name) is None:
            raise ValueError(f"it has no `{field.name}`")
    if unknown := data.keys() - {field.name for field in _FIELDS[entry_class]}:
        raise ValueError(f"it has the unknown key `{min(unknown)}`")
    values = {key: _checked(key, value) for key, value in data.items()}
    if entry_class is Skip or data.get("undo") in ("skipped", "spans"):
        values["name"] = _encodable(data["name"])  # it may be a sentence, with its own spaces
    if entry_class is LabelledSentence:
        values["spans"] = _spans(data["spans"], values["text"])
    return entry_class(**values)


def tidy(text: str) -> str:
    """In NFC and with single spaces, as names and labels are elsewhere."""
    return " ".join(unicodedata.normalize("NFC", _encodable(text)).split())


def _encodable(text: str) -> str:
    return text.encode(errors="replace").decode()


def _checked(key: str, value: object) -> Any:
    if key == "skipped":
        if value is not True:
            raise ValueError("its `skipped` is not true")
        return value
    if key == "undo" and value not in ("label", "spans", "same_as", "skipped"):
        raise ValueError('its `undo` is not "label", "spans", "same_as" or "skipped"')
    if key in ("seen", "types", "spans"):
        if not isinstance(value, list | tuple):
            raise ValueError(f"its `{key}` is not a list")
        if key == "types":
            return tuple(_string(key, label) for label in value)
        return tuple(map(_sentence, value)) if key == "seen" else value
    if value is None:
        return None
    if key == "sentence":
        return _sentence(value)
    if key == "context":
        if not isinstance(value, list | tuple) or [type(part) for part in value] != [str] * 2:
            raise ValueError("its `context` is not two strings: before and after")
        return tuple(map(_encodable, value))
    if key == "result":
        if not isinstance(value, dict):
            raise ValueError("its `result` is not an object")
        return value
    if key == "sample":
        if not isinstance(value, int | float) or not 0 < value < math.inf:
            raise ValueError("its `sample` is not a number above 0")
        return value
    if key == "id" and isinstance(value, str | int):
        return _encodable(str(value))
    tidied = _string(key, value)
    return _encodable(str(value)) if key == "text" else tidied  # spans count a text's characters


def _string(key: str, value: object) -> str:
    if not isinstance(value, str) or not (tidied := tidy(value)):
        raise ValueError(f"its `{key}` is empty or not a string")
    return tidied


def _sentence(value: object) -> Sentence:
    if not isinstance(value, list | tuple) or [type(part) for part in value] != [str] * 3:
        raise ValueError("a sentence is not three strings: before, match and after")
    return Sentence(*map(_encodable, value))


def _spans(given: list[Any], text: str) -> tuple[tuple[int, int, str], ...]:
    spans = []
    for span in given:
        start, end, label = map(span.get, _SPAN_KEYS) if isinstance(span, dict) else [None] * 3
        if type(start) is not int or type(end) is not int or not 0 <= start < end <= len(text):
            raise ValueError("a span has no `start` and `end` inside the `text`")
        spans.append((start, end, _string("label", label)))
    if any(second[0] < first[1] for first, second in pairwise(sorted(spans))):
        raise ValueError("two of its spans overlap")
    return tuple(spans)
