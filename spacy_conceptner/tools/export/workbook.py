"""An Excel workbook in which text stays text, within Excel's limits."""

import io
import re
from collections.abc import Iterable, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.exceptions import FileCreateError

SUFFIX = ".xlsx"
MAX_ROWS = 1_048_576  # of a sheet, with its header
MAX_CELL = 32_767  # in units of UTF-16, of which an emoji has two

_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NARROWEST, _WIDEST, _MEASURED_ROWS = 8, 70, 100  # for the widths of columns, in characters

Row = Sequence[object]


def write_workbook(path: Path, header: Sequence[str], rows: Iterable[Row]) -> None:
    """Rows that one sheet cannot hold go on in the next, below the same header."""
    options = {"constant_memory": True, "tmpdir": str(path.parent), "use_zip64": True}
    # XlsxWriter leaves a file that it could not write open, and prints a traceback at exit.
    rows, packed = iter(rows), io.BytesIO()
    try:
        with Workbook(packed, options) as book:
            first = list(islice(rows, min(_MEASURED_ROWS, MAX_ROWS - 1)))
            widths = [_width(column) for column in zip(header, *first, strict=True)]
            while first or not book.worksheets():
                rest = islice(rows, MAX_ROWS - 1 - len(first))
                _write_sheet(book, header, chain(first, rest), widths)
                first = list(islice(rows, 1))
    except FileCreateError as error:
        raise OSError(str(error)) from error
    path.write_bytes(packed.getbuffer())


def _write_sheet(book: Any, header: Sequence[str], rows: Iterable[Row], widths: list[int]) -> None:
    # With the format "@", a cell such as 007 stays text even after someone edits it.
    sheet, as_text = book.add_worksheet(), book.add_format({"num_format": "@"})
    sheet.write_row(0, 0, header, book.add_format({"bold": True}))
    sheet.freeze_panes(1, 0)
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width)
    number = 0
    for number, row in enumerate(rows, 1):
        for column, cell in enumerate(row):
            if not isinstance(cell, str):
                sheet.write_number(number, column, cell)
            elif (text := _storable(cell)).startswith("<r>") and text.endswith("</r>"):
                # As one string, XlsxWriter would take this for the XML of formatted text.
                sheet.write_rich_string(number, column, text[0], text[1], text[2:], as_text)
            elif text:
                sheet.write_string(number, column, text, as_text)
    sheet.autofilter(0, 0, number, len(header) - 1)


def _storable(cell: str) -> str:
    text = _NOT_IN_XML.sub("\ufffd", cell)
    if len(units := text.encode("utf-16-le")) <= 2 * MAX_CELL:
        return text
    return units[: 2 * (MAX_CELL - 1)].decode("utf-16-le", "ignore") + "…"


def _width(column: Row) -> int:
    """The column's width, with room for the header's filter button."""
    return min(max(_NARROWEST, *(len(str(cell)) + 3 for cell in column)), _WIDEST)
