"""Opening files, standard input and the members of archives, one after the other."""

import io
import sys
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import IO, TypeVar

from spacy_conceptner.errors import ConceptnerError
from . import archives, compression
from .extensions import ARCHIVES, HEAD_BYTES, ZIP_MARKS, may_hold_text
from .files import check_inputs
from .folders import STDIN, is_hidden
from .run import Run
from .source import Allowance, Source, copied

T = TypeVar("T")
Read = Callable[[Source], Iterator[T]]


def read_sources(path: Path, read: Read[T], run: Run, is_named: bool = True) -> Iterator[T]:
    """What `read` yields for the file, or for each member if the file is an archive."""
    name, short_name = ("standard input", "stdin") if path == STDIN else (str(path), path.name)
    # Undecodable bytes in a file's name must not reach the ids, which are stored as UTF-8.
    short_name = short_name.encode("utf-8", "replace").decode()
    with reporting(name), _open(path) as stream:
        allowance = Allowance(name, packed_size=stream.seek(0, io.SEEK_END))
        with _unpacked(Source(name, short_name, stream, allowance, run, is_named)) as source:
            found = source.binary_format()
            if found == "tar":
                yield from _read_members(source, archives.tar_members(source), read)
            elif found != "zip":
                yield from read(source)
            elif office := archives.office_format(source):
                yield from read(replace(source, known_format=office))
            else:
                yield from _read_members(source, archives.zip_members(source), read)


@contextmanager
def _open(path: Path) -> Iterator[IO[bytes]]:
    check_inputs(sys.stdin if path == STDIN else path)
    # Telling the format and the encoding takes a look ahead, which a pipe does not allow.
    if path == STDIN:
        with copied(sys.stdin.buffer) as copy:
            yield copy
        return
    with path.open("rb") as file:
        if path.is_file():
            yield file
        else:
            with copied(file) as copy:
                yield copy


@contextmanager
def _unpacked(source: Source) -> Iterator[Source]:
    file = compression.decompressor(source.stream)
    if file is None:
        yield source
        return
    counted = compression.Counted(file, source.allowance.spend)
    with file, io.BufferedReader(counted, HEAD_BYTES) as stream:
        unpacked = replace(source, stream=stream)
        if unpacked.head().startswith(ZIP_MARKS):  # which is read in jumps
            with copied(stream) as copy:
                yield replace(source, stream=copy)
        else:
            yield unpacked


def _read_members(
    archive: Source, members: Generator[archives.Member, None, None], read: Read[T]
) -> Iterator[T]:
    """An archive inside the archive is passed over, as hidden and binary members are."""
    with closing(members):
        for path, open_member in members:
            name, short_name = f"{archive.name}/{path}", f"{archive.short_name}/{path}"
            if open_member is None or any(map(is_hidden, PurePosixPath(path).parts)):
                archive.run.passed_over.append(name)
                continue
            with (
                reporting(name),
                open_member() as stream,
                _unpacked(
                    Source(name, short_name, stream, archive.allowance, archive.run, False)
                ) as member,
            ):
                if may_hold_text(path, member.head()) and member.binary_format() not in ARCHIVES:
                    yield from read(member)
                else:
                    archive.run.passed_over.append(name)


@contextmanager
def reporting(name: str) -> Iterator[None]:
    try:
        yield
    except UnicodeError as error:
        raise ConceptnerError(
            f"Cannot decode {name}: {error}. Check that it is whole, or give --encoding."
        ) from None
    except (*compression.DAMAGE, *archives.DAMAGE) as error:
        cause = getattr(error, "strerror", None) or str(error) or "it takes too much memory"
        raise ConceptnerError(
            f"Cannot read {name}: {cause}. Check the path, and that the file is whole."
        ) from None
