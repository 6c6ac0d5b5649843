"""From a gold file, folder or archive to its records."""

import io
import json
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import groupby, islice
from pathlib import Path
from typing import Any

from spacy_conceptner.errors import ConceptnerError, warn
from ..binary import docbin_rows, parquet_rows
from ..documents.reading import converted
from ..fields import named
from ..folders import find_files
from ..json_rows import as_row, json_rows, looks_like_json
from ..json_wrappers import unwrapped
from ..plain import numbered_lines, peek
from ..records import DETECTED, GoldRecord, RawRecord, ReadOptions, Unreadable
from ..run import Run, listed
from ..source import Allowance, Source
from ..sources import read_sources, reporting
from ..tables import csv_rows, table_rows
from ..text_field import text_columns
from .brat import brat_row
from .columns import Line, column_rows, split_lines
from .keys import OTHER_LISTS, SPAN_LISTS, TEXTS, TOKEN_LISTS, is_record
from .layout import TAG_NAMES
from .records import Versioned, gold_records
from .task import best_versions
from .webanno import is_webanno, webanno_row, webanno_version

_FORMATS = "JSON, CoNLL, CSV, Parquet, brat, WebAnno or .spacy"
# A text a row, as in Label Studio's CSV, and not a token a row.
_SPANS_IN_A_CELL = re.compile(r'"\[ ?(\{ ?""\w+"":|\[\d+, ?\d+,)')


def read_gold(
    path: Path, options: ReadOptions = DETECTED, labels: Mapping[str, str] | None = None
) -> list[GoldRecord]:
    """Read a file, a folder or an archive of gold. `labels` renames: GPE to LOC."""
    with Run() as run:
        given = _with_its_pair(Path(path))
        files = find_files(given)
        sources = [s for file in files for s in read_sources(file, _in_memory, run, file in given)]
        run.warn_of_unread()
        records = best_versions(_read_sources(sources, options))
    if not records:
        raise ConceptnerError(f"{path} has no documents. Give gold as {_FORMATS}.")
    return _renamed(records, labels)


def read_gold_objects(
    items: Iterable[Any],
    name: str,
    options: ReadOptions = DETECTED,
    labels: Mapping[str, str] | None = None,
) -> list[GoldRecord]:
    """Read dicts in any layout that a line of JSON may have. `name` is for messages and ids."""
    rows = [as_row(f"item {number}", _plain(item)) for number, item in enumerate(items, 1)]
    with Run() as run:
        source = Source(name, name, io.BytesIO(), Allowance(name, 0), run)
        records = best_versions(gold_records(rows, source, options))
    if not records:
        raise ConceptnerError(f"{name} has no documents. Give dicts with a text and its spans.")
    return _renamed(records, labels)


def _plain(value: Any) -> Any:
    """With lists for tuples and arrays, and Python's numbers for NumPy's, as JSON would give it."""
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    return _plain(value.tolist()) if hasattr(value, "tolist") else value


def _renamed(records: list[GoldRecord], labels: Mapping[str, str] | None) -> list[GoldRecord]:
    renamed = labels or {}
    return [
        record._replace(spans=[(s, e, renamed.get(label, label)) for s, e, label in record.spans])
        for record in records
    ]


def _with_its_pair(path: Path) -> list[Path]:
    """The path and, if it is one of brat's `.txt` and `.ann` files, the other one."""
    other = {".ann": ".txt", ".txt": ".ann"}.get(path.suffix.lower())
    if other and path.is_file() and path.with_suffix(other).is_file():
        return [path, path.with_suffix(other)]
    return [path]


def _in_memory(source: Source) -> Iterator[Source]:
    """A copy in memory, so that brat's files can be paired in whatever order they come."""
    yield replace(source, stream=io.BytesIO(source.read_whole()))


def _read_sources(sources: list[Source], options: ReadOptions) -> Iterator[Versioned]:
    texts = {_stem(source): source for source in sources if source.suffix() == ".txt"}
    standoff = [source for source in sources if source.suffix() == ".ann"]
    for source in standoff or sources:
        with reporting(source.name):
            try:
                if standoff:
                    rows = _brat_rows(source, texts.pop(_stem(source), None), options.encoding)
                    yield from gold_records(rows, source, options)
                else:
                    yield from _read_source(source, options)
            except Unreadable as fault:
                raise ConceptnerError(f"{source.name}: {fault}") from None
    others = [source for source in sources if source.suffix() not in (".ann", ".txt", ".conf")]
    if standoff and (unread := [source.name for source in (*texts.values(), *others)]):
        warn(f"Read brat's files, and left out those that have no .ann file: {listed(unread)}.")


def _stem(source: Source) -> str:
    return source.name[: source.name.lower().rfind(source.suffix())]


def _brat_rows(
    annotations: Source, text: Source | None, encoding: str | None
) -> Iterator[RawRecord]:
    if text is None:
        raise Unreadable("its text is missing. Put the .txt file of the same name beside it.")
    with text.open_text(encoding) as words, annotations.open_text(encoding) as lines:
        yield brat_row(words.read(), lines.read())


def _read_source(source: Source, options: ReadOptions) -> Iterator[Versioned]:
    found, name = source.format, source.name
    note = partial(source.run.note, name)
    if found == "spacy":
        yield from gold_records(docbin_rows(source), source, options)
    elif found == "parquet":
        stored: list[str] = []
        rows = list(parquet_rows(source, partial(_parquet_columns, options=options, tags=stored)))
        options = replace(options, tag_names=options.tag_names or tuple(stored))
        yield from gold_records(rows, source, options)
    elif found == "xlsx":
        yield from gold_records(
            column_rows(_sheet_lines(source), name, options, note), source, options
        )
    elif found in ("pdf", "docx", "pptx", "odt", "epub"):
        raise Unreadable(f"it holds no labels. Give gold as {_FORMATS}.")
    else:
        with source.open_text(options.encoding) as text:
            if is_webanno(peek(text)):
                row = webanno_row(numbered_lines(text, name), options.columns, note)
                for record, _ in gold_records([row], source, options):
                    yield record, webanno_version(source.short_name)
                return
            if found == "json" or looks_like_json(peek(text)):
                found_rows = _unwrapped(list(json_rows(text, name)), options.text_field)
            elif found == "csv" and _SPANS_IN_A_CELL.search(peek(text)):
                found_rows = table_rows(text, name, options.text_field)
            elif source.suffix() == ".csv":
                lines = [(n, cells if any(cells) else []) for n, cells in csv_rows(text, name)]
                found_rows = column_rows(lines, name, options, note)
            else:
                found_rows = column_rows(split_lines(text, name), name, options, note)
            yield from gold_records(found_rows, source, options)


def _unwrapped(rows: list[RawRecord], text_field: str | None) -> Iterator[RawRecord]:
    """The records inside a wrapping JSON object, unless that object is itself a gold record."""
    return iter(rows) if rows and is_record(rows[0].fields) else unwrapped(iter(rows), text_field)


def _parquet_columns(schema: Any, options: ReadOptions, tags: list[str]) -> list[str]:
    """The columns that gold may be in. Fills `tags` with the names that Hugging Face stored."""
    columns = [key for name in TAG_NAMES for key in named(schema.names, [name])]
    with suppress(ValueError, LookupError, TypeError, AttributeError, RecursionError):
        feature = json.loads(schema.metadata[b"huggingface"])["info"]["features"][columns[0]]
        tags += map(str, (feature[0] if isinstance(feature, list) else feature["feature"])["names"])
    texts = text_columns(schema.names, options.text_field) or text_columns(schema.names, None)
    others = (*TEXTS, *TOKEN_LISTS, *SPAN_LISTS, *OTHER_LISTS, "sentences", "answer")
    return list(dict.fromkeys([*texts, *columns, *named(schema.names, others)]))


def _sheet_lines(source: Source) -> list[Line]:
    """The rows of the first sheet, with the empty ones that end sentences."""
    lines: list[Line] = []
    for _, rows in islice(groupby(converted(source), key=lambda row: row[0]), 1):
        for _, number, cells in rows:
            if lines and number > lines[-1][0] + 1:
                lines.append((number - 1, []))
            lines.append((number, cells))
    return lines
