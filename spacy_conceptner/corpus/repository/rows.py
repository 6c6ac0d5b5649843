"""The result of a query that may have millions of rows."""

from collections.abc import Iterator
from typing import Any

import duckdb
import pyarrow as pa

from .shards import as_lists

BATCH = 50_000


class Rows:
    """Tuples as from `fetchall`. They stay packed, and become objects a batch at a time."""

    def __init__(self, result: duckdb.DuckDBPyRelation) -> None:
        self._table = pa.table(result)

    def __iter__(self) -> Iterator[tuple[Any, ...]]:
        for start in range(0, len(self._table), BATCH):
            yield from zip(*map(_values, self._table.slice(start, BATCH).columns), strict=True)


def _values(column: pa.ChunkedArray) -> list[Any]:
    return as_lists(column) if pa.types.is_list(column.type) else column.to_numpy().tolist()
