"""The parts of a document that is a zip archive: DOCX, PPTX, ODT or EPUB."""

import io
import posixpath
import zipfile
from urllib.parse import unquote
from xml.etree.ElementTree import Element, TreeBuilder

from .xml_events import END, START, xml_events


class Package:
    def __init__(self, data: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        self._entries = {_key(name): name for name in self._archive.namelist()}

    def __contains__(self, part: str) -> bool:
        return _key(part) in self._entries

    def read(self, part: str) -> bytes:
        return self._archive.read(self._entries.get(_key(part), part))

    def tree(self, part: str) -> Element:
        """The part's XML, with no prefixes in its names."""
        builder = TreeBuilder()
        with self._archive.open(self._entries.get(_key(part), part)) as stream:
            for kind, value, attributes, _ in xml_events(iter(lambda: stream.read(1 << 18), b"")):
                if kind == START:
                    names = sorted(attributes, key=lambda name: ":" in name)  # `r:id` beats `id`
                    builder.start(_local(value), {_local(name): attributes[name] for name in names})
                elif kind == END:
                    builder.end(_local(value))
                else:
                    builder.data(value)
        return builder.close()

    def elements(self, part: str, name: str) -> list[Element]:
        """The elements of that name, if the part is there."""
        return list(self.tree(part).iter(name)) if part in self else []


def resolved(part: str, address: str) -> str:
    """The part that an address in another part leads to."""
    path = posixpath.join("/", posixpath.dirname(part), address.partition("#")[0])
    return posixpath.normpath(path).lstrip("/")


def _key(part: str) -> str:
    return unquote(part).replace("\\", "/").lstrip("/").lower()


def _local(name: str) -> str:
    return name.rpartition(":")[2]
