"""The documents of a corpus file, whatever its format."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from .binary import docbin_rows, parquet_rows
from .compression import unwrapped
from .fields import checked_text, record_id, text_column
from .json_rows import JSON_SUFFIXES, json_rows, looks_like_json
from .plain import peek, plain_rows
from .records import DETECTED, ReadOptions, Record, Row
from .skipping import whole_records
from .sources import Source, read_sources
from .tables import TABLE_SUFFIXES, looks_like_table, table_rows


def read_texts(path: Path, options: ReadOptions = DETECTED) -> Iterator[Record]:
    """Stream the documents of one file, empty ones too, with their text exactly as it is stored."""
    return read_sources(Path(path), lambda source: _read_source(source, options))


def _read_source(source: Source, options: ReadOptions) -> Iterator[Record]:
    suffix, name, field = source.suffix(), source.name, options.text_field
    # Formats without columns ignore --text-field, so that a folder can mix the two kinds.
    no_columns = replace(options, text_field=None)
    if suffix == ".parquet":
        yield from _records(parquet_rows(source, field), source, options)
    elif suffix == ".spacy":
        yield from _records(docbin_rows(source), source, no_columns)
    else:
        with source.open_text(options.encoding) as text:
            head = peek(text)
            if suffix in JSON_SUFFIXES or looks_like_json(head):
                yield from _records(unwrapped(json_rows(text, name), field), source, options)
            elif suffix in TABLE_SUFFIXES or looks_like_table(head, field):
                yield from _records(table_rows(text, name, field), source, options)
            else:
                yield from _records(plain_rows(text, name, options.split), source, no_columns)


def _records(rows: Iterator[Row], source: Source, options: ReadOptions) -> Iterator[Record]:
    column = options.text_field

    def convert(row: Row, number: int) -> Record:
        nonlocal column
        # The first record settles the column, lest a record without it supply another.
        column = text_column(list(row.fields), column)
        id_ = record_id(row.fields, f"{source.short_name}:{number}")
        return Record(id_, checked_text(row.fields[column]))

    return whole_records(rows, convert, source.name, options.skip_bad)
