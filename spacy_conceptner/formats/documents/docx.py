"""The text of a Word document: body, tables, text boxes, diagrams, embedded chunks and notes."""

from ..source import Source
from .ooxml import PartReader, ReadPart, word_styles
from .package import open_package
from .paragraphs import Paragraphs


def docx_text(source: Source, read_part: ReadPart | None) -> str:
    """Page headers and footers repeat, and comments are not part of the text."""
    paragraphs = Paragraphs()
    with open_package(source, "DOCX") as package:
        body = package.related("", "officeDocument", "word/document.xml")
        styles, *notes = (
            package.related(body, kind, f"word/{kind}.xml")
            for kind in ("styles", "footnotes", "endnotes")
        )
        known_styles = word_styles(package, styles)
        for part in [body, *(part for part in notes if part in package)]:
            PartReader(package, part, paragraphs, known_styles, read_part).read()
    return paragraphs.text()
