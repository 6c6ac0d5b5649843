"""The cells of an Excel workbook, through openpyxl. Runs in the sandbox."""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import partial

from .. import archives
from ..records import Omission, Unreadable

_MAX_ROWS = 1_048_576  # Excel's own limit
_ESCAPE = re.compile("_x(00[01][0-9A-F])_")  # a control character: `_x000D_` is a carriage return

# "Strict Open XML" differs from the usual form in its namespaces.
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_USUAL = rb"http://schemas.openxmlformats.org/\1/2006/"

_FORMULA = rb"<(?:\w+:)?f\b[^<>]*+>(?:[^<]*+</(?:\w+:)?f>)?\s*+"
# A cell whose formula has no value. One of the type `str` may have the empty text as its value.
_NO_VALUE = re.compile(
    rb'<(?:\w+:)?c\b(?:(?![^<>]*t="str")[^<>]*+>\s*+%b<(?:\w+:)?v ?(?:/>|></)'
    rb"|[^<>]*+>\s*+%b</(?:\w+:)?c>)" % (_FORMULA, _FORMULA)
)
# Some libraries store 0, and ask for the workbook to be computed when it is opened.
_ZERO = re.compile(_FORMULA + rb"<(?:\w+:)?v>0<")
_CHUNK, _LONGEST_CELL = 1 << 20, 1 << 15


def unpacked_size(data: bytes) -> int:
    """The bytes of the parts that hold cells and styles. Pictures are never opened."""
    try:
        with archives.open_zip(io.BytesIO(data)) as archive:
            return sum(part.file_size for part in _parts(archive))
    except archives.DAMAGE as error:
        raise Unreadable(
            f"it is not a whole XLSX file, or has a password ({error}). Save it again."
        ) from None


def workbook_rows(data: bytes) -> Iterator[tuple[str, int, list[str]] | Omission]:
    """The sheet, number and cells of each filled row. A formula gives its last computed value."""
    import openpyxl

    with archives.open_zip(io.BytesIO(data)) as archive:
        main = b"".join(archive.read(p) for p in _parts(archive) if "workbook.xml" in p.filename)
        if _lacks_values(archive, is_stale=b'fullCalcOnLoad="1"' in main):
            yield Omission(
                "some formulas have no stored value, so their text was not read. Open it in a "
                "spreadsheet program and save it again."
            )
        if _STRICT.search(main):
            data = _in_usual_form(archive)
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


def _parts(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    return [part for part in archive.infolist() if "/media/" not in part.filename]


def _lacks_values(archive: zipfile.ZipFile, is_stale: bool) -> bool:
    """openpyxl gives a cell's formula or its value, so asking it would take a second pass."""
    for part in _parts(archive):
        if "worksheets/" in part.filename:
            with archive.open(part) as xml:
                window = b""
                for chunk in iter(partial(xml.read, _CHUNK), b""):
                    window = window[-_LONGEST_CELL:] + chunk
                    if _NO_VALUE.search(window) or (is_stale and _ZERO.search(window)):
                        return True
    return False


def _in_usual_form(archive: zipfile.ZipFile) -> bytes:
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as usual:
        for part in _parts(archive):
            usual.writestr(part.filename, _STRICT.sub(_USUAL, archive.read(part)))
    return out.getvalue()


def _as_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else _ESCAPE.sub(lambda m: chr(int(m[1], 16)), str(value))
