"""The text of Word and PowerPoint. docling fuses footnote marks, and loses embedded chunks."""

from ..charsets import declared_in
from ..encodings import decode
from ..extensions import format_of
from ..records import Omit, Unreadable
from .html import html_text
from .mail import message_text
from .ooxml import PartReader, related, relations, word_styles
from .package import Package
from .paragraphs import laid_out
from .rtf import rtf_text

HIDDEN_SLIDES = "hidden slides were not read. Show them, and save it again."


def docx_text(data: bytes, omit: Omit) -> str:
    """Body, tables, text boxes, diagrams, embedded chunks and notes."""
    package = Package(data)
    body = related(package, "", "officeDocument", "word/document.xml")
    styles, *notes = (
        related(package, body, kind, f"word/{kind}.xml")
        for kind in ("styles", "footnotes", "endnotes")
    )
    looks = word_styles(package, styles)
    parts = [body, *(part for part in notes if part in package)]
    return laid_out("".join(PartReader(package, p, omit, looks, _chunk).read() for p in parts))


def pptx_text(data: bytes, omit: Omit) -> str:
    """Each slide in its order, and then its speaker's notes."""
    package = Package(data)
    main = related(package, "", "officeDocument", "ppt/presentation.xml")
    targets = relations(package, main)
    # Sections list the slides again, by numbers that are no relations.
    ids = [slide.get("id") for slide in package.tree(main).iter("sldId")]
    parts = []
    for slide in dict.fromkeys(targets[each].part for each in ids if each in targets):
        if package.tree(slide).get("show") in ("0", "false"):
            omit(HIDDEN_SLIDES)
        else:
            parts += [slide, related(package, slide, "notesSlide")]
    return laid_out("".join(PartReader(package, p, omit).read() for p in parts if p in package))


def _chunk(name: str, data: bytes, omit: Omit) -> str:
    """A file that Word merges into a document when it opens it."""
    try:
        match format_of(name, data[:4096]):
            case None:
                return decode(data)[0].replace("\r\n", "\n")
            case "html":
                return html_text(decode(data, declared_in(data))[0])
            case "docx" | "zip":
                return docx_text(data, omit)
            case "rtf":
                return rtf_text(data, omit)
            case "mail":
                return message_text(data, omit)
        raise Unreadable("its format is not supported. Save the document again in Word.")
    except Unreadable as fault:
        omit(f"an embedded document was not read: {fault}")
        return ""
