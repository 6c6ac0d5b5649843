"""Opening a file, standard input or the members of an archive as seekable bytes."""

import gzip
import io
import lzma
import shutil
import sys
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import IO, Any, TypeVar

from ..errors import ConceptnerError
from . import limits
from .encodings import is_binary, open_text
from .folders import BINARY_FORMATS, HEAD_BYTES, STDIN, is_hidden, warn_passed_over

T = TypeVar("T")

_GZIP, _ZIP = b"\x1f\x8b", (b"PK\x03\x04", b"PK\x05\x06")
_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, NotImplementedError)


class Allowance:
    """The bytes that one file may still unpack to, over all its layers and members."""

    def __init__(self, name: str, packed_size: int) -> None:
        self.name = name
        self.left = max(limits.FREE_EXPANSION, limits.MAX_EXPANSION * packed_size)

    def spend(self, size: int) -> None:
        self.left -= size
        if self.left < 0:
            raise ConceptnerError(
                f"{self.name} unpacks to over {limits.MAX_EXPANSION} times its size. "
                "If you trust it, save it without compression."
            )


@dataclass(frozen=True)
class Source:
    """The bytes of one file or one member of an archive."""

    name: str  # for messages: the path as the user gave it
    short_name: str  # for ids: the same from any working directory
    stream: IO[bytes]
    allowance: Allowance

    def head(self) -> bytes:
        self.stream.seek(0)
        head = self.stream.read(HEAD_BYTES)
        self.stream.seek(0)
        return head

    def suffix(self) -> str:
        """The lower-case extension under any `.gz`. Parquet is known by its first bytes too."""
        if self.head().startswith(b"PAR1\x15"):
            return ".parquet"
        return PurePosixPath(self.short_name.lower().removesuffix(".gz")).suffix

    def open_text(self, encoding: str | None) -> IO[str]:
        if not encoding and is_binary(self.head()):
            raise ConceptnerError(
                f"{self.name} is not text. Unpack it or save it as plain text, JSON Lines or CSV; "
                "if it is text in a rare encoding, give --encoding."
            )
        return open_text(self.stream, self.name, encoding)


def read_sources(path: Path, read: Callable[[Source], Iterator[T]]) -> Iterator[T]:
    """What `read` yields for the file, or for each member if the file is an archive."""
    name, short_name = ("standard input", "stdin") if path == STDIN else (str(path), path.name)
    # Undecodable bytes in a file's name must not reach the ids, which are stored as UTF-8.
    short_name = short_name.encode("utf-8", "replace").decode()
    with _reporting(name), _open(path) as stream:
        allowance = Allowance(name, packed_size=stream.seek(0, io.SEEK_END))
        with _gunzip(Source(name, short_name, stream, allowance)) as source:
            if source.head().startswith(_ZIP):
                yield from _read_zip(source, read)
            else:
                yield from read(source)


@contextmanager
def _open(path: Path) -> Iterator[IO[bytes]]:
    if path != STDIN and path.is_file():
        with path.open("rb") as file:
            yield file
        return
    # Telling the format and the encoding takes a look ahead, which a pipe does not allow.
    with tempfile.TemporaryFile() as copy:
        if path == STDIN:
            shutil.copyfileobj(sys.stdin.buffer, copy)
        else:
            with path.open("rb") as pipe:
                shutil.copyfileobj(pipe, copy)
        yield copy


@contextmanager
def _gunzip(source: Source) -> Iterator[Source]:
    if not source.head().startswith(_GZIP):
        yield source
        return
    with io.BufferedReader(_Gunzipped(source), HEAD_BYTES) as stream:
        yield replace(source, stream=stream)


class _Gunzipped(io.RawIOBase):
    """Gzip states no reliable size, so its bytes are counted as they come out."""

    def __init__(self, source: Source) -> None:
        self._file = gzip.GzipFile(fileobj=source.stream, mode="rb")
        self._allowance = source.allowance
        self._counted = 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        while whence == io.SEEK_END and self.read(1 << 20):
            pass  # count what lies before the end
        return self._file.seek(offset, whence)

    def readinto(self, buffer: Any) -> int:
        size = self._file.readinto(buffer)
        reached = max(self._counted, self._file.tell())
        self._allowance.spend(reached - self._counted)
        self._counted = reached
        return size


def _read_zip(source: Source, read: Callable[[Source], Iterator[T]]) -> Iterator[T]:
    passed_over = []
    with zipfile.ZipFile(source.stream) as archive:
        if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
            raise ConceptnerError(f"{source.name} is an office document. Save it as CSV or text.")
        entries = [entry for entry in archive.infolist() if not entry.filename.endswith("/")]
        source.allowance.spend(sum(entry.file_size for entry in entries))
        for entry in sorted(entries, key=lambda entry: entry.filename.split("/")):
            name = f"{source.name}/{entry.filename}"
            short_name = f"{source.short_name}/{entry.filename}"
            if any(map(is_hidden, PurePosixPath(entry.filename).parts)):
                passed_over.append(name)
                continue
            if entry.flag_bits & 1:
                raise ConceptnerError(f"{name} needs a password. Unpack the archive first.")
            with (
                _reporting(name),
                archive.open(entry) as stream,
                _gunzip(Source(name, short_name, stream, source.allowance)) as member,
            ):
                if member.suffix() in BINARY_FORMATS or not is_binary(member.head()):
                    yield from read(member)
                else:
                    passed_over.append(name)
    warn_passed_over(passed_over)


@contextmanager
def _reporting(name: str) -> Iterator[None]:
    try:
        yield
    except UnicodeError as error:
        raise ConceptnerError(
            f"Cannot decode {name}: {error}. Check that it is whole, or give --encoding."
        ) from None
    except _DAMAGE as error:
        cause = getattr(error, "strerror", None) or error
        raise ConceptnerError(
            f"Cannot read {name}: {cause}. Check the path, and that the file is whole."
        ) from None
