"""The documents of a corpus file, whatever its format."""

import warnings
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from ..errors import ConceptnerError, ConceptnerWarning
from .binary import docbin_rows, parquet_rows
from .fields import BadRecord, checked_text, own_id, text_column
from .json_rows import JSON_SUFFIXES, json_rows, looks_like_json
from .plain import peek, plain_rows
from .records import ReadOptions, Record, Row
from .sources import Source, read_sources
from .tables import TABLE_SUFFIXES, looks_like_table, table_rows

_DEFAULTS = ReadOptions()


def read_texts(path: Path, options: ReadOptions = _DEFAULTS) -> Iterator[Record]:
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
                yield from _records(json_rows(text, name), source, options)
            elif suffix in TABLE_SUFFIXES or looks_like_table(head, field):
                yield from _records(table_rows(text, name, field), source, options)
            else:
                yield from _records(plain_rows(text, name, options.split), source, no_columns)


def _records(rows: Iterator[Row], source: Source, options: ReadOptions) -> Iterator[Record]:
    column = options.text_field
    number, skipped, first_fault = 0, 0, ""
    for number, row in enumerate(rows, 1):
        try:
            if row.fault:
                raise BadRecord(row.fault)
            # The first record settles the column, lest a record without it supply another.
            column = text_column(list(row.fields), column)
            id_, text = own_id(row.fields), checked_text(row.fields[column])
        except BadRecord as fault:
            message = f"{source.name}, {row.place}: {fault}"
            if not options.skip_bad:
                raise ConceptnerError(f"{message} --skip-bad skips such records.") from None
            skipped, first_fault = skipped + 1, first_fault or message
        else:
            yield Record(f"{source.short_name}:{number}" if id_ is None else id_, text)
    if skipped:
        warnings.warn(
            f"Skipped {skipped:,} of {number:,} records as broken. The first: {first_fault}",
            ConceptnerWarning,
            stacklevel=2,
        )
