"""A component's stored files: JSON for what people read, and compressed msgpack for the rest."""

import gc
import gzip
import json
import zlib
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from hashlib import sha256
from typing import Any, TypeVar

import srsly

from spacy_conceptner.errors import ConceptnerError
from .upgrade import upgrade

Part = TypeVar("Part")

FORMAT = 4
HEADER = "header.json"
MODEL = "model.msgpack.gz"

# Of a stored file, in times its size and in bytes. A model comes to about 5 times.
MAX_EXPANSION, FREE_EXPANSION = 200, 500_000_000


def write_header(component: str, labels: tuple[str, ...], files: Mapping[str, bytes]) -> bytes:
    digests = {name: digest(name, content) for name, content in files.items()}
    header = {"format": FORMAT, "component": component, "labels": labels, "sha256": digests}
    return json.dumps(header).encode()


def digest(name: str, content: bytes) -> str:
    """A file's checksum. It ignores the line ends of text files, which Git may change."""
    return sha256(content if name == MODEL else content.replace(b"\r\n", b"\n")).hexdigest()


def pack(data: dict[str, Any]) -> bytes:
    return gzip.compress(srsly.msgpack_dumps(data), compresslevel=4, mtime=0)


def unpack(packed: bytes) -> dict[str, Any]:
    most = max(FREE_EXPANSION, MAX_EXPANSION * len(packed))
    inflater = zlib.decompressobj(wbits=31)  # gzip
    data = inflater.decompress(packed, most)
    if not inflater.eof:
        raise ValueError(f"it is cut short, or unpacks to over {MAX_EXPANSION} times its size")
    return read_msgpack(data)


def read_msgpack(data: bytes) -> Any:
    collecting = gc.isenabled()
    try:
        return srsly.msgpack_loads(data)
    finally:
        if collecting:
            gc.enable()  # srsly turns the collector off, and leaves it so on damaged data


class Stored:
    """The files of one component, read so that any fault names the file that has it."""

    def __init__(self, files: Mapping[str, bytes], place: str, component: str) -> None:
        self.files, self.place = files, place
        self.digests: dict[str, str] = {}
        with self.open(HEADER) as content:
            header = json.loads(content)
            self.format = header["format"]
            newer = self.format > FORMAT
            if not newer and header["component"] != component:
                raise ValueError(f"it belongs to {header['component']}, not {component}")
            self.labels = () if newer else tuple(header["labels"])
            self.digests = {} if newer else dict(header["sha256"])
        if newer:
            raise ConceptnerError(
                f"{place} was saved by a newer release. Upgrade spacy-conceptner."
            )

    @contextmanager
    def open(self, name: str) -> Iterator[bytes]:
        try:
            if name not in self.files:
                raise ValueError("it is missing")
            if name != HEADER and digest(name, self.files[name]) != self.digests.get(name):
                raise ValueError(f"it is cut short, changed, or of another model than {HEADER}")
            yield self.files[name]
        except (
            ValueError,
            LookupError,
            TypeError,
            AttributeError,
            OSError,
            EOFError,
            zlib.error,
        ) as error:
            raise self.damaged(name, str(error)) from error

    def optional(self, name: str, read: Callable[[dict[str, Any]], Part]) -> Part | None:
        """What `read` makes of a packed file, if the header lists one of this name."""
        if name not in self.digests:
            return None
        with self.open(name) as content:
            return read(unpack(content))

    @contextmanager
    def model(self, lang: str | None) -> Iterator[dict[str, Any]]:
        """The model's data, in today's format whichever release stored it."""
        with self.open(MODEL) as content:
            yield upgrade(unpack(content), self.format, lang or "")

    def damaged(self, name: str, cause: str) -> ConceptnerError:
        return ConceptnerError(
            f"Cannot load {self.place}/{name}: {cause}. Copy the model again, or train it anew."
        )
