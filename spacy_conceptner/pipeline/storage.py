"""A component's stored files: JSON for what people read, and compressed msgpack for the rest."""

import gc
import gzip
import json
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import srsly

from ..errors import ConceptnerError

FORMAT = 1
HEADER = "header.json"
MODEL = "model.msgpack.gz"


def write_header(component: str, labels: tuple[str, ...]) -> bytes:
    return json.dumps({"format": FORMAT, "component": component, "labels": labels}).encode()


def pack(data: dict[str, Any]) -> bytes:
    return gzip.compress(srsly.msgpack_dumps(data), compresslevel=4, mtime=0)


def unpack(packed: bytes) -> dict[str, Any]:
    return read_msgpack(gzip.decompress(packed))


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
        with self.open(HEADER) as content:
            header = json.loads(content)
            newer = header["format"] > FORMAT
            if not newer and header["component"] != component:
                raise ValueError(f"it belongs to {header['component']}, not {component}")
            self.labels = () if newer else tuple(header["labels"])
        if newer:
            raise ConceptnerError(
                f"{place} was saved by a newer release. Upgrade spacy-conceptner."
            )

    @contextmanager
    def open(self, name: str) -> Iterator[bytes]:
        try:
            if name not in self.files:
                raise ValueError("it is missing")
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

    def damaged(self, name: str, cause: str) -> ConceptnerError:
        return ConceptnerError(
            f"Cannot load {self.place}/{name}: {cause}. Copy the model again, or train it anew."
        )
