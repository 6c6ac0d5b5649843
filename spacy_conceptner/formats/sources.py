"""Opening files, standard input and the members of archives, one after the other."""

import io
import lzma
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from pathlib import Path, PurePosixPath
from tarfile import TarError
from typing import TypeVar
from zipfile import BadZipFile

from spacy_conceptner.errors import ConceptnerError
from . import archives
from .compression import decompressed
from .extensions import ARCHIVES, format_of, may_hold_text
from .files import check_inputs
from .folders import STDIN, is_hidden
from .run import Run
from .source import Allowance, Source, copied

T = TypeVar("T")
Read = Callable[[Source], Iterator[T]]

_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, BadZipFile, TarError, NotImplementedError)


def read_sources(path: Path, read: Read[T], run: Run, is_named: bool = True) -> Iterator[T]:
    """What `read` yields for the file, or for each member if the file is an archive."""
    check_inputs(sys.stdin if path == STDIN else path)
    name, short_name = ("standard input", "stdin") if path == STDIN else (str(path), path.name)
    # Undecodable bytes in a file's name must not reach the ids, which are stored as UTF-8.
    short_name = short_name.encode("utf-8", "replace").decode()
    with reporting(name), ExitStack() as stack:
        stream = sys.stdin.buffer if path == STDIN else stack.enter_context(path.open("rb"))
        if path == STDIN or not path.is_file():  # a pipe allows no look ahead
            stream = stack.enter_context(copied(stream))
        allowance = Allowance(name, packed_size=stream.seek(0, io.SEEK_END))
        stream.seek(0)
        yield from _read(Source(name, short_name, stream, allowance, run, is_named), read)


def _read(packed: Source, read: Read[T], is_member: bool = False) -> Iterator[T]:
    """An archive inside an archive is passed over, as hidden and binary members are."""
    with reporting(packed.name), ExitStack() as stack:
        stream = stack.enter_context(decompressed(packed))
        source = replace(packed, stream=stream)
        head = source.head()
        source.format = format_of(source.short_name, head)
        if (is_member and source.format in ARCHIVES) or not (
            source.is_named or may_hold_text(source.short_name, head, source.format)
        ):
            source.run.passed_over.append(source.name)
            return
        if stream is not packed.stream and source.format in ("zip", "parquet"):  # read in jumps
            source.stream = stack.enter_context(copied(stream))
        if source.format == "zip":
            source.format = archives.zip_format(source)
        yield from _read_members(source, read) if source.format in ARCHIVES else read(source)


def _read_members(archive: Source, read: Read[T]) -> Iterator[T]:
    with closing(archives.members(archive)) as members:
        for path, stream in members:
            name, short_name = f"{archive.name}/{path}", f"{archive.short_name}/{path}"
            if stream is None or any(map(is_hidden, PurePosixPath(path).parts)):
                archive.run.passed_over.append(name)
            else:
                member = Source(name, short_name, stream, archive.allowance, archive.run, False)
                yield from _read(member, read, is_member=True)


@contextmanager
def reporting(name: str) -> Iterator[None]:
    try:
        yield
    except UnicodeError as error:
        raise ConceptnerError(
            f"Cannot decode {name}: {error}. Check that it is whole, or give --encoding."
        ) from None
    except (*_DAMAGE, MemoryError) as error:
        cause = getattr(error, "strerror", None) or str(error) or "it takes too much memory"
        raise ConceptnerError(
            f"Cannot read {name}: {cause}. Check the path, and that the file is whole."
        ) from None
