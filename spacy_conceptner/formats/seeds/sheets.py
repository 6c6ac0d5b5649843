"""Seeds from a spreadsheet: a seed a row under a header, a column a type, or a row a type."""

from collections.abc import Iterator
from itertools import chain, islice, repeat

import yaml

from .. import limits
from ..fields import fold
from .gathering import Gathered
from .nodes import Fault

_LABEL = "label"
# What a column holds, by its header in the singular.
_COLUMNS = {
    **dict.fromkeys(("label", "type", "entity type", "tag", "class", "category"), _LABEL),
    **dict.fromkeys(("concept", "noun", "seed", "word", "keyword"), "concepts"),
    **dict.fromkeys(("name", "pattern", "example"), "names"),
    "contain": "contains",
    "lowercase": "lowercase",
}

Rows = Iterator[tuple[int, list[str]]]  # each with its line


def sheet_nodes(rows: Rows) -> yaml.Node:
    rows = (row for row in rows if any(row[1]))
    top = list(islice(rows, limits.MAX_TITLE_LINES + 1))
    for index, (_, cells) in enumerate(top):
        keys = [_COLUMNS.get(fold(cell).replace("_", " ").removesuffix("s")) for cell in cells]
        if _LABEL in keys and {"concepts", "names", "contains"} & set(keys):
            return _under_header(chain(top[index + 1 :], rows), cells, keys)
    # Without a header, labels are known by their capitals. Titles have one cell.
    while len(top) > 1 and not any(top[0][1][1:]) and not top[0][1][0].isupper():
        del top[0]
    if top and all(cell.isupper() for cell in top[0][1] if cell):
        return _column_a_type(chain(top[1:], rows), top[0][1])
    if top and all(cells[0].isupper() or not cells[0] for _, cells in top):
        return _under_header(chain(top, rows), [], [_LABEL, *["concepts"] * 1000])
    raise Fault(0, "expected a header. Write `label,noun` or `label,name` above the seeds.")


def _under_header(rows: Rows, header: list[str], keys: list[str | None]) -> yaml.Node:
    """Seeds from a table with a column of labels. An empty label repeats the one above."""
    gathered, label, column = Gathered(), "", keys.index(_LABEL)
    for line, cells in rows:
        if cells == header:
            continue
        if any(cells[len(keys) :]):
            raise Fault(line - 1, "more cells than the header has. Quote a cell that has a comma.")
        label = "".join(cells[column : column + 1]) or label
        for key, cell in zip(keys, cells, strict=False):
            if cell and key and key != _LABEL:
                gathered.add(label, key, cell, line)
    return gathered.nodes()


def _column_a_type(rows: Rows, labels: list[str]) -> yaml.Node:
    gathered = Gathered()
    for line, cells in rows:
        for label, cell in zip(chain(labels, repeat("")), cells, strict=False):
            if cell:
                gathered.add(label, "concepts", cell, line)
    return gathered.nodes()
