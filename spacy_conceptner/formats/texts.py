"""The documents of a corpus, whatever the formats of its files."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import IO, Any

from spacy_conceptner.errors import ConceptnerError
from .binary import docbin_rows, parquet_rows
from .documents.reading import converted, document_rows
from .fields import id_columns, named, record_id, require_id_column
from .folders import find_files
from .json_rows import json_rows, looks_like_json
from .json_wrappers import unwrapped
from .plain import peek, plain_rows
from .records import DETECTED, RawRecord, ReadOptions, Record, Unreadable
from .run import Run, listed, warn_passed_over
from .skipping import whole_records
from .source import Source
from .sources import read_sources
from .tables import looks_like_table, table_rows, workbook_records
from .text_field import TITLE_NAMES, TextPicker, required_columns, text_columns

_FORMATS = (
    "Give plain text, JSON, tables, HTML, XML, Markdown, PDF, DOCX, ODT, RTF, PPTX, EPUB, "
    "subtitles or mail."
)


def read_corpus(paths: list[Path], options: ReadOptions = DETECTED) -> Iterator[Record]:
    """Stream the documents of files and folders, empty ones too. A wrong path fails at once."""
    return _read_files(find_files(paths), paths, options)


def read_texts(path: Path, options: ReadOptions = DETECTED) -> Iterator[Record]:
    """Stream the documents of one file. Text that has no markup comes exactly as it is stored."""
    return _read_files([Path(path)], [Path(path)], options)


def _read_files(files: list[Path], given: list[Path], options: ReadOptions) -> Iterator[Record]:
    """The documents of the files that were found for the paths `given`."""
    read, is_empty, by_name = partial(_read_or_report, options=options), True, set(given)
    with Run() as run:
        for file in files:
            for record in read_sources(file, read, run, is_named=file in by_name):
                is_empty = False
                yield record
    if is_empty and (run.passed_over or run.unreadable or any(path.is_dir() for path in given)):
        warn_passed_over(run.passed_over)
        fix = listed(run.unreadable, "\n  ") or _FORMATS
        raise ConceptnerError(
            f"No document could be read from {listed(list(map(str, given)))}.\n  {fix}"
        )
    run.warn_of_unread()


def _read_or_report(source: Source, options: ReadOptions) -> Iterator[Record]:
    """One scan among a folder's files does not stop the run, as one picture there does not."""
    has_begun = False
    try:
        for record in _read_source(source, options):
            has_begun = True
            yield record
    except Unreadable as fault:
        if has_begun or (source.is_named and not options.skip_bad):
            raise ConceptnerError(f"{source.name}: {fault}") from None
        source.run.unreadable.append(f"{source.name}: {fault}")


def _read_source(source: Source, options: ReadOptions) -> Iterator[Record]:
    name, field = source.name, options.text_field
    # Formats without columns ignore --text-field, so that a folder can mix the two kinds.
    from_columns = partial(_records, source=source, options=options)
    from_texts = partial(from_columns, options=replace(options, text_field="text", id_field=None))
    found = source.format = options.format or source.format
    if found == "parquet":
        yield from from_columns(parquet_rows(source, partial(_parquet_columns, options=options)))
    elif found == "xlsx":
        note = partial(source.run.note, name)
        yield from from_columns(workbook_records(converted(source), field, note))
    elif found == "spacy":
        yield from from_texts(docbin_rows(source))
    elif found not in (None, "text", "json", "csv"):
        yield from from_texts(document_rows(source, options))
    else:
        with source.open_text(options.encoding) as text:
            found = found or _format_by_parsing(text, source, options)
            if found == "json":
                yield from from_columns(unwrapped(json_rows(text, name), field))
            elif found == "csv":
                yield from from_columns(table_rows(text, name, field))
            else:
                yield from from_texts(plain_rows(text, name, options.split))


def _format_by_parsing(text: IO[str], source: Source, options: ReadOptions) -> str:
    """A file without a telling extension holds records only if all of it parses so."""
    head, start = peek(text), text.tell()
    if looks_like_json(head):
        found, rows = "json", json_rows(text, source.name)
    elif looks_like_table(head, options.text_field):
        found, rows = "csv", table_rows(text, source.name, options.text_field, is_strict=True)
    else:
        return "text"
    try:
        faults = [bool(row.fault) for row in rows]
    except ConceptnerError:
        faults = [True]
    text.seek(start)
    # --skip-bad says that some records are broken.
    if faults and sum(faults) < (len(faults) / 2 if options.skip_bad else 1):
        return found
    if found == "json" or not all(faults):  # prose with commas may look like a table's header
        source.run.omit(
            source.name,
            f"it begins like {found.upper()}, but does not parse as that throughout, and was read "
            f"as plain text. Set --input-format to {found} or text.",
        )
    return "text"


def _parquet_columns(schema: Any, options: ReadOptions) -> list[str]:
    ids = id_columns(schema.names, options.id_field) if options.id_field else []
    return [*_parquet_texts(schema, options.text_field), *ids]


def _parquet_texts(schema: Any, text_field: str | None) -> list[str]:
    if text_field is not None:
        return required_columns(schema.names, text_field)
    nested = [column.name for column in schema if str(column.type).startswith("struct")]
    if nested and not text_columns(schema.names, None):
        return nested
    return [*named(schema.names, TITLE_NAMES), *required_columns(schema.names, None)]


def _records(rows: Iterator[RawRecord], source: Source, options: ReadOptions) -> Iterator[Record]:
    pick = TextPicker(options.text_field, partial(source.run.note, source.name))

    def convert(row: RawRecord, number: int) -> Record:
        text = pick(row.fields)
        if number == 1:
            require_id_column(row.fields, options.id_field, source.name)
        return Record(
            record_id(row.fields, f"{source.short_name}:{number}", options.id_field), text
        )

    yield from whole_records(rows, convert, source.name, options.skip_bad)
    pick.finish()
