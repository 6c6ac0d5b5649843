"""Reading users' files: raw text and gold labels. `docs/formats.md` lists formats and limits."""

from .folders import find_files
from .gold.reading import read_gold
from .records import GoldRecord, ReadOptions, Record
from .splitting import split_text
from .texts import read_corpus, read_texts

__all__ = [
    "GoldRecord",
    "ReadOptions",
    "Record",
    "find_files",
    "read_corpus",
    "read_gold",
    "read_texts",
    "split_text",
]
