"""The cells of an Excel workbook, through python-calamine."""

import io
import re
import zipfile

from ..records import Omit

_FORMULA = rb"<(?:\w+:)?f\b[^<>]*+>(?:[^<]*+</(?:\w+:)?f>)?\s*+"
# A cell whose formula has no value. One of the type `str` may have the empty text as its value.
_NO_VALUE = re.compile(
    rb'<(?:\w+:)?c\b(?:(?![^<>]*t="str")[^<>]*+>\s*+%b<(?:\w+:)?v ?(?:/>|></)'
    rb"|[^<>]*+>\s*+%b</(?:\w+:)?c>)" % (_FORMULA, _FORMULA)
)
# Some libraries store 0, and ask for the workbook to be computed when it is opened.
_ZERO = re.compile(_FORMULA + rb"<(?:\w+:)?v>0<")


def workbook_rows(data: bytes, omit: Omit) -> list[tuple[str, int, list[str]]]:
    """The sheet, number and cells of each filled row. A formula gives its last computed value."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if _lacks_values(zipfile.ZipFile(io.BytesIO(data))):
        omit(
            "some formulas have no stored value, so their text was not read. Open it in a "
            "spreadsheet program and save it again."
        )
    book, rows = CalamineWorkbook.from_filelike(io.BytesIO(data)), []
    for sheet in book.sheets_metadata:
        if sheet.visible != SheetVisibleEnum.Visible or sheet.typ != SheetTypeEnum.WorkSheet:
            continue
        for number, values in enumerate(book.get_sheet_by_name(sheet.name).to_python(False), 1):
            cells = [str(int(v) if isinstance(v, float) and v.is_integer() else v) for v in values]
            while cells and not cells[-1].strip():
                cells.pop()
            if cells:
                rows.append((sheet.name, number, cells))
    return rows


def _lacks_values(archive: zipfile.ZipFile) -> bool:
    """calamine gives such a cell as empty, and does not show formulas."""
    names = archive.namelist()
    is_stale = any(b'fullCalcOnLoad="1"' in archive.read(n) for n in names if "workbook.xml" in n)
    sheets = (archive.read(name) for name in names if "worksheets/" in name)
    return any(_NO_VALUE.search(xml) or (is_stale and _ZERO.search(xml)) for xml in sheets)
