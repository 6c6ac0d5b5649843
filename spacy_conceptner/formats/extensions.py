"""A file's format goes by its extension. Without a telling one, it may open with a signature."""

import re
from pathlib import PurePosixPath

from .encodings import decode

HEAD_BYTES = 4096
ARCHIVES = ("zip", "tar")
ZIPPED = ("docx", "pptx", "odt", "epub", "xlsx")
EXTENSIONS = {
    "json": (".json", ".jsonl", ".ndjson"),
    "csv": (".csv", ".tsv", ".tab"),
    "xlsx": (".xlsx", ".xlsm"),
    "parquet": (".parquet",),
    "spacy": (".spacy",),
    "html": (".html", ".htm", ".xhtml", ".shtml", ".sgm", ".sgml"),
    "xml": (".xml", ".nxml", ".tei", ".rss", ".atom"),
    "markdown": (".md", ".markdown"),
    "pdf": (".pdf",),
    "docx": (".docx", ".docm", ".dotx"),
    "odt": (".odt", ".ott", ".odp", ".otp"),
    "pptx": (".pptx", ".pptm", ".ppsx", ".potx"),
    "epub": (".epub",),
    "subtitles": (".srt", ".vtt", ".sbv", ".ass", ".ssa"),
    "rtf": (".rtf",),
    "mail": (".eml", ".emlx", ".mht", ".mhtml", ".mbox", ".mbx"),
    "zip": (".zip",),
    "tar": (".tar", ".tgz", ".tbz2", ".txz"),
}
BY_EXTENSION = {suffix: name for name, suffixes in EXTENSIONS.items() for suffix in suffixes}
INPUT_FORMATS = ("text", *(name for name in EXTENSIONS if name not in ARCHIVES))

_BINARY_SIGNATURES = {
    "parquet": rb"PAR1\x15",
    "pdf": rb"%PDF-",
    "tar": rb"(?s).{257}ustar[\0 ]",
    "zip": rb"PK\x03\x04|PK\x05\x06",
}
_PROLOG = r"(?is)\s*+(<\?xml[^>]*>\s*+)?(<!--(?>.*?-->)\s*+)*+"
_HEADER = r"[!-9;-~]+:.*\n([ \t].*\n)*+"
_SIGNATURES = {
    "rtf": r"\s*+\{\\rtf",
    "html": rf"{_PROLOG}<(!doctype\s+html|html|head|body)[\s>]",
    "xml": r"\s*+<\?xml\s",
    "subtitles": r"\s*+(WEBVTT\s|\[Script Info\]|(\d++ *\n)?[\d:.,]{7,}( --> |,)[\d:.,]{7,}"
    r"( \w+:\S+)* *\n)",
    # A memo opens with From and Subject too, so mail needs a line that only programs write.
    # Apple Mail puts the message's length first.
    "mail": rf"(?i)From \S+ .*\d:\d\d.*\n{_HEADER}"
    rf"|(\d+ *\n)?({_HEADER})*?(message-id: *<|mime-version: *1|received: from|return-path: *<)",
}
# A piece of a page, or SGML as in TREC's collections and Wikipedia's dumps.
_TAGGED = re.compile(rf"{_PROLOG}<(doc[\s>]|(!doctype|[a-z][\w:-]*)[\s>].*</[a-z])")
# What pages, books and mail programs keep beside their text. Browsers save scripts as `.download`.
_NO_PROSE = (".js", ".mjs", ".download", ".css", ".map", ".webmanifest", ".svg", ".plist")
_BOOK_INDEXES = (".opf", ".ncx")
_CODE = re.compile(rb"""\s*(/\*|@font-face|@import|@charset|[(!;]+function|["']use strict)""")
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")


def suffix_of(name: str) -> str:
    """The lower-case extension under any compression: `.csv` for `News.CSV.gz`."""
    return PurePosixPath(re.sub(r"\.(gz|bz2|xz|zstd?)$", "", name.lower())).suffix


def format_of(name: str, head: bytes) -> str | None:
    """None if neither the name nor the first bytes tell, as for plain text."""
    suffix = suffix_of(name)
    named = BY_EXTENSION.get(suffix)
    for found, mark in _BINARY_SIGNATURES.items():
        if re.match(mark, head):
            return named if found == "zip" and named in ZIPPED else found
    # Web applications export a page or RTF under the name of an office document.
    if named not in (None, *ZIPPED, "pdf", "rtf"):
        return named
    text = re.sub("\r\n?", "\n", decode(head)[0])
    for found, signature in _SIGNATURES.items():
        if re.match(signature, text):
            return found
    return "html" if suffix != ".txt" and _TAGGED.match(text) else named


def may_hold_text(name: str, head: bytes, found: str | None) -> bool:
    """Whether to read a file in a folder or an archive. `found` is its format."""
    suffix = suffix_of(name)
    if suffix in (*_NO_PROSE, *_BOOK_INDEXES) or (not suffix and _CODE.match(head)):
        return False
    if found == "zip":  # so are programs
        return suffix == ".zip"
    return found not in (None, "json", "csv", "html", "xml", "subtitles") or not is_binary(head)


def is_binary(head: bytes) -> bool:
    """A stray control character is common in scraped text. In binary data, a tenth are such."""
    raw = head.decode("latin-1")
    text = decode(head)[0] if _CONTROL.search(raw) else raw  # UTF-16 has such bytes too
    return text.startswith("%PDF-") or len(_CONTROL.findall(text)) > 1 + len(text) // 50
