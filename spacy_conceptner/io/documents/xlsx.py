"""The cells of an Excel workbook, through openpyxl. Runs in the sandbox."""

import io
import re
from collections.abc import Iterator

from .. import archives
from ..records import Unreadable

_MAX_ROWS = 1_048_576  # Excel's own limit
_ESCAPE = re.compile("_x(00[01][0-9A-F])_")  # a control character: `_x000D_` is a carriage return


def unpacked_size(data: bytes) -> int:
    """Of the parts that hold cells and styles. Pictures are never opened."""
    try:
        with archives.open_zip(io.BytesIO(data)) as archive:
            return sum(
                part.file_size for part in archive.infolist() if "/media/" not in part.filename
            )
    except archives.DAMAGE as error:
        raise Unreadable(
            f"it is not a whole XLSX file, or has a password ({error}). Save it again."
        ) from None


def workbook_rows(data: bytes) -> Iterator[tuple[str, int, list[str]]]:
    """The sheet, number and cells of each filled row. A formula gives its last computed value."""
    import openpyxl

    book = openpyxl.load_workbook(
        io.BytesIO(data), read_only=True, data_only=True, keep_links=False
    )
    for sheet in book.worksheets:
        if sheet.sheet_state != "visible":
            continue
        sheet.reset_dimensions()  # some programs state a wrong size, which would cut the sheet
        for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
            if number > _MAX_ROWS:
                raise Unreadable(f"a sheet of over {_MAX_ROWS:,} rows. Save it as CSV.")
            cells = list(map(_as_text, values))
            while cells and not cells[-1].strip():
                cells.pop()
            if cells:
                yield sheet.title, number, cells


def _as_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else _ESCAPE.sub(lambda m: chr(int(m[1], 16)), str(value))
