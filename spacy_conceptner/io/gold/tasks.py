"""The text and spans of one record, as annotation tools and datasets lay it out."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple

from ..fields import BadRecord, checked_text, is_null, named
from ..text_field import TextPicker, text_columns
from .layout import TAG_NAMES
from .spans import EXAMPLE
from .tags import Token, join, named_tag

TOKEN_LISTS = ("tokens", "words")
# Ours and Prodigy's, then those of spaCy's JSON and of doccano.
SPAN_LISTS = ("spans", "ents", "entities", "labels", "label")


class Task(NamedTuple):
    text: str
    spans: list | None  # not yet checked; None if the record has no key for them
    is_predicted: bool = False  # by a model, and never corrected


class LeftOut(Exception):
    """The annotator did not vouch for this record. The argument says why, in a word or two."""


def read_task(fields: dict[str, Any], text_field: str | None, tag_names: Sequence[str]) -> Task:
    if isinstance(fields.get("data"), dict) and {"annotations", "completions", "predictions"} & {
        *fields
    }:
        return _label_studio(fields, text_field)
    answer = fields.get("answer")  # Prodigy's
    if answer in ("reject", "ignore"):
        raise LeftOut("rejected" if answer == "reject" else "ignored")
    if tokens := _tagged_tokens(fields, tag_names):
        text, found = join([tokens])
        return Task(checked_text(text), found)
    text, spans = _text(fields, text_field), _span_list(fields)
    if spans is None and (answer == "accept" or fields.get("annotation_id")):
        spans = []
    elif "annotation_id" in fields and not spans and not fields["annotation_id"]:
        raise LeftOut("not annotated")
    kept = [s for s in spans or () if not (isinstance(s, dict) and s.get("answer") == "reject")]
    return Task(text, None if spans is None else kept)


def _text(fields: dict[str, Any], text_field: str | None) -> str:
    # In `report`, --text-field may be meant for the corpus alone.
    wanted = text_field if text_columns(list(fields), text_field) else None
    return TextPicker(wanted, lambda _: None)(fields)


def _span_list(fields: dict[str, Any]) -> list | None:
    known = [_unpacked(fields[key]) for name in SPAN_LISTS for key in named(fields, [name])]
    # In Label Studio's JSON-MIN the key is whatever the project calls its labels.
    others = [value for value in map(_unpacked, fields.values()) if _are_regions(value)]
    items = next(iter(others or known), None)
    if items is not None and not isinstance(items, list):
        raise BadRecord(f"the spans are not a list. Write {EXAMPLE}.")
    return items


def _unpacked(value: Any) -> Any:
    """A table holds a list as JSON in a cell."""
    if not isinstance(value, str) or not (value == "" or value.startswith("[")):
        return value
    try:
        return json.loads(value or "[]")
    except (ValueError, RecursionError):
        return value


def _are_regions(value: Any) -> bool:
    if not (isinstance(value, list) and value):
        return False
    return all(isinstance(item, dict) and {"start", "end", "labels"} <= {*item} for item in value)


def _tagged_tokens(fields: dict[str, Any], tag_names: Sequence[str]) -> list[Token] | None:
    """Lists of words and of tags, as Hugging Face's datasets have them."""
    words, tags = (_flat_list(fields, names) for names in (TOKEN_LISTS, TAG_NAMES))
    if words is None or tags is None or not all(isinstance(word, str) for word in words):
        return None
    lists = [fields[key] for key in named(fields, SPAN_LISTS) if isinstance(fields[key], list)]
    has_spans = any(all(isinstance(item, dict | list) for item in items) for items in lists)
    if has_spans and text_columns(list(fields), None):  # which keep the text's own spacing
        return None
    if len(words) != len(tags):
        raise BadRecord(f"{len(words)} tokens and {len(tags)} tags. Give each token one tag.")
    pairs = zip(words, tags, strict=True)
    return [Token(word, named_tag(tag, tag_names)) for word, tag in pairs] or [Token("", "O")]


def _flat_list(fields: dict[str, Any], names: Sequence[str]) -> list | None:
    lists = (fields[key] for name in names for key in named(fields, [name]))
    flat = (
        v for v in lists if isinstance(v, list) and not any(isinstance(i, dict | list) for i in v)
    )
    return next(flat, None)


def _label_studio(fields: dict[str, Any], text_field: str | None) -> Task:
    """The annotation that is marked as ground truth, or else the last."""
    is_predicted = not {"annotations", "completions"} & {*fields}
    given = (
        fields["predictions"]
        if is_predicted
        else fields.get("annotations", fields.get("completions"))
    )
    done = [a for a in _objects(given) if not (a.get("was_cancelled") or a.get("skipped"))]
    if not done:
        raise LeftOut("skipped" if given else "not annotated")
    chosen = max(
        reversed(done), key=lambda a: (bool(a.get("ground_truth")), str(a.get("updated_at")))
    )
    regions = [r.get("value") for r in _objects(chosen.get("result")) if r.get("type") == "labels"]
    data = fields["data"]
    strings = [value for value in data.values() if isinstance(value, str)]
    if len(strings) == 1:  # under whatever name the project gave it
        return Task(checked_text(strings[0]), regions, is_predicted)
    inner = text_field.removeprefix("data.") if text_field else None
    return Task(_text(data, inner), regions, is_predicted)


def _objects(value: Any) -> list[dict[str, Any]]:
    if is_null(value):
        return []
    if not (isinstance(value, list) and all(isinstance(item, dict) for item in value)):
        raise BadRecord(f"{value!r:.80} is not as Label Studio writes it. Export the tasks again.")
    return value
