"""From a document's bytes to its rows, by its format."""

import io
import re
from collections.abc import Callable, Iterator
from functools import partial
from importlib.util import find_spec
from typing import Any

from .. import limits
from ..encodings import declared_encoding, marked_encoding, replace_undecoded
from ..plain import plain_rows, too_long
from ..records import ReadOptions, Row, Unreadable
from ..run import warn
from ..sandbox import Converter
from ..source import Source
from .docx import docx_text
from .html import html_text
from .mail import message_text, split_messages
from .markdown import markdown_text
from .paragraphs import joined
from .pdf import pdf_pages
from .rtf import rtf_text
from .xlsx import unpacked_size, workbook_rows
from .xml import under_one_root, xml_rows
from .xml_events import xml_events

_CHUNK = 1 << 18
_DECLARED = re.compile(rb"""<(?:meta[^>]*charset|\?xml[^>]*encoding)\s*=\s*["']?([\w-]+)""", re.I)


def document_rows(source: Source, found: str, options: ReadOptions) -> Iterator[Row]:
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
        yield from _split(Row("its text", {"text": text}), source, options)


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


def _split(row: Row, source: Source, options: ReadOptions) -> Iterator[Row]:
    if options.split == "file":
        yield row
        return
    text = io.StringIO(row.fields["text"], newline="")
    for part in plain_rows(text, source.name, options.split):
        yield row._replace(fields=part.fields)


def _chunks(source: Source, options: ReadOptions) -> Iterator[str]:
    """A declared encoding holds unless the file is Unicode: editors leave the old one in."""
    declared = _DECLARED.search(source.head())
    hint = declared_encoding(declared[1].decode()) if declared else None
    with source.open_text(options.encoding, hint) as text:
        yield from map(replace_undecoded, iter(partial(text.read, _CHUNK), ""))


def _markup(source: Source, options: ReadOptions) -> Iterator[str]:
    size = 0
    for chunk in _chunks(source, options):
        size += len(chunk)
        if size > limits.MAX_RECORD:
            raise too_long(source.name)
        yield chunk


def _convert(converter: Converter, data: bytes, source: Source) -> Iterator[Any]:
    return source.run.sandbox.convert(converter, data, source.allowance.packed_size)


def _require(module: str, what: str) -> None:
    if find_spec(module) is None:
        raise Unreadable(
            f"reading {what} needs the extra `documents`. In a clone of spacy-conceptner run: "
            "pip install '.[documents]'"
        )


def _mail_rows(source: Source) -> Iterator[Row]:
    stream = source.stream
    if encoding := marked_encoding(source.head()):  # saved by an editor, and not by a mail program
        stream = io.BytesIO(source.read_whole().decode(encoding, "replace").encode())
    for line, message in split_messages(stream):
        try:
            yield Row(f"line {line}", {"text": "".join(_convert(message_text, message, source))})
        except Unreadable as fault:
            yield Row(f"line {line}", {}, str(fault))


def _markdown(source: Source, options: ReadOptions) -> str:
    data = "".join(_markup(source, options)).encode()
    return "".join(_convert(markdown_text, data, source))


def _pdf(source: Source, _: ReadOptions) -> str:
    _require("pypdfium2", "PDF")
    pages = list(_convert(pdf_pages, source.read_whole(), source))
    fix = "Add a text layer with an OCR program, such as OCRmyPDF."
    if all(is_scan or not text for text, is_scan in pages):
        raise Unreadable(f"it has no text layer, so it is probably scanned. {fix}")
    if scans := sum(is_scan for _, is_scan in pages):
        warn(f"{source.name}: {scans:,} of {len(pages):,} pages are pictures with no text. {fix}")
    return joined(text for text, _ in pages)


_WHOLE: dict[str, Callable[[Source, ReadOptions], str]] = {
    "html": lambda source, options: html_text(_markup(source, options)),
    "markdown": _markdown,
    "docx": lambda source, _: docx_text(source),
    "rtf": lambda source, _: "".join(_convert(rtf_text, source.read_whole(), source)),
    "pdf": _pdf,
}
