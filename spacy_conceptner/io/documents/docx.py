"""The text of a Word document: body, tables, text boxes and notes, with changes accepted."""

import zipfile
from collections.abc import Iterable
from functools import partial

from .. import archives, compression
from ..records import Unreadable
from ..source import Source, copied
from .paragraphs import LINE, PARAGRAPH, Paragraphs, check_nesting
from .xml_events import END, START, Event, xml_events

# Page headers and footers repeat, and comments are not part of the text.
_BODIES = ("word/document.xml", "word/document2.xml")
_NOTES = ("word/footnotes.xml", "word/endnotes.xml")
_MARKS = {"p": PARAGRAPH, "br": LINE, "cr": LINE, "tab": " ", "ptab": " ", "noBreakHyphen": "-"}
# Deleted text, the second copy of a text box for older programs, and pronunciation guides.
_UNSEEN = {"del", "moveFrom", "Fallback", "rt", "pPr", "rPrChange"}


def docx_text(source: Source) -> str:
    paragraphs = Paragraphs()
    source.stream.seek(0)
    try:
        with copied(source.stream) as copy, archives.open_zip(copy) as archive:
            names = archive.namelist()
            if not set(_BODIES) & set(names):
                raise zipfile.BadZipFile("it has no word/document.xml")
            for part in (archive.getinfo(name) for name in _BODIES + _NOTES if name in names):
                source.allowance.spend(part.file_size)
                with archive.open(part) as xml:
                    _gather(xml_events(iter(partial(xml.read, 1 << 18), b"")), paragraphs)
    except (*archives.DAMAGE, *compression.DAMAGE, RuntimeError, UnicodeError) as error:
        raise Unreadable(
            f"it is not a whole DOCX file, or has a password ({error}). Save it again."
        ) from None
    return paragraphs.text()


def _gather(events: Iterable[Event], paragraphs: Paragraphs) -> None:
    open_names: list[str] = []
    hidden_at: int | None = None  # the depth of the outermost element that is not shown
    for kind, value, attributes, _ in events:
        if kind == START:
            name = value.rpartition(":")[2]
            if hidden_at is None:
                if name in _UNSEEN:
                    hidden_at = len(open_names)
                elif name == "vanish" and open_names[-2:] == ["r", "rPr"] and _is_on(attributes):
                    hidden_at = len(open_names) - 2
                else:
                    paragraphs.add(_MARKS.get(name, ""))
            open_names.append(name)
            check_nesting(len(open_names))
        elif kind == END:
            if open_names.pop() == "p" and hidden_at is None:
                paragraphs.add(PARAGRAPH)
            if hidden_at == len(open_names):
                hidden_at = None
        elif hidden_at is None and open_names[-1:] == ["t"]:
            paragraphs.add(value)


def _is_on(attributes: dict[str, str]) -> bool:
    return not {"0", "false", "off"} & set(attributes.values())
