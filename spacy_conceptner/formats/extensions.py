"""Telling a file's format from its name and its first bytes."""

import re
from pathlib import PurePosixPath

from .encodings import decode

HEAD_BYTES = 4096
ZIP_MARKS = (b"PK\x03\x04", b"PK\x05\x06")
ARCHIVES = ("zip", "tar")
JSON_SUFFIXES = (".json", ".jsonl", ".ndjson")
TABLE_SUFFIXES = (".csv", ".tsv", ".tab")
_TIME = r"\d{1,3}:\d\d?(?::\d\d?)?[.,:]\d{1,3}"
CUE_TIMES = re.compile(rf"[ \t]*+({_TIME})(?: *+--?> *+|,(?=\d:\d\d:\d\d\.))({_TIME})")

_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_COMPRESSED = re.compile(r"\.(gz|bz2|xz|zstd?)$")
_BINARY = {
    ".parquet": "parquet",
    ".spacy": "spacy",
    ".pdf": "pdf",
    ".zip": "zip",
    **dict.fromkeys((".tar", ".tgz", ".tbz2", ".txz"), "tar"),
    **dict.fromkeys((".docx", ".docm", ".dotx"), "docx"),
    **dict.fromkeys((".pptx", ".pptm", ".ppsx", ".potx"), "pptx"),
    **dict.fromkeys((".odt", ".ott", ".odp", ".otp"), "odt"),
    ".epub": "epub",
    **dict.fromkeys((".xlsx", ".xlsm"), "xlsx"),
}
_MARKUP = {
    **dict.fromkeys((".html", ".htm", ".xhtml", ".shtml", ".sgm", ".sgml"), "html"),
    **dict.fromkeys((".xml", ".nxml", ".tei", ".rss", ".atom"), "xml"),
    **dict.fromkeys((".md", ".markdown"), "markdown"),
    **dict.fromkeys((".eml", ".emlx", ".mht", ".mhtml", ".mbox", ".mbx"), "mail"),
    **dict.fromkeys((".srt", ".vtt", ".sbv", ".ass", ".ssa"), "subtitles"),
    ".rtf": "rtf",
}
_PACKAGES = ("docx", "xlsx", "pptx", "odt", "epub")
# What pages, books and mail programs keep beside their text. Browsers save scripts as `.download`.
_NO_PROSE = (
    *(".js", ".mjs", ".download", ".css", ".map", ".webmanifest", ".svg"),
    *(".plist", ".opf", ".ncx"),
)
_CODE = re.compile(rb"""\s*(/\*|@font-face|@import|@charset|[(!;]+function|["']use strict)""")
_SUBTITLES = re.compile(
    rf"\s*+(WEBVTT(\s|$)|\[Script Info\]|(\d++\s*\n)?{CUE_TIMES.pattern}[^\n]*\n)"
)
_PROLOG = r"\s*+(<\?xml[^>]*>\s*+)?(<!--(?>.*?-->)\s*+)*+"
_HTML = re.compile(rf"{_PROLOG}<(!doctype\s+html|html|head|body)[\s>]", re.IGNORECASE | re.DOTALL)
_XML = re.compile(r"\s*<\?xml\s")
# Starts with an element, and closes one: a piece of a page, or SGML as in TREC's collections.
_TAGGED = re.compile(rf"{_PROLOG}<(!doctype|[a-z][\w:-]*)[\s>].*</[a-z]", re.IGNORECASE | re.DOTALL)
_HEADERS = re.compile(r"(From [^\n]*\n)?([!-9;-~]+:[^\n]*\n([ \t][^\n]*\n)*+)++")
_MACHINE_HEADERS = {"message-id", "mime-version", "content-type", "received", "return-path"}


def suffix_of(name: str) -> str:
    """The lower-case extension under any compression: `.csv` for `News.CSV.gz`."""
    return PurePosixPath(_COMPRESSED.sub("", name.lower())).suffix


def binary_format(name: str, head: bytes) -> str | None:
    """The format of a file that is not text, if it is one that we read."""
    by_name = _BINARY.get(suffix_of(name))
    if head.startswith(b"PAR1\x15"):
        return "parquet"
    if head.startswith(b"%PDF-"):
        return "pdf"
    if head[257:263] in (b"ustar\0", b"ustar "):
        return "tar"
    if head.startswith(ZIP_MARKS):
        return by_name if by_name in _PACKAGES else "zip"
    if by_name == "tar" and len(head) < 512:  # the oldest kind has no mark, but has a header
        return None
    # A failed download is often a web page under the document's name.
    return None if by_name != "spacy" and markup_format("", head) else by_name


def markup_format(name: str, head: bytes) -> str | None:
    """The format of a text file in which not everything is prose, other than JSON and tables."""
    suffix = suffix_of(name)
    text = decode(head)[0]
    if text.lstrip().startswith("{\\rtf"):
        return "rtf"
    if suffix in (*JSON_SUFFIXES, *TABLE_SUFFIXES):
        return None
    if _HTML.match(text) and _MARKUP.get(suffix) != "markdown":
        return "html"
    if suffix in _MARKUP:
        return _MARKUP[suffix]
    if _XML.match(text):
        return "xml"
    if _SUBTITLES.match(text):
        return "subtitles"
    # Apple Mail puts a line with the message's length first.
    lines = re.sub(r"\r\n?", "\n", text)
    if _is_mail(re.sub(r"\A\d+ *\n", "", lines), surely=suffix == ".txt"):
        return "mail"
    is_tagged = _TAGGED.match(text) or re.match(r"\s*<doc[\s>]", text, re.IGNORECASE)
    return "html" if is_tagged and suffix != ".txt" else None


def may_hold_text(name: str, head: bytes) -> bool:
    """Whether to read a file that was found in a folder or an archive."""
    found = binary_format(name, head)
    if not found and (suffix_of(name) in _NO_PROSE or (not suffix_of(name) and _CODE.match(head))):
        return False
    if found == "zip":  # so are programs
        return suffix_of(name) == ".zip"
    return bool(found or markup_format("", head) == "rtf") or not is_binary(head)


def is_binary(head: bytes) -> bool:
    """A stray control character is common in scraped text. In binary data, a tenth are such."""
    text, _ = decode(head)
    return text.startswith("%PDF-") or len(_CONTROL.findall(text)) > 1 + len(text) // 50


def _is_mail(text: str, surely: bool) -> bool:
    """A memo also opens with From and Subject, so `surely` asks for a header that no one types."""
    if not (block := _HEADERS.match(text)):
        return False
    names = set(re.findall(r"^([\w-]+):", block[0].lower(), re.MULTILINE))
    if len(block[0]) > HEAD_BYTES / 2 and "received" in names:  # the rest lies further on
        return True
    if names & _MACHINE_HEADERS:
        return len(names & {*_MACHINE_HEADERS, "from", "subject", "date"}) > 1
    return (not surely or bool(block[1])) and "from" in names and bool(names & {"subject", "date"})
