"""The members of zip and tar archives. Nothing is unpacked by its name, and no link is followed."""

import io
import re
import stat
import tarfile
import zipfile
from collections.abc import Callable, Generator
from contextlib import AbstractContextManager
from functools import partial
from typing import IO, NamedTuple, Self

from spacy_conceptner.errors import ConceptnerError
from . import limits
from .source import Source, copied

DAMAGE = (zipfile.BadZipFile, tarfile.TarError, NotImplementedError)

_OFFICE_PARTS = {
    "word/document.xml": "docx",
    "word/document2.xml": "docx",
    "xl/workbook.xml": "xlsx",
    "ppt/presentation.xml": "pptx",
    "META-INF/container.xml": "epub",
}
_OPEN_DOCUMENT = re.compile(rb"application/vnd\.oasis\.opendocument\.(text|presentation)")
_EXTENDED = (tarfile.GNUTYPE_LONGNAME, tarfile.GNUTYPE_LONGLINK, b"x", b"X", b"g")


class Member(NamedTuple):
    path: str
    open: Callable[[], AbstractContextManager[IO[bytes]]] | None  # None for a link or a device


def open_zip(stream: IO[bytes]) -> zipfile.ZipFile:
    """zipfile trusts the offsets of an archive's directory, and seeks wherever they point."""
    size = stream.seek(0, io.SEEK_END)
    try:
        archive = zipfile.ZipFile(stream)
    except (ValueError, OverflowError) as error:
        raise zipfile.BadZipFile(f"a damaged directory ({error})") from None
    if not all(0 <= entry.header_offset < size for entry in archive.infolist()):
        raise zipfile.BadZipFile("a member lies outside the archive")
    return archive


def office_format(source: Source) -> str | None:
    """Office documents are zip archives too. None if this one is not such a document."""
    with open_zip(source.stream) as archive:
        names = set(archive.namelist())
        if "mimetype" in names:
            with _open_entry(archive, archive.getinfo("mimetype"), source.name) as kind:
                if _OPEN_DOCUMENT.match(kind.read(100)):
                    return "odt"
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
    """The archive's files in sorted order, as those of a folder are read."""
    with open_zip(source.stream) as archive:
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
    """The archive's files in stored order. Seeking back would unpack it from the start again."""
    source.stream.seek(0)
    try:
        with tarfile.open(
            fileobj=source.stream, mode="r|", tarinfo=_TarHeader, errors="replace"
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


class _TarHeader(tarfile.TarInfo):
    @classmethod
    def fromtarfile(cls, archive: tarfile.TarFile) -> Self:
        """Left alone, tarfile takes a damaged header for the end of the archive."""
        try:
            header = super().fromtarfile(archive)
        except tarfile.HeaderError as error:
            if type(error).__name__ in ("EOFHeaderError", "EmptyHeaderError"):
                raise
            raise tarfile.ReadError(str(error)) from None
        if header.size < 0:
            raise tarfile.ReadError("a header with a negative size")
        return header

    def _proc_member(self, archive: tarfile.TarFile) -> Self:
        """tarfile's hook for subclasses, before it reads what an extended header announces."""
        if self.type in _EXTENDED and not 0 <= self.size <= limits.MAX_TAR_HEADER:
            raise tarfile.ReadError(f"a header that claims {self.size:,} bytes")
        return super()._proc_member(archive)  # type: ignore[misc]
