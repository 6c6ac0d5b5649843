"""From a document's bytes to its rows, by its format."""

import io
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from importlib.util import find_spec
from typing import Any

from .. import charsets, limits
from ..encodings import decode, detect
from ..extensions import markup_format
from ..plain import plain_rows, too_long
from ..records import DETECTED, Omission, RawRecord, ReadOptions, Unreadable
from ..sandbox import Converter
from ..source import Source
from .docx import docx_text
from .epub import epub_text
from .html import html_text
from .mail import message_text
from .mailbox import split_messages
from .markdown import markdown_text
from .odt import odt_text
from .package import CHUNK, Package
from .paragraphs import joined, unmarked
from .pdf import pdf_text
from .pptx import pptx_text
from .rtf import rtf_text
from .subtitles import subtitles_text
from .xlsx import unpacked_size, workbook_rows
from .xml import under_one_root, xml_rows
from .xml_events import xml_events


def document_rows(source: Source, found: str, options: ReadOptions) -> Iterator[RawRecord]:
    """Raises `Unreadable` for a file that gives no text."""
    if found == "mail":
        yield from _mail_rows(source)
    elif found == "xml":
        chunks = under_one_root(_chunks(source, options))
        for row in xml_rows(xml_events(chunks), options.text_field):
            yield from _split(row, source, options)
    else:
        text = _WHOLE[found](source, options)
        if not text and found != "markdown":
            raise Unreadable(
                "it shows no text. If that is in pictures or comes from a script, save the text "
                "by itself."
            )
        yield from _split(RawRecord("its text", {"text": text}), source, options)


def sheet_rows(source: Source) -> Iterator[tuple[str, int, list[str]]]:
    """The sheet, number and cells of each filled row of a workbook."""
    _require("openpyxl", "XLSX")
    data = source.read_whole()
    source.allowance.spend(size := unpacked_size(data))
    for sheet, number, cells in _convert(workbook_rows, data, source):
        # A text that many cells share is stored once, so what exceeds the stored size counts too.
        size -= sum(map(len, cells)) + len(cells)
        source.allowance.spend(max(0, -size))
        size = max(0, size)
        yield sheet, number, cells


def _split(row: RawRecord, source: Source, options: ReadOptions) -> Iterator[RawRecord]:
    if options.split == "file":
        yield row
        return
    text = io.StringIO(row.fields["text"], newline="")
    for part in plain_rows(text, source.name, options.split):
        yield row._replace(fields=part.fields)


def _chunks(source: Source, options: ReadOptions, may_declare: bool = True) -> Iterator[str]:
    """A declared encoding holds unless the file is Unicode: editors leave the old one in."""
    source.stream.seek(0)
    hint = charsets.declared_in(source.stream.read(charsets.HEAD_BYTES)) if may_declare else None
    with source.open_text(options.encoding, hint) as text:
        for chunk in iter(partial(text.read, CHUNK), ""):
            yield re.sub("[\ud800-\udfff]", "\ufffd", chunk)  # as a browser shows a damaged letter


def _markup(source: Source, options: ReadOptions, may_declare: bool = True) -> Iterator[str]:
    size = 0
    for chunk in _chunks(source, options, may_declare):
        size += len(chunk)
        if size > limits.MAX_RECORD:
            raise too_long(source.name)
        yield chunk


def _convert(converter: Converter, data: bytes, source: Source) -> Iterator[Any]:
    for item in source.run.sandbox.convert(converter, data, source.allowance.packed_size):
        if isinstance(item, Omission):
            source.omit(item.cause)
        else:
            yield item


def _require(module: str, what: str) -> None:
    if find_spec(module) is None:
        raise Unreadable(
            f"reading {what} needs the extra `documents`. In a clone of spacy-conceptner run: "
            "pip install '.[documents]'"
        )


def _mail_rows(source: Source) -> Iterator[RawRecord]:
    stream = source.stream
    text, _ = decode(source.head())
    if detect(source.head())[0].startswith(("utf-8-sig", "utf-16", "utf-32")) or "\n" not in text:
        # An editor or an old Mac saved it.
        stream = io.BytesIO(re.sub("\r\n?", "\n", decode(source.read_whole())[0]).encode())
    for line, message in split_messages(stream):
        try:
            yield RawRecord(
                f"line {line}", {"text": "".join(_convert(message_text, message, source))}
            )
        except Unreadable as fault:
            yield RawRecord(f"line {line}", {}, str(fault))


def _markdown(source: Source, options: ReadOptions) -> str:
    data = "".join(_markup(source, options, may_declare=False)).encode()
    return "".join(_convert(markdown_text, data, source))


def _subtitles(source: Source, options: ReadOptions) -> str:
    return subtitles_text("".join(_markup(source, options, may_declare=False)))


def _pdf(source: Source, _: ReadOptions) -> str:
    _require("pypdfium2", "PDF")
    return "".join(_convert(pdf_text, source.read_whole(), source))


def _embedded(package: Package, part: str) -> str:
    """A file that Word merges into a document when it opens it: a page, RTF, DOCX or plain text."""
    data = package.read(part)
    source = replace(package.source, short_name=part, stream=io.BytesIO(data), known_format=None)
    found = source.binary_format() or markup_format(part, source.head())
    try:
        if found is None:
            text = decode(data)[0].replace("\r\n", "\n")
        elif found in ("docx", "zip"):
            text = docx_text(source, None)
        elif found in ("html", "rtf"):
            text = _WHOLE[found](source, DETECTED)
        elif found == "mail":
            text = joined(_convert(message_text, data, source))
        else:
            raise Unreadable("its format is not read there. Save the document again in Word.")
    except Unreadable as fault:
        source.omit(f"an embedded document was not read: {fault}")
        return ""
    return unmarked(text)


_WHOLE: dict[str, Callable[[Source, ReadOptions], str]] = {
    "html": lambda source, options: html_text(_markup(source, options)),
    "markdown": _markdown,
    "subtitles": _subtitles,
    "docx": lambda source, _: docx_text(source, _embedded),
    "pptx": lambda source, _: pptx_text(source, _embedded),
    "odt": lambda source, _: odt_text(source),
    "epub": lambda source, _: epub_text(source),
    "rtf": lambda source, _: "".join(_convert(rtf_text, source.read_whole(), source)),
    "pdf": _pdf,
}
