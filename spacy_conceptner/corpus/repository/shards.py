"""The Parquet files that hold documents: one row a document, one list a token attribute."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.files import new_file
from spacy_conceptner.text.document import Document, Parse

_TOKEN_COLUMNS = ("words", "spaces", *Parse._fields)
_REINGEST = "Copy the repository again, or ingest the corpus into a new one."


def write_table(path: Path, table: pa.Table, *, compress: bool = True) -> None:
    with new_file(path) as draft:
        pq.write_table(
            table,
            draft,
            compression="zstd" if compress else "none",
            use_dictionary=compress,
            write_statistics=False,
            write_page_checksum=True,
        )


def read_table(path: Path, columns: Sequence[str] | None = None, fix: str = _REINGEST) -> pa.Table:
    try:
        with pq.ParquetFile(path, page_checksum_verification=True) as file:
            table = file.read(columns, use_threads=False)
        _check(table, columns or ("words", "spaces"))
    except (OSError, ValueError, pa.ArrowException) as error:
        raise ConceptnerError(f"{path} is missing or damaged ({error}). {fix}") from error
    return table


def _check(table: pa.Table, columns: Sequence[str]) -> None:
    if lacking := set(columns) - set(table.column_names):
        raise ValueError(f"it has no column {min(lacking)}")
    sizes = [pc.list_value_length(table[n]) for n in _TOKEN_COLUMNS if n in table.column_names]
    if not all(size.equals(sizes[0]) for size in sizes):
        raise ValueError("its columns differ in their number of tokens")


def write_documents(
    path: Path, ids: list[str], digests: list[bytes], documents: list[Document]
) -> None:
    columns = {
        "id": pa.array(ids, pa.string()),
        "digest": pa.array(digests, pa.binary()),
        "words": pa.array([d.words for d in documents], pa.list_(pa.string())),
        "spaces": pa.array([d.spaces for d in documents], pa.list_(pa.bool_())),
    }
    if parses := [d.parse for d in documents if d.parse is not None]:
        columns["tags"] = pa.array([p.tags for p in parses], pa.list_(pa.string()))
        columns["heads"] = pa.array([p.heads for p in parses], pa.list_(pa.int32()))
        columns["deps"] = pa.array([p.deps for p in parses], pa.list_(pa.string()))
    write_table(path, pa.table(columns))


def read_documents(path: Path, *, parsed: bool = True) -> list[Document]:
    """With their parses, if the shard has those and they are wanted."""
    table = read_table(path, None if parsed else ["words", "spaces"])
    words, spaces = as_lists(table["words"]), as_lists(table["spaces"])
    if "tags" not in table.column_names:
        return list(map(Document, words, spaces))
    parses = map(Parse.of, words, *(as_lists(table[name]) for name in Parse._fields))
    return list(map(Document, words, spaces, parses))


def flatten(column: pa.ChunkedArray) -> tuple[list[Any], np.ndarray, np.ndarray]:
    """A column of lists as its distinct values, each item's index in those, and row offsets."""
    lists = column.combine_chunks()
    items = lists.flatten().dictionary_encode()
    offsets = lists.offsets.to_numpy()
    return items.dictionary.to_pylist(), items.indices.to_numpy(), offsets - offsets[0]


def as_lists(column: pa.ChunkedArray) -> list[list[Any]]:
    # Several times as fast as `to_pylist`, since equal strings become one object.
    values, indices, offsets = flatten(column)
    items = np.array(values, dtype=object)[indices].tolist()
    bounds = offsets.tolist()
    return [items[start:end] for start, end in zip(bounds, bounds[1:], strict=False)]
