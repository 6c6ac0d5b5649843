"""The text layer of a PDF, through PDFium. Runs in the sandbox."""

import re
from collections.abc import Iterator

from ..records import Unreadable
from .paragraphs import check_size

# PDFium joins a word that was broken over two lines, and leaves this mark for its hyphen.
_BROKEN_WORD = re.compile("[\x02\ufffe](.?)")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f]")
_LIGATURES = str.maketrans(
    dict(zip("ﬀﬁﬂﬃﬄﬅﬆ", ["ff", "fi", "fl", "ffi", "ffl", "st", "st"], strict=True))
)
# A scan has pictures over this share of the page, and at most a stamp or a number as its text.
_COVERED, _FEW_CHARACTERS = 0.5, 50


def pdf_pages(data: bytes) -> Iterator[tuple[str, bool]]:
    """Each page's text, and whether the page seems to be scanned."""
    import pypdfium2

    try:
        document = pypdfium2.PdfDocument(data)
    except pypdfium2.PdfiumError as error:
        if "password" in str(error):
            raise Unreadable("it needs a password. Save a copy without one.") from None
        raise
    size = 0
    with document:
        for page in document:
            text = _tidy(page.get_textpage().get_text_bounded(errors="replace"))
            pictures = page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])
            boxes = (picture.get_bounds() for picture in pictures)
            areas = ((right - left) * (top - bottom) for left, bottom, right, top in boxes)
            needed = _COVERED * page.get_width() * page.get_height()
            is_scan = len(text) < _FEW_CHARACTERS and sum(areas) > needed
            page.close()
            size += len(text)
            check_size(size)
            yield text, is_scan


def _tidy(text: str) -> str:
    # Before a capital the hyphen is the name's own: "Jean-Paul".
    text = _BROKEN_WORD.sub(lambda m: m[1] if m[1].islower() else f"-{m[1]}", text)
    text = _CONTROL.sub(" ", re.sub(" ?\r\n", "\n", text))
    return text.translate(_LIGATURES).strip()
