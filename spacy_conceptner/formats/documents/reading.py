"""Reading a document with the reader for its format."""

import io
import re
import zipfile
from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec
from typing import Any

from .. import charsets, limits
from ..encodings import decode, detect
from ..extensions import ZIPPED
from ..plain import plain_rows, too_long
from ..records import RawRecord, ReadOptions, Unreadable
from ..sandbox import Converter
from ..source import Source
from .epub import epub_text
from .html import html_text
from .mail import message_text
from .mailbox import split_messages
from .markdown import markdown_text
from .odt import odt_text
from .office import docx_text, pptx_text
from .pdf import pdf_text
from .rtf import rtf_text
from .subtitles import subtitles_text
from .xlsx import workbook_rows
from .xml import under_one_root, xml_rows
from .xml_events import xml_events

_FROM_TEXT: dict[str, Converter] = {
    "html": html_text,
    "markdown": markdown_text,
    "subtitles": subtitles_text,
}
_FROM_BYTES: dict[str, Converter] = {
    "docx": docx_text,
    "pptx": pptx_text,
    "odt": odt_text,
    "epub": epub_text,
    "rtf": rtf_text,
    "pdf": pdf_text,
    "xlsx": workbook_rows,
}
_EXTRAS = {"pdf": "pypdfium2", "xlsx": "python_calamine"}
_MEDIA = re.compile(r"/media/|\.(png|jpe?g|gif|tiff?|bmp|emf|wmf|mp[34])$", re.IGNORECASE)
_CHUNK = 1 << 18


def document_rows(source: Source, options: ReadOptions) -> Iterator[RawRecord]:
    """Raises `Unreadable` for a file that gives no text."""
    if source.format == "mail":
        yield from _mail_rows(source)
    elif source.format == "xml":
        chunks = under_one_root(_chunks(source, options))
        for row in xml_rows(xml_events(chunks), options.text_field):
            yield from _split(row, source, options)
    else:
        is_text = source.format in _FROM_TEXT
        text = _from_text(source, options) if is_text else converted(source)
        if not text and source.format != "markdown":
            raise Unreadable(
                "it shows no text. If the text is in pictures or comes from a script, save it as a "
                "text file."
            )
        yield from _split(RawRecord("its text", {"text": text}), source, options)


def _split(row: RawRecord, source: Source, options: ReadOptions) -> Iterator[RawRecord]:
    if options.split == "file":
        yield row
        return
    text = io.StringIO(row.fields["text"], newline="")
    for part in plain_rows(text, source.name, options.split):
        yield row._replace(fields=part.fields)


def _chunks(source: Source, options: ReadOptions) -> Iterator[str]:
    may_declare = source.format in ("html", "xml")
    hint = charsets.declared_in(source.head(charsets.HEAD_BYTES)) if may_declare else None
    with source.open_text(options.encoding, hint) as text:
        for chunk in iter(partial(text.read, _CHUNK), ""):
            yield re.sub("[\ud800-\udfff]", "\ufffd", chunk)  # as a browser shows a damaged letter


def _from_text(source: Source, options: ReadOptions) -> str:
    text = io.StringIO(newline=None)
    for chunk in _chunks(source, options):
        text.write(chunk.replace("\r\n", "\n"))
        if text.tell() > limits.MAX_RECORD:
            raise too_long(source.name)
    return source.convert(_FROM_TEXT[str(source.format)], text.getvalue())


def converted(source: Source) -> Any:
    """The text of a document that is read as bytes, or the rows of a workbook."""
    found = str(source.format)
    if found in _EXTRAS and find_spec(_EXTRAS[found]) is None:
        raise Unreadable(
            f"reading {found.upper()} needs the extra `documents`. In a clone of spacy-conceptner "
            "run: pip install '.[documents]'"
        )
    data = source.read_whole()
    if found in ZIPPED:
        source.allowance.spend(_unpacked_size(data))
    return source.convert(_FROM_BYTES[found], data)


def _unpacked_size(data: bytes) -> int:
    """The bytes of a document's parts, but for its pictures, which are never opened."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return sum(p.file_size for p in archive.infolist() if not _MEDIA.search(p.filename))
    except (zipfile.BadZipFile, ValueError, OverflowError, NotImplementedError) as error:
        raise Unreadable(f"it is not whole, or has a password ({error}). Save it again.") from None


def _mail_rows(source: Source) -> Iterator[RawRecord]:
    stream, head = source.stream, source.head()
    # An editor may have saved it with a byte-order mark, or an old Mac with CR as its line end.
    if detect(head)[0].startswith(("utf-8-sig", "utf-16", "utf-32")) or b"\n" not in head:
        stream = io.BytesIO(re.sub("\r\n?", "\n", decode(source.read_whole())[0]).encode())
    for line, message in split_messages(stream):
        try:
            yield RawRecord(f"line {line}", {"text": source.convert(message_text, message)})
        except Unreadable as fault:
            yield RawRecord(f"line {line}", {}, str(fault))
