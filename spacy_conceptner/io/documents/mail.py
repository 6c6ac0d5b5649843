"""The subject and body of e-mails, alone or in an mbox. `message_text` runs in the sandbox."""

import re
from collections.abc import Iterator
from email import message_from_bytes
from email.errors import HeaderParseError
from email.header import Header, decode_header
from email.message import Message
from typing import IO

from .. import limits
from ..encodings import decode
from ..records import Unreadable
from .html import html_text
from .paragraphs import joined

_HEADER = re.compile(rb"[!-9;-~]+:")
_SEPARATOR = re.compile(rb"From (.{0,200}\d:\d\d.{0,50}|-?\s*)\r?\n")
_WORD = r"=\?[^?\s]+\?[bBqQ]\?[^?]*\?="  # RFC 2047: =?utf-8?q?S=C3=A3o?=
_ENCODED_WORDS = re.compile(rf"{_WORD}(\s*{_WORD})*")
_ESCAPED_FROM = re.compile(rb">+From ")


def split_messages(stream: IO[bytes]) -> Iterator[tuple[int, bytes]]:
    """Each message and its first line. A file that does not open with "From " is one message."""
    message, start, is_mbox, separator = bytearray(), 1, False, b""
    for number, line in enumerate(iter(lambda: stream.readline(limits.MAX_RECORD), b""), 1):
        if not message and line.isspace():
            continue
        if not (message or is_mbox) and line.startswith(b"From "):
            is_mbox = True
            continue
        # Not every writer escapes "From " in a body, so it counts only with a header after it.
        if separator and _HEADER.match(line):
            yield start, bytes(message[: -len(separator)])
            message, start = bytearray(), number - 1
        separator = line if is_mbox and _SEPARATOR.fullmatch(line) else b""
        message += line[1:] if is_mbox and _ESCAPED_FROM.match(line) else line
        if len(message) > limits.MAX_FILE:
            raise Unreadable(f"a message of over {limits.MAX_FILE:,} bytes. Remove it.")
    if message:
        yield start, bytes(message)


def message_text(data: bytes) -> Iterator[str]:
    # Relays may pad a line, and Python then misses the "=" that joins it to the next.
    if b"quoted-printable" in data.lower():
        data = re.sub(rb"=[ \t]+(?=\r?\n)", b"=", data)
    yield _text(message_from_bytes(data))


def _text(part: Message) -> str:
    return joined([_subject(part), _body(part)])


def _subject(message: Message) -> str:
    value = message.get("Subject", "")
    if isinstance(value, Header):  # it has bytes beyond ASCII, and may have encoded words too
        value = decode(b"".join(piece for piece, _ in decode_header(value)))
    return " ".join(_ENCODED_WORDS.sub(_words, value).split())


def _words(encoded: re.Match[str]) -> str:
    """Adjacent encoded words are decoded together, since a letter may be split between two."""
    try:
        pieces = decode_header(encoded[0])
    except HeaderParseError:
        return encoded[0]
    return "".join(p if isinstance(p, str) else decode(p, charset) for p, charset in pieces)


def _body(part: Message) -> str:
    """Attached files are left out, but not forwarded messages."""
    kind = part.get_content_type()
    if part.is_multipart():
        parts = [inner for inner in part.get_payload() if isinstance(inner, Message)]
        if kind == "multipart/alternative":  # the plainest comes first
            return next(filter(None, map(_body, parts)), "")
        if kind == "multipart/related":  # a page, and then its pictures and styles
            parts = parts[:1]
        return joined(map(_text if kind == "message/rfc822" else _body, parts))
    content = part.get_payload(decode=True)
    is_text = kind in ("text/plain", "text/html") or kind.startswith("multipart/")
    if not (is_text and isinstance(content, bytes)) or _is_attached(part):
        return ""
    text = re.sub("\r\n?", "\n", decode(content, part.get_content_charset()))
    if kind == "text/html":
        return html_text([text])
    if str(part.get_param("format")).lower() == "flowed":  # RFC 3676: a space marks a soft break
        text = re.sub(r"(?<!\n--) \n(?!\n)>* ?", "" if _deletes_space(part) else " ", text)
    return text.strip()


def _is_attached(part: Message) -> bool:
    return part.get_content_disposition() == "attachment"


def _deletes_space(part: Message) -> bool:
    return str(part.get_param("delsp")).lower() == "yes"
