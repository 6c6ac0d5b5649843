"""Reading a user's labelled documents, and settling the labels that contradict each other."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.gold.reading import read_gold, read_gold_objects
from spacy_conceptner.formats.records import CharSpan, GoldRecord, ReadOptions
from spacy_conceptner.formats.run import listed, warn
from spacy_conceptner.formats.seeds.types import BANNED, OTHER
from .examples import labels_of

_LINE = "\n  "


def read_examples(given: Sequence[str | Mapping], encoding: str | None = None) -> list[GoldRecord]:
    """One record for each distinct text, with spans that do not overlap."""
    how = ReadOptions(encoding=encoding)
    paths = [item for item in given if isinstance(item, str)]
    records = [record for path in paths for record in read_gold(Path(path), how)]
    if dicts := [item for item in given if not isinstance(item, str)]:
        records += read_gold_objects(dicts, "examples")
    if given and not labels_of(records) - {OTHER}:
        raise ConceptnerError(
            f"The examples in {listed(paths) or 'the list'} label no name. Give documents with "
            "labelled names, or leave --examples out."
        )
    if BANNED in labels_of(records):
        raise ConceptnerError(f"{BANNED} cannot be a type. Rename that label in the examples.")
    return _merged(_flattened(records))


def _flattened(records: list[GoldRecord]) -> list[GoldRecord]:
    flat, notes = [], []
    for record in records:
        kept: list[CharSpan] = []
        for span in sorted(dict.fromkeys(record.spans), key=lambda span: span[0] - span[1]):
            if rival := _overlapped(span, kept):
                notes.append(f"{record.id}: {_shown(record, rival)}, not {_shown(record, span)}")
            else:
                kept.append(span)
        flat.append(record._replace(spans=sorted(kept)))
    if notes:
        warn(f"Spans of the examples overlap, and the longer was kept:\n  {listed(notes, _LINE)}")
    return flat


def _merged(records: list[GoldRecord]) -> list[GoldRecord]:
    """A text that comes twice has the spans of both records. Where those differ, the later wins."""
    by_text: dict[str, GoldRecord] = {}
    notes = []
    for record in records:
        spans = list(record.spans)
        if earlier := by_text.get(record.text):
            for span in earlier.spans:
                if not (rival := _overlapped(span, record.spans)):
                    spans.append(span)
                elif rival != span:
                    kept, dropped = _shown(record, rival), _shown(record, span)
                    notes.append(f"{kept} of {record.id}, not {dropped} of {earlier.id}")
        by_text[record.text] = record._replace(spans=sorted(spans))
    if notes:
        warn(
            "The examples have the same text with different labels, and the later was kept:\n  "
            + listed(notes, _LINE)
        )
    return list(by_text.values())


def _overlapped(span: CharSpan, others: list[CharSpan]) -> CharSpan | None:
    return next((other for other in others if other[0] < span[1] and span[0] < other[1]), None)


def _shown(record: GoldRecord, span: CharSpan) -> str:
    return f'"{record.text[span[0] : span[1]]}" ({span[2]})'
