"""Label Studio's exports: JSON, JSON-MIN, CSV, and the annotations that it writes to a storage."""

import re
from collections import defaultdict
from typing import Any

from ..fields import BadRecord, checked_text, fold, is_null, named
from ..records import CharSpan
from .keys import SPAN_LISTS, has_text, text_of, unpacked
from .offsets import Note, checked_spans, quotes_fit
from .task import LeftOut, Task, Version

# What JSON-MIN and CSV add to a task's own fields.
_ADDED = {
    *("id", "annotator", "annotation_id", "created_at", "updated_at", "lead_time", "agreement"),
    *("ground_truth", "was_cancelled"),
}
# The controls that can give a region its type. Beside `labels`, the others only describe it.
_CONTROLS = ("labels", "taxonomy", "choices")
_NOT_IN_TEXT = "with regions in HTML or in paragraphs, which are not read"
# With valueType="url", a task holds only the address of its text.
_ADDRESS = re.compile(r"(?:[\w-]+://|/data/)\S+|\S+\.txt")

Regions = dict[str, list[dict[str, Any]]]  # by the control, or by the text that they are in


def label_studio_task(fields: dict[str, Any], text_field: str | None, note: Note) -> Task | None:
    """The record as a task, or None if it is not from Label Studio."""
    match fields:
        case {"task": {"data": dict()} as task, "result": _}:
            return _from_json(task | {"annotations": [fields]}, text_field, note)
        case {"data": dict()} if {"annotations", "completions", "predictions"} & {*fields}:
            return _from_json(fields, text_field, note)
    fields = {_own_name(key): value for key, value in fields.items()}
    lists = {key: unpacked(value) for key, value in fields.items()}
    regions = {key: value for key, value in lists.items() if _are_regions(value)}
    if not regions and ("annotation_id" not in fields or _has_other_spans(fields)):
        return None
    if not regions and not fields["annotation_id"]:
        raise LeftOut("not annotated")
    if _is_set(fields.get("was_cancelled")):
        raise LeftOut("skipped")
    data = {k: v for k, v in fields.items() if k not in _ADDED and k not in regions}
    version = _version(fields.get("id"), fields) if "annotation_id" in fields else None
    return Task(*_text_and_spans(data, regions, text_field, note), version)


def _from_json(fields: dict[str, Any], text_field: str | None, note: Note) -> Task:
    """The annotation that is marked as ground truth, or else the last."""
    key = next(key for key in ("annotations", "completions", "predictions") if key in fields)
    given = _objects(fields[key])
    done = [a for a in given if not (a.get("was_cancelled") or a.get("skipped"))]
    if not done:
        raise LeftOut("skipped" if given else "not annotated")
    chosen = max(reversed(done), key=_rank)
    regions: Regions = defaultdict(list)
    for result in _objects(chosen.get("result")):
        if result.get("type") == "labels" or _are_regions([result.get("value")]):
            regions[str(result.get("to_name"))] += _objects([result.get("value")])
    inner = text_field.removeprefix("data.") if text_field else None
    text, spans = _text_and_spans(fields["data"], regions, inner, note)
    if key == "predictions":
        return Task(text, spans, is_predicted=True)
    return Task(text, spans, _version(fields.get("id"), chosen))


def _own_name(key: str) -> str:
    """Label Studio's spelling of a header that was retyped, such as "Annotation ID"."""
    own = fold(key).replace(" ", "_")
    return own if own in _ADDED else key


def _version(task: Any, annotation: dict[str, Any]) -> Version | None:
    return None if is_null(task) else Version(("Label Studio", str(task)), _rank(annotation))


def _rank(annotation: dict[str, Any]) -> tuple[bool, str]:
    return _is_set(annotation.get("ground_truth")), str(annotation.get("updated_at") or "")


def _is_set(flag: Any) -> bool:
    return str(flag).lower() in ("true", "1")


def _text_and_spans(
    data: dict[str, Any], regions: Regions, text_field: str | None, note: Note
) -> tuple[str, list[CharSpan]]:
    """Where regions lie in further fields, such as a title, those follow as paragraphs."""
    if any("startOffset" in region for group in regions.values() for region in group):
        raise LeftOut(_NOT_IN_TEXT)
    strings = {key: value for key, value in data.items() if isinstance(value, str) and value}
    # A lone string is the text, under whatever name the project gave it.
    is_lone = len(strings) == 1 and not has_text(data, text_field)
    main = checked_text(*strings.values()) if is_lone else text_of(data, text_field)
    if _ADDRESS.fullmatch(main):
        raise LeftOut("with only the address of their text; import the texts themselves")
    by_text: dict[str, list[dict[str, Any]]] = {main: []}
    for name, group in regions.items():
        typed = [_typed(region) for region in group]
        likeliest = main if text_field else strings.get(name, main)
        choices = map(checked_text, [likeliest, main, *strings.values()])
        text = next((text for text in choices if quotes_fit(_labelled(typed), text)), main)
        by_text.setdefault(text, []).extend(typed)
    spans, offset = [], 0
    for text, group in by_text.items():
        found = checked_spans(_entities(group, note), text, note)
        spans += [(offset + start, offset + end, label) for start, end, label in found]
        offset += len(text) + 2
    return "\n\n".join(by_text), spans


def _typed(region: dict[str, Any]) -> dict[str, Any]:
    """The region with its `label`, and the `control` that gave it. A taxonomy's is the leaf."""
    span = {key: region.get(key) for key in ("start", "end", "text")}
    for control in _CONTROLS:
        match region.get(control):
            case [[*_, label], *_] | [label, *_] | (str() as label):
                return span | {"label": label, "control": control}
    return span


def _labelled(regions: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return [region for region in regions if "label" in region]


def _entities(regions: list[dict[str, Any]], note: Note) -> list[dict[str, Any]]:
    """The regions' entities. Label Studio repeats a region for each control that labels it."""
    places: dict[str, list[dict[str, Any]]] = defaultdict(list)
    for region in regions:
        places[f"{region['start']} {region['end']}"].append(region)
    entities = []
    for group in map(_labelled, places.values()):
        if not group:
            note("some regions have no label, and were left out.")
        best = min((region["control"] for region in group), key=_CONTROLS.index, default=None)
        entities += [region for region in group if region["control"] == best]
    return entities


def _are_regions(value: Any) -> bool:
    return _are_objects(value) and all(
        {"start", "end"} <= {*item} and not {*item}.isdisjoint((*_CONTROLS, "startOffset"))
        for item in value
    )


def _has_other_spans(fields: dict[str, Any]) -> bool:
    """Whether the record has spans in another tool's layout, despite its `annotation_id`."""
    lists = (unpacked(fields[key]) for key in named(fields, SPAN_LISTS))
    return any(isinstance(v, list) and v and isinstance(v[0], dict | list) for v in lists)


def _are_objects(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(v, dict) for v in value)


def _objects(value: Any) -> list[dict[str, Any]]:
    if is_null(value) or value == []:
        return []
    if not _are_objects(value):
        raise BadRecord(f"{value!r:.80} is not as Label Studio writes it. Export the tasks again.")
    return value
