"""The messages in a file of mail. Python's `mailbox` loses text after an unescaped "From "."""

import re
from collections.abc import Iterator
from typing import IO

from .. import limits
from ..records import Unreadable

_HEADER = re.compile(rb"[!-9;-~]+:")
_SEPARATOR = re.compile(rb"From (.{0,200}\d:\d\d.{0,50}|-?\s*)\r?\n")
_ESCAPED_FROM = re.compile(rb">+From ")
# Apple Mail writes the message's length, the message, and a list of its flags.
_APPLE_LENGTH = re.compile(rb"\d+\s*\n")
_APPLE_FLAGS = re.compile(rb"<\?xml[^<>]*>\s*<(!DOCTYPE )?plist")


def split_messages(stream: IO[bytes]) -> Iterator[tuple[int, bytes]]:
    """Each message and its first line. A file that does not open with "From " is one message."""
    message, start, is_mbox, separator = bytearray(), 1, False, b""
    is_apple = False
    for number, line in enumerate(iter(lambda: stream.readline(limits.MAX_RECORD), b""), 1):
        if not message and line.isspace():
            continue
        if number == 1 and _APPLE_LENGTH.fullmatch(line):
            is_apple = True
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
    # The length is wrong once a copy has changed the line ends, so the flags are found by sight.
    if is_apple and (flags := _APPLE_FLAGS.match(message, max(0, message.rfind(b"<?xml")))):
        del message[flags.start() :]
    if message:
        yield start, bytes(message)
