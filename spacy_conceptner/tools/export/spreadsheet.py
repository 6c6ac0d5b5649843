"""A table as CSV or as a workbook, in which text stays text when a spreadsheet opens it."""

import csv
import re
from collections.abc import Iterable, Sequence
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from . import workbook

# Characters in a cell's list. Counting each as two units of UTF-16, Excel's cells can hold them.
MAX_LISTING = 16_000

# Where a formula could begin. Some spreadsheets split at semicolons and ignore the quotes.
_FORMULA = re.compile(r"""(^|[;,\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])|^(?=[\t\r\n])""")
# What a spreadsheet turns into a number, a date or a truth value, quoted or not: 007, 1E5, SEPT2.
_MONTH = (
    "jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|"
    "nov(ember)?|dec(ember)?"
)
_VALUE = re.compile(
    rf"true|false|(?=.*\d)([\d\s.,:/%$€£()-]|{_MONTH}|(?<=\d)e\+?(?=-?\d)|[ap]m$)+", re.IGNORECASE
)


class Table(NamedTuple):
    header: Sequence[str]
    rows: Iterable[Sequence[object]]  # a missing value is None


def is_workbook(path: Path) -> bool:
    return path.suffix.lower() == workbook.SUFFIX


def listing(items: Sequence[str]) -> str:
    """The items in one cell, as far as they fit."""
    fitting = sum(end <= MAX_LISTING for end in accumulate(len(item) + 2 for item in items))
    more = [f"… and {len(items) - fitting:,} more"] if fitting < len(items) else []
    return "; ".join([*items[:fitting], *more])


def write_table(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    if is_workbook(path):
        workbook.write_workbook(path, header, rows)
        return
    # By the byte-order mark, Excel knows UTF-8.
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        table = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
        table.writerow(header)
        for row in rows:
            table.writerow([inert(cell) if isinstance(cell, str) else cell for cell in row])


def inert(cell: str) -> str:
    """The cell with an apostrophe before what a spreadsheet would read as a formula or value."""
    safe = _FORMULA.sub(lambda match: f"{match[0]}'", cell)
    return f"'{safe}" if _VALUE.fullmatch(safe) else safe
