"""The parts of a document that is a zip archive: DOCX, PPTX, XLSX, ODT or EPUB."""

import posixpath
import zipfile
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from functools import partial
from typing import IO, NamedTuple
from urllib.parse import unquote

from .. import archives, compression, limits
from ..records import Unreadable
from ..source import Source, copied
from .xml_events import START, Event, local_events

CHUNK = 1 << 18
_LEAST_SIZE = 4096  # what opening a part counts for, so that empty ones are not free


class Relation(NamedTuple):
    kind: str  # the end of its type: "slide", "footnotes"
    part: str


class Package:
    """Each reading of a part counts towards the size that the file may unpack to."""

    def __init__(self, archive: zipfile.ZipFile, source: Source) -> None:
        self.source, self._archive = source, archive
        self._entries = {_key(entry.filename): entry for entry in archive.infolist()}

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._entries

    def __iter__(self) -> Iterator[str]:
        return iter(self._entries)

    def open(self, part: str) -> IO[bytes]:
        if part not in self:
            raise zipfile.BadZipFile(f"it has no {part[:100]}")
        entry = self._entries[_key(part)]
        self.source.allowance.spend(max(entry.file_size, _LEAST_SIZE))
        return self._archive.open(entry)

    def read(self, part: str) -> bytes:
        with self.open(part) as stream:
            data = stream.read(limits.MAX_RECORD + 1)
        if len(data) > limits.MAX_RECORD:
            raise Unreadable(f"its part {part} has over {limits.MAX_RECORD:,} bytes. Split it.")
        return data

    def events(self, part: str) -> Generator[Event, None, None]:
        with self.open(part) as stream:
            yield from local_events(iter(partial(stream.read, CHUNK), b""))

    def elements(self, part: str, *names: str) -> Iterator[tuple[str, dict[str, str]]]:
        """The name and attributes of each such element, if the part is there."""
        for kind, name, attributes, _ in self.events(part) if part in self else ():
            if kind == START and name in names:
                yield name, attributes

    def relations(self, part: str) -> dict[str, Relation]:
        """The parts that a part of Office Open XML points to, by id. "" is the whole package."""
        folder, name = posixpath.split(part)
        found = self.elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship")
        return {
            each.get("Id", ""): Relation(
                posixpath.basename(each.get("Type", "")), resolved(part, each.get("Target", ""))
            )
            for _, each in found
            if each.get("TargetMode") != "External"
        }

    def related(self, part: str, kind: str, usual: str = "") -> str:
        """The first related part of that kind, or else its usual name."""
        return next((r.part for r in self.relations(part).values() if r.kind == kind), usual)


@contextmanager
def open_package(source: Source, format_name: str) -> Iterator[Package]:
    source.stream.seek(0)
    try:
        with copied(source.stream) as copy, archives.open_zip(copy) as archive:
            yield Package(archive, source)
    except (*archives.DAMAGE, *compression.DAMAGE, RuntimeError, UnicodeError) as error:
        raise Unreadable(
            f"it is not a whole {format_name} file, or has a password ({error}). Save it again."
        ) from None


def resolved(part: str, address: str) -> str:
    """The part that an address in another part leads to."""
    path = posixpath.join("/", posixpath.dirname(part), address.partition("#")[0])
    return posixpath.normpath(path).lstrip("/")


def _key(part: str) -> str:
    return unquote(part).replace("\\", "/").lstrip("/").lower()
