"""The text and spans of each record, as annotation tools and datasets lay it out."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any

from spacy_conceptner.errors import ConceptnerError, warn
from ..fields import BadRecord, checked_text, named, record_id
from ..records import GoldRecord, RawRecord, ReadOptions
from ..skipping import whole_records
from ..source import Source
from .keys import SPAN_LISTS, TOKEN_LISTS, flat_list, has_text, span_list, text_of
from .label_studio import label_studio_task
from .layout import TAG_NAMES
from .names import with_offsets
from .offsets import Note, checked_spans
from .spans import EXAMPLE
from .tags import Token, join, named_tag
from .task import LeftOut, Task, Version
from .token_spans import shows_inclusive_ends, token_spans, token_task

Versioned = tuple[GoldRecord, Version | None]


def gold_records(
    rows: Iterable[RawRecord], source: Source, options: ReadOptions
) -> Iterator[Versioned]:
    rows, note = list(rows), partial(source.run.note, source.name)
    inclusive = shows_inclusive_ends(rows, options.text_field)
    left_out: Counter[str] = Counter()
    tasks = []

    def convert(row: RawRecord, number: int) -> Versioned | None:
        try:
            task = _read_task(row.fields, options, inclusive, note)
        except LeftOut as reason:
            left_out[str(reason)] += 1
            return None
        tasks.append(task)
        name = _id(row.fields, f"{source.short_name}:{number}")
        return GoldRecord(name, task.text, task.spans or []), task.version

    yield from filter(None, whole_records(iter(rows), convert, source.name, options.skip_bad))
    # Some tools leave the key out of a record with no entities, but not out of every record.
    if tasks and all(task.spans is None for task in tasks):
        raise ConceptnerError(f"{source.name}: no record has spans. Give each {EXAMPLE}.")
    if left_out:
        reasons = ", ".join(f"{count:,} {reason}" for reason, count in left_out.items())
        warn(f"{source.name}: left out {left_out.total():,} of its tasks ({reasons}).")
    if any(task.is_predicted for task in tasks):
        warn(
            f"{source.name} has a model's predictions and no annotations, and those were taken "
            "for gold. Correct them in Label Studio, and give its export."
        )


def _read_task(fields: dict[str, Any], options: ReadOptions, inclusive: bool, note: Note) -> Task:
    answer = fields.get("answer")  # Prodigy's
    if answer in ("reject", "ignore"):
        raise LeftOut("rejected" if answer == "reject" else "ignored")
    if tokens := _tagged_tokens(fields, options.tag_names):
        text, tagged = join([tokens])
        return Task(text, checked_spans(tagged, checked_text(text)))
    if task := label_studio_task(fields, options.text_field, note):
        return task
    if found := token_spans(fields, options.text_field):
        return token_task(found, inclusive, note)
    text, items = text_of(fields, options.text_field), span_list(fields)
    if items is None and answer != "accept":
        return Task(text, None)
    kept = [s for s in items or () if not (isinstance(s, dict) and s.get("answer") == "reject")]
    spans = with_offsets([_extracted(item) for item in kept], text)
    return Task(text, checked_spans(spans, text), _prodigy_version(fields))


def _extracted(item: Any) -> Any:
    """An extraction of LangExtract as a span. Its text may differ from that at its offsets."""
    match item:
        case {"extraction_class": label, "char_interval": {"start_pos": int(a), "end_pos": b}}:
            return [a, b, label]
        case {"extraction_class": label, "extraction_text": name}:
            return {"text": name, "label": label}
    return item


def _prodigy_version(fields: dict[str, Any]) -> Version | None:
    """Annotators who share a dataset each answer the same task. It is stored in their order."""
    is_shared = "_task_hash" in fields and {"_annotator_id", "_session_id"} & {*fields}
    return Version(("Prodigy", str(fields["_task_hash"])), ()) if is_shared else None


def _tagged_tokens(fields: dict[str, Any], tag_names: Sequence[str]) -> list[Token] | None:
    """Lists of words and of tags, as Hugging Face's datasets have them."""
    words, tags = (flat_list(fields, names) for names in (TOKEN_LISTS, TAG_NAMES))
    if words is None or tags is None or not all(isinstance(word, str) for word in words):
        return None
    lists = [fields[key] for key in named(fields, SPAN_LISTS) if isinstance(fields[key], list)]
    has_spans = any(all(isinstance(item, dict | list) for item in items) for items in lists)
    if has_spans and has_text(fields, None):  # which keep the text's own spacing
        return None
    if tags is fields.get("ner") and not tags:  # an empty list of spans
        return None
    if len(words) != len(tags):
        raise BadRecord(f"{len(words)} tokens and {len(tags)} tags. Give each token one tag.")
    pairs = zip(words, tags, strict=True)
    return [Token(word, named_tag(tag, tag_names)) for word, tag in pairs] or [Token("", "O")]


def _id(fields: dict[str, Any], default: str) -> str | int:
    """Our exports keep a document's id where the annotation tool hands it back."""
    match fields:
        case {"meta": {"id": str() | int() as own}} | {"document_id": own} if "id" not in fields:
            return record_id({"id": own}, default)
    return record_id(fields, default)
