"""The members of zip and tar archives. Nothing is unpacked by its name, and no link is followed."""

import stat
import tarfile
import zipfile
from collections.abc import Callable, Generator
from contextlib import AbstractContextManager
from functools import partial
from typing import IO, Any, NamedTuple, Self

from ..errors import ConceptnerError
from . import limits
from .source import Source, copied

DAMAGE = (zipfile.BadZipFile, tarfile.TarError, NotImplementedError)

_OFFICE_PARTS = {"word/document.xml": "docx", "xl/workbook.xml": "xlsx"}
_EXTENDED = (tarfile.GNUTYPE_LONGNAME, tarfile.GNUTYPE_LONGLINK, b"x", b"X", b"g")


class Member(NamedTuple):
    path: str
    open: Callable[[], AbstractContextManager[IO[bytes]]] | None  # None for a link or a device


def office_format(source: Source) -> str | None:
    """Office documents are zip archives too. None if this one is not such a document."""
    with zipfile.ZipFile(source.stream) as archive:
        names = set(archive.namelist())
    if not names & {"[Content_Types].xml", "mimetype"}:
        return None
    for part, found in _OFFICE_PARTS.items():
        if part in names:
            return found
    raise ConceptnerError(
        f"{source.name} is an office document of a kind that is not read. Save it as DOCX, XLSX "
        "or PDF."
    )


def zip_members(source: Source) -> Generator[Member, None, None]:
    """In sorted order, as the files of a folder."""
    with zipfile.ZipFile(source.stream) as archive:
        entries = [entry for entry in archive.infolist() if not entry.filename.endswith("/")]
        source.allowance.spend(sum(entry.file_size for entry in entries))
        for entry in sorted(entries, key=lambda entry: entry.filename.split("/")):
            is_link = stat.S_ISLNK(entry.external_attr >> 16)
            opener = partial(_open_entry, archive, entry, source.name)
            yield Member(entry.filename, None if is_link else opener)


def _open_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, name: str) -> IO[bytes]:
    if entry.flag_bits & 1:
        raise ConceptnerError(
            f"{name}/{entry.filename} needs a password. Unpack the archive first."
        )
    return archive.open(entry)


def tar_members(source: Source) -> Generator[Member, None, None]:
    """In stored order and in one pass: going back in a compressed archive starts it anew."""
    source.stream.seek(0)
    try:
        with tarfile.open(
            fileobj=source.stream, mode="r|", tarinfo=_Header, errors="replace"
        ) as archive:
            for entry in archive:
                if entry.issparse():  # its holes are not stored, so nothing has counted them
                    source.allowance.spend(entry.size)
                if entry.isfile() and (stream := archive.extractfile(entry)):
                    yield Member(entry.name.removeprefix("./"), partial(copied, stream))
                elif not entry.isdir():
                    yield Member(entry.name.removeprefix("./"), None)
    except ConceptnerError:
        raise
    except (ValueError, IndexError, RecursionError) as error:  # tarfile trusts extended headers
        raise tarfile.ReadError(f"a damaged header ({error})") from None
    while source.stream.read(1 << 20):
        pass  # the checksum of the compression comes last


class _Header(tarfile.TarInfo):
    """Left alone, tarfile takes a damaged or missing header for the end of the archive."""

    @classmethod
    def frombuf(cls, buf: Any, encoding: str, errors: str) -> Self:
        try:
            header = super().frombuf(buf, encoding, errors)
        except tarfile.HeaderError as error:
            if buf == bytes(tarfile.BLOCKSIZE):
                raise
            raise tarfile.ReadError(str(error)) from None
        if header.size < 0 or (header.type in _EXTENDED and header.size > limits.MAX_TAR_HEADER):
            raise tarfile.ReadError(f"a header that claims {header.size:,} bytes")
        return header
