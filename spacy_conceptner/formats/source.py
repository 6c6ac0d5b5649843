"""One file or one member of an archive, opened as seekable bytes."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import IO, Any

from spacy_conceptner.errors import ConceptnerError
from . import limits
from .extensions import HEAD_BYTES, is_binary, suffix_of
from .plain import open_text
from .run import Run
from .sandbox import Converter

_IN_MEMORY = 1 << 24  # bytes; a larger copy goes to a temporary file


class Allowance:
    """The bytes that one file may still unpack to, over all its layers and members."""

    def __init__(self, name: str, packed_size: int) -> None:
        self.name, self.packed_size = name, packed_size
        self.left = max(limits.FREE_EXPANSION, limits.MAX_EXPANSION * packed_size)

    def spend(self, size: int) -> None:
        self.left -= size
        if self.left < 0:
            raise ConceptnerError(
                f"{self.name} unpacks to over {limits.MAX_EXPANSION} times its size. "
                "If you trust it, save it without compression."
            )


@dataclass
class Source:
    name: str  # for messages: the path as the user gave it
    short_name: str  # for ids: the same from any working directory
    stream: IO[bytes]
    allowance: Allowance
    run: Run = field(repr=False)
    is_named: bool = True  # by the user, and not just found in a folder or an archive
    format: str | None = None  # None where neither its name nor its first bytes tell

    def head(self, size: int = HEAD_BYTES) -> bytes:
        self.stream.seek(0)
        head = self.stream.read(size)
        self.stream.seek(0)
        return head

    def suffix(self) -> str:
        return suffix_of(self.short_name)

    def convert(self, converter: Converter, data: bytes | str) -> Any:
        size = min(len(data), self.allowance.packed_size)  # compression buys no time
        return self.run.sandbox.convert(converter, data, size, partial(self.run.omit, self.name))

    def open_text(self, encoding: str | None, hint: str | None = None) -> IO[str]:
        if not encoding and is_binary(self.head()):
            raise ConceptnerError(
                f"{self.name} is not text. Unpack it or save it as plain text, DOCX, XLSX or PDF; "
                "if it is text in a rare encoding, give --encoding."
            )
        return open_text(self.stream, self.name, encoding, hint=hint)

    def read_whole(self) -> bytes:
        self.stream.seek(0)
        data = bytearray()
        while more := self.stream.read(1 << 20):
            data += more
            if len(data) > limits.MAX_FILE:
                raise ConceptnerError(f"{self.name} has over {limits.MAX_FILE:,} bytes. Split it.")
        return bytes(data)


@contextmanager
def copied(stream: IO[bytes]) -> Iterator[IO[bytes]]:
    """The rest of a stream, in a file that is cheap to seek in."""
    with tempfile.SpooledTemporaryFile(_IN_MEMORY) as copy:
        shutil.copyfileobj(stream, copy)
        copy.seek(0)
        yield copy
