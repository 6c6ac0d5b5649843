"""Bytes to text, for every file that a user brings."""

import codecs
import io
import re
import warnings
from contextlib import suppress
from typing import IO

from spacy_conceptner.errors import ConceptnerError, ConceptnerWarning

SAMPLE_BYTES = 1 << 16
DECLARATION_BYTES = 1 << 24  # a page may have megabytes of scripts before it names its encoding

# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_LATIN_CODE_PAGES = ["cp1252", "cp1250", "cp1254", "cp1257"]
# The lead in coherence that beats Windows-1252. Less misreads Portuguese, and more Croatian.
_MARGIN = 0.05
# Python's other codecs, such as `punycode`, are not for documents.
_CHARACTER_SET = re.compile("ascii|big5|cp|euc|gb|hz|iso|johab|koi8|kz|mac|shift_jis|tis|utf")
_SEVEN_BIT = ("iso2022", "hz", "utf-7")
_CODE_PAGE = re.compile(r"(?:x-)?(?:windows|win|ms|cp|ibm|dos|ansi)[-_ ]?0*(\d{3,5})")
_OTHER_NAMES = {"mac-ce": "mac_latin2", "cp10000": "mac_roman", "cp10007": "mac_cyrillic"}
_DECLARATION = re.compile(
    rb"<!--.*?(?:-->|\Z)|<script\b.*?(?:</script|\Z)"
    rb"""|<(?:meta[^<>]{0,500}?charset|\?xml[^<>]{0,100}?encoding)\s*+=[\s"']*+([\w.:-]{1,40})""",
    re.IGNORECASE | re.DOTALL,
)
# What browsers read a declared set as, since writers mean the larger one.
_SUPERSETS = {
    "ascii": "cp1252",
    "iso8859-1": "cp1252",
    "iso8859-9": "cp1254",
    "iso8859-11": "cp874",
    "tis-620": "cp874",
    "big5": "cp950",
    "iso2022_jp": "iso2022_jp_ext",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "shift_jis": "cp932",
    "euc_kr": "cp949",
}
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_SURROGATE = re.compile("[\ud800-\udfff]")


def open_text(
    stream: IO[bytes], name: str, encoding: str | None = None, *, hint: str | None = None
) -> IO[str]:
    """The text of a seekable stream, with its line ends as they are and no byte-order mark.

    A byte that the encoding lacks becomes a lone surrogate, so that it spoils one record and
    not the whole file. Callers look for those with `first_undecoded`. `hint` is the encoding of
    the user's other files: if this one is not Unicode, that is taken in place of a guess.
    """
    encoding = (_codec(encoding) or encoding) if encoding else _detect(stream, name, hint)
    stream.seek(0)
    try:
        text = io.TextIOWrapper(stream, encoding, errors="surrogateescape", newline="")
    except LookupError:
        raise ConceptnerError(
            f"{name}: {encoding!r} is not an encoding. Give --encoding a name such as utf-8, "
            "utf-16 or cp1252."
        ) from None
    if text.read(1) != "\ufeff":
        text.seek(0)
    return text


def first_undecoded(text: str) -> int | None:
    """The offset of the first code point that is no character, which spaCy could not store."""
    match = None if text.isascii() else _SURROGATE.search(text)
    return match.start() if match else None


def replace_undecoded(text: str) -> str:
    """The text with U+FFFD for each byte that could not be decoded, as a browser shows it."""
    return text if text.isascii() else _SURROGATE.sub("\ufffd", text)


def without_lone_returns(data: bytes) -> bytes:
    """With LF for each CR that ends a line by itself, as on an old Mac. Not for UTF-16."""
    return re.sub(rb"\r(?!\n)", b"\n", data)


def declared_encoding(name: str | None) -> str | None:
    """Python's codec for the character set that a page or a mail declares, if there is one."""
    codec = _codec(name or "")
    return _SUPERSETS.get(codec, codec) if codec and _CHARACTER_SET.match(codec) else None


def marked_up_encoding(data: bytes) -> str | None:
    """The first known character set that HTML or XML declares, outside comments and scripts."""
    names = (match[1] for match in _DECLARATION.finditer(data, 0, DECLARATION_BYTES) if match[1])
    codec = next(filter(None, (declared_encoding(name.decode()) for name in names)), None)
    # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    return "utf-8" if codec and codec.startswith(("utf-16", "utf-32")) else codec


def decode(data: bytes, declared: str | None = None) -> str:
    """Part of a document: UTF-8 if it can be, or else as declared, or else as guessed."""
    codec = _sure_encoding(data, declared) or _guess_code_page(data[:SAMPLE_BYTES])
    return replace_undecoded(data.decode(codec, "replace"))


def unsure_encoding(data: bytes, declared: str | None) -> str | None:
    """What `decode` guesses, unless it is only the usual Windows-1252 where none is declared."""
    if _sure_encoding(data, declared):
        return None
    guess = _guess_code_page(data[:SAMPLE_BYTES])
    return guess if declared or guess != "cp1252" else None


def is_binary(head: bytes) -> bool:
    """Whether a file that starts with these bytes is something other than text."""
    if head.startswith(b"%PDF-"):
        return True
    text = head.decode(marked_encoding(head) or "latin-1", "replace")
    # A stray control character is common in scraped text; in binary data one byte in ten is one.
    return len(_CONTROL.findall(text)) > 1 + len(text) // 50


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the zero bytes of Latin letters in UTF-16."""
    for mark, encoding in _MARKS.items():
        if head.startswith(mark):
            return encoding
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) <= len(head) / 50:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _codec(name: str) -> str | None:
    """The codec for a name of Python's, a name used on the web, or the number of a code page."""
    import webencodings

    name = name.strip().lower()
    web = webencodings.lookup(name)
    number = _CODE_PAGE.fullmatch(name)
    names = [
        name,
        name.removeprefix("x-"),
        web and web.codec_info.name,
        number and f"cp{number[1]}",
    ]
    for each in filter(None, names):
        with suppress(LookupError, ValueError):
            return codecs.lookup(_OTHER_NAMES.get(each, each)).name
    return None


def _sure_encoding(data: bytes, declared: str | None) -> str | None:
    if marked := marked_encoding(data[:SAMPLE_BYTES]):
        return marked
    codec = declared_encoding(declared)
    if codec and data.isascii():  # as ISO-2022 is
        return codec
    return "utf-8" if _is_mostly_utf8(data, codec) else codec


def _detect(stream: IO[bytes], name: str, hint: str | None) -> str:
    stream.seek(0)
    sample = stream.read(SAMPLE_BYTES)
    if marked := marked_encoding(sample):
        return marked
    # ASCII tells nothing, and the first accent may come megabytes into the file.
    while sample and sample.isascii():
        sample = stream.read(SAMPLE_BYTES)
    sample += stream.read(SAMPLE_BYTES)
    if hint and not sample and hint.startswith(_SEVEN_BIT):
        return hint
    if _is_mostly_utf8(sample, hint):
        return "utf-8"
    if hint and "utf" not in hint.lower():
        return hint
    encoding = _guess_code_page(sample)
    warnings.warn(
        f"{name} is not UTF-8 and was read as {encoding}. If its letters come out wrong, save it "
        "as UTF-8 or give --encoding.",
        ConceptnerWarning,
        stacklevel=2,
    )
    return encoding


def _is_mostly_utf8(sample: bytes, declared: str | None) -> bool:
    """Other encodings hardly ever form valid UTF-8, so a few bad bytes among good are damage."""
    decoder = codecs.getincrementaldecoder("utf-8")("surrogateescape")
    text = decoder.decode(sample, final=len(sample) < SAMPLE_BYTES)
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    # A few words of Thai or Chinese can be half valid, so a declaration takes more to overrule.
    weight = 2 if declared in (None, "cp1252") or "utf" in str(declared) else 20
    return weight * len(_SURROGATE.findall(text)) <= beyond_ascii


def _guess_code_page(sample: bytes) -> str:
    """Windows-1252, by far the commonest, unless the detector has good evidence for another."""
    from charset_normalizer import from_bytes

    runs = [len(run) for run in re.findall(b"[\x80-\xff]+", sample)]
    if sum(runs) < 10:
        return "cp1252"
    # Accents come singly, and other scripts in whole words.
    is_latin = sum(run for run in runs if run > 2) < sum(runs) / 3
    # The detector reads a few short stretches: hand it those that hold the evidence.
    evidence = b"\n".join(line for line in sample.splitlines() if not line.isascii())
    matches = from_bytes(evidence, cp_isolation=_LATIN_CODE_PAGES if is_latin else None)
    best = matches.best()
    if best is None or any(
        "cp1252" in match.could_be_from_charset and match.coherence > best.coherence - _MARGIN
        for match in matches
    ):
        return "cp1252"
    return best.encoding
