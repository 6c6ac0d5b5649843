"""The subject and body of an e-mail."""

import re
from contextlib import suppress
from email import message_from_bytes
from email.errors import HeaderParseError
from email.header import Header, decode_header
from email.message import Message

from ..charsets import codec_of, declared_in
from ..encodings import decode
from ..records import Omit, Unreadable
from .html import html_text
from .mail_lines import unquoted
from .paragraphs import joined
from .rtf import rtf_text

_WORD = r"=\?[^?\s]+\?[bBqQ]\?[^?]*\?="  # RFC 2047: =?utf-8?q?S=C3=A3o?=
_ENCODED_WORDS = re.compile(rf"{_WORD}(\s*{_WORD})*")
_ARMOUR = re.compile(
    r"^-----BEGIN PGP (?:SIGNED MESSAGE-----(?:\nHash:.*)?"
    r"|(MESSAGE|SIGNATURE|PUBLIC KEY BLOCK)-----(?s:.*?)(?:^-----END PGP .*|\Z))",
    re.MULTILINE,
)
_SEALED = ("multipart/encrypted", "application/pkcs7-mime", "application/x-pkcs7-mime")
_RTF = ("text/rtf", "application/rtf")
_PROSE = ("text/plain", "text/html", "text/markdown", "text/enriched")
_NO_TEXT = re.compile(
    r"(image|audio|video|font)/|.*(signature|pgp-keys|vcard|calendar|/ics|css|script|-headers|-html)"
)
_COVERS = 0.8  # the share of its words that one alternative must have of another, to stand for it

_ENCRYPTED = (
    "a message is encrypted or sealed (S/MIME or PGP), and its text was not read. Open it in a "
    "mail program and save the text."
)
_ATTACHED = "attached files were not read. Save them as files of their own."


def message_text(data: bytes, omit: Omit) -> str:
    # Relays may pad a line, and Python then misses the "=" that joins it to the next.
    if b"quoted-printable" in data.lower():
        data = re.sub(rb"=[ \t]+(?=\r?\n)", b"=", data)
    return _text(message_from_bytes(data), omit)


def _text(message: Message, omit: Omit) -> str:
    return joined([_subject(message), _body(message, omit)])


def _subject(message: Message) -> str:
    value = message.get("Subject", "")
    if isinstance(value, Header):  # it has bytes beyond ASCII, and may have encoded words too
        value = decode(b"".join(piece for piece, _ in decode_header(value)))[0]
    return " ".join(_ENCODED_WORDS.sub(_words, value).split())


def _words(encoded: re.Match[str]) -> str:
    """Adjacent encoded words are decoded together, since a letter may be split between two."""
    try:
        pieces = decode_header(encoded[0])
    except HeaderParseError:
        return encoded[0]
    return "".join(p if isinstance(p, str) else decode(p, codec_of(name))[0] for p, name in pieces)


def _body(part: Message, omit: Omit) -> str:
    """Attached files are left out, but not forwarded messages."""
    kind = part.get_content_type()
    if kind in _SEALED or (part.get_filename() or "").lower() == "smime.p7m":
        omit(_ENCRYPTED)
        return ""
    if part.is_multipart():
        parts = [inner for inner in part.get_payload() if isinstance(inner, Message)]
        if kind == "multipart/related":  # a page and its frames, among their pictures and styles
            parts[1:] = [inner for inner in parts[1:] if inner.get_content_type() == "text/html"]
        read = _text if kind in ("message/rfc822", "message/global") else _body
        texts = [read(inner, omit) for inner in parts]
        return joined(_distinct(texts) if kind == "multipart/alternative" else texts)
    content = part.get_payload(decode=True)
    if not isinstance(content, bytes) or _NO_TEXT.match(kind):
        return ""
    if part.get_content_disposition() != "attachment":
        if kind in _RTF:
            with suppress(Unreadable):
                return rtf_text(content, omit)
        if kind in _PROSE or kind.startswith("multipart/"):
            return _prose(part, content, omit)
    omit(_ATTACHED)
    return ""


def _distinct(alternatives: list[str]) -> list[str]:
    """Those versions of a message's body whose words no other version covers."""
    kept: list[tuple[str, set[str]]] = []
    for text in alternatives:
        words = set(re.findall(r"\w+", text.lower()))
        if not any(len(words & known) >= _COVERS * len(words) for _, known in kept):
            kept = [each for each in kept if len(words & each[1]) < _COVERS * len(each[1])]
            kept.append((text, words))
    return [text for text, _ in kept]


def _prose(part: Message, content: bytes, omit: Omit) -> str:
    kind, charset = part.get_content_type(), codec_of(part.get_content_charset())
    if kind == "text/html":
        charset = charset or declared_in(content)
    text, guess = decode(content, charset)
    if guess:
        omit(f"a message names no known character set, and was read as {guess}. Check it.")
    text = re.sub("\r\n?", "\n", text)
    if kind in ("text/html", "text/enriched"):
        text = html_text(text)
    else:
        is_flowed = str(part.get_param("format")).lower() == "flowed"
        text = unquoted(text, is_flowed, str(part.get_param("delsp")).lower() == "yes")
    if "MESSAGE" in _ARMOUR.findall(text):
        omit(_ENCRYPTED)
    return _ARMOUR.sub("", text).strip()
