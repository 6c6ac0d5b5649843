"""The members of zip and tar archives. Nothing is unpacked by its name, and no link is followed."""

import stat
import tarfile
import zipfile
from collections.abc import Generator
from typing import IO, Self

from spacy_conceptner.errors import ConceptnerError
from . import limits
from .source import Source, copied

Members = Generator[tuple[str, IO[bytes] | None], None, None]  # None for a link or a device

_OFFICE_PARTS = {
    "word/document.xml": "docx",
    "word/document2.xml": "docx",
    "xl/workbook.xml": "xlsx",
    "ppt/presentation.xml": "pptx",
    "META-INF/container.xml": "epub",
    "content.xml": "odt",
}
_EXTENDED = (tarfile.GNUTYPE_LONGNAME, tarfile.GNUTYPE_LONGLINK, b"x", b"X", b"g")


def zip_format(source: Source) -> str:
    """Office documents are zip archives too."""
    with zipfile.ZipFile(source.stream) as archive:
        names = set(archive.namelist())
    if not names & {"[Content_Types].xml", "mimetype"}:
        return "zip"
    for part, found in _OFFICE_PARTS.items():
        if part in names:
            return found
    raise ConceptnerError(
        f"{source.name} is an office document of a kind that is not read. Save it as DOCX, XLSX "
        "or PDF."
    )


def members(source: Source) -> Members:
    try:
        yield from _zip_members(source) if source.format == "zip" else _tar_members(source)
    except ConceptnerError:
        raise
    except (ValueError, OverflowError, IndexError, RuntimeError) as error:
        raise OSError(f"a damaged header ({error})") from None  # the libraries trust headers


def _zip_members(source: Source) -> Members:
    """The archive's files in sorted order, as those of a folder are read."""
    with zipfile.ZipFile(source.stream) as archive:
        entries = [entry for entry in archive.infolist() if not entry.is_dir()]
        source.allowance.spend(sum(entry.file_size for entry in entries))
        for entry in sorted(entries, key=lambda entry: entry.filename.split("/")):
            if entry.flag_bits & 1:
                raise ConceptnerError(f"{source.name} needs a password. Unpack the archive first.")
            with archive.open(entry) as stream:
                yield entry.filename, None if stat.S_ISLNK(entry.external_attr >> 16) else stream


def _tar_members(source: Source) -> Members:
    """The archive's files in stored order. Seeking back would unpack it from the start again."""
    with tarfile.TarFile(fileobj=source.stream, tarinfo=_TarHeader, errors="replace") as archive:
        for entry in archive:
            if entry.issparse():  # its holes are not stored, so nothing has counted them
                source.allowance.spend(entry.size)
            if entry.isfile() and (stream := archive.extractfile(entry)):
                with copied(stream) as copy:
                    yield entry.name.removeprefix("./"), copy
            elif not entry.isdir():
                yield entry.name.removeprefix("./"), None
    # tarfile takes a damaged header for the end. A whole archive ends in a second empty block.
    if source.stream.read(tarfile.BLOCKSIZE) != bytes(tarfile.BLOCKSIZE):
        raise tarfile.ReadError("a damaged or missing header")
    while source.stream.read(1 << 20):
        pass  # the checksum of the compression comes last


class _TarHeader(tarfile.TarInfo):
    def _proc_member(self, archive: tarfile.TarFile) -> Self:
        """tarfile's hook for subclasses, before it reads what a header announces."""
        if self.size < 0 or (self.type in _EXTENDED and self.size > limits.MAX_TAR_HEADER):
            raise tarfile.ReadError(f"a header that claims {self.size:,} bytes")
        return super()._proc_member(archive)  # type: ignore[misc]
