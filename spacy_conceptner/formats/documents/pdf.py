"""The text and filled forms of a PDF. pdftext fuses cells, and "Jean-Paul" at a line's end."""

import ctypes
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from ..records import Omit, Unreadable
from .hyphens import mended
from .paragraphs import as_marked, joined, laid_out, unmarked
from .pdf_layout import Segment, page_segments
from .pdf_pages import marked_text

_LIGATURES = str.maketrans(
    dict(zip("ﬀﬁﬂﬃﬄﬅﬆ", ["ff", "fi", "fl", "ffi", "ffl", "st", "st"], strict=True))
)
# A scan has pictures over this share of the page. As text it has at most a number, or else a
# stamp: a few lines, and whatever stands in its margins.
_COVERED, _NUMBER, _STAMP, _MARGIN = 0.5, 50, 200, 0.1
_SMALL_SCAN = 0.1  # the share that is enough on a page with no text
_OUTLINES = 500  # drawn shapes on a page with no text; so many are probably letters
_UNMAPPED = 0.5
_OCR = "Add a text layer with an OCR program, such as OCRmyPDF."


def pdf_text(data: bytes, omit: Omit) -> str:
    from pypdfium2 import raw

    pages: list[list[Segment]] = []
    filled: list[str] = []
    scans = blanks = unmapped = 0
    with _opened(data) as document:
        document.init_forms()
        for page in document:
            segments, is_unmapped = _read_page(page)
            values = list(_filled_in(page, document.formenv))
            length = sum(len(segment.text) + 1 for segment in segments)
            is_scan = _is_scan(page, segments)
            page.close()
            pages.append(segments)
            filled += values
            scans += is_scan
            blanks += not values and (not segments or (is_scan and length <= _NUMBER))
            unmapped += is_unmapped
        if document.get_formtype() == raw.FORMTYPE_XFA_FULL:
            omit("its form is in XFA, which is not read. Print it to a new PDF.")
        if document.count_attachments():
            omit("attached files were not read. Save them as files of their own.")
    if blanks == len(pages):
        raise Unreadable(f"it has no text layer, so it is probably scanned. {_OCR}")
    if scans:
        omit(f"{scans:,} of {len(pages):,} pages are pictures with little or no text. {_OCR}")
    if unmapped:
        omit(
            f"the fonts of {unmapped:,} of {len(pages):,} pages do not name their letters, so the "
            f"text may be wrong. {_OCR}"
        )
    text = joined([laid_out(marked_text(pages)), *filled]).translate(_LIGATURES)
    # PDFium gives a rare character as its two surrogates.
    return mended(text.encode("utf-16", "surrogatepass").decode("utf-16", "replace"))


def _opened(data: bytes) -> Any:
    import pypdfium2

    try:
        return pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        if "password" in str(error):
            raise Unreadable("it needs a password. Save a copy without one.") from None
        raise


def _read_page(page: Any) -> tuple[list[Segment], bool]:
    """Its segments, and whether its fonts hide which letters they show."""
    from .pdf_words import Characters, upright_rotation

    page.set_rotation(upright_rotation(page))
    text = page.get_textpage()
    characters = Characters.of(text)
    segments = page_segments(characters.words(page.get_bbox()))
    return segments, characters.unmapped_share() > _UNMAPPED


def _filled_in(page: Any, form: Any) -> Iterator[str]:
    """The values of a form's fields, and what was typed onto the page."""
    from pypdfium2 import raw

    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        is_hidden = raw.FPDFAnnot_GetFlags(annotation) & raw.FPDF_ANNOT_FLAG_HIDDEN
        value = "" if is_hidden else _value(annotation, form)
        raw.FPDFPage_CloseAnnot(annotation)
        if value.strip():
            yield laid_out(as_marked("\n".join(unmarked(value).splitlines())))


def _value(annotation: Any, form: Any) -> str:
    from pypdfium2 import raw

    def entry(key: bytes) -> str:
        return _string(partial(raw.FPDFAnnot_GetStringValue, annotation, key))

    kind = raw.FPDFAnnot_GetSubtype(annotation)
    if kind != raw.FPDF_ANNOT_WIDGET:
        return entry(b"Contents") if kind == raw.FPDF_ANNOT_FREETEXT else ""
    if not form:  # merging PDFs often loses the list of fields, but not the fields
        return "" if entry(b"FT") == "Btn" or entry(b"AS") else entry(b"V")
    with_text = (
        raw.FPDF_FORMFIELD_TEXTFIELD,
        raw.FPDF_FORMFIELD_COMBOBOX,
        raw.FPDF_FORMFIELD_LISTBOX,
    )
    if raw.FPDFAnnot_GetFormFieldType(form, annotation) not in with_text:
        return ""
    return _string(partial(raw.FPDFAnnot_GetFormFieldValue, form, annotation))


def _string(fill: Callable[[Any, int], int]) -> str:
    """PDFium's functions first give the size of a string, and then fill a buffer with it."""
    size = fill(None, 0)
    buffer = (ctypes.c_ushort * (size // 2 + 1))()
    fill(buffer, size)
    return bytes(buffer).decode("utf-16-le", "replace").rstrip("\0")


def _is_scan(page: Any, segments: list[Segment]) -> bool:
    from pypdfium2 import raw

    left, bottom, right, top = page.get_bbox()
    margin = _MARGIN * (top - bottom)
    inner = (
        segment
        for segment in segments
        if segment.place.angle == 0 and bottom + margin < segment.place.baseline < top - margin
    )
    if sum(len(s.text) for s in (segments if page.get_rotation() else inner)) > _STAMP:
        return False
    area, shapes = 0.0, 0
    scales = [1.0]  # of areas, in each form that the object lies in
    for item in page.get_objects():
        del scales[item.level + 1 :]
        if item.type in (raw.FPDF_PAGEOBJ_IMAGE, raw.FPDF_PAGEOBJ_FORM):
            a, b, c, d, _, _ = item.get_matrix().get()
            scales.append(scales[-1] * abs(a * d - b * c))
            area += scales[-1] if item.type == raw.FPDF_PAGEOBJ_IMAGE else 0
        elif item.type == raw.FPDF_PAGEOBJ_PATH:
            shapes += 1
        elif raw.FPDFTextObj_GetTextRenderMode(item) == raw.FPDF_TEXTRENDERMODE_INVISIBLE:
            return False  # the work of an OCR program
    share = area / max(1, (right - left) * (top - bottom))
    return share > _COVERED if segments else share > _SMALL_SCAN or shapes > _OUTLINES
