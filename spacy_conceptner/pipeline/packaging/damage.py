"""Finding the damaged file in a model's folder, which spaCy's errors do not name."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
import spacy
import srsly

from ..storage import read_msgpack

_READERS: dict[str, Callable[[Path], object]] = {
    "config.cfg": lambda path: spacy.util.load_config(path)["initialize"],  # its last section
    "vectors": np.load,
    **dict.fromkeys(("meta.json", "strings.json", "cfg", "vectors.cfg"), srsly.read_json),
    **dict.fromkeys(
        ("tokenizer", "model", "moves", "key2row", "lookups.bin"),
        lambda path: read_msgpack(path.read_bytes()),
    ),
}


def damaged_file(folder: Path) -> Path | None:
    for path in sorted([*folder.glob("*"), *folder.glob("*/*")]):
        if path.name in _READERS and path.is_file():
            try:
                _READERS[path.name](path)
            except Exception:  # each reader has its own
                return path
    return None
