"""Finding scraped boilerplate, such as share buttons, whose names count in one document only.

Boilerplate is any window of tokens that begins with a capital and recurs in many documents.
"""

from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from zlib import crc32

import numpy as np
import srsly

from spacy_conceptner.errors import loading
from spacy_conceptner.formats.files import new_file
from .shards import flatten, read_table

FILE = "boilerplate.msgpack"
# Tokens in a window, and in one that a document's end cuts short. Fewer would take in set phrases.
WINDOW, LAST_WINDOW = 8, 4
DOCUMENTS = 5

_MIXER = np.uint64(0x9E3779B97F4A7C15)


class _Windows:
    """A shard's windows. Its tokens are numbered through, one document after another."""

    def __init__(self, shard: Path) -> None:
        words, tokens, self.offsets = flatten(read_table(shard, ["words"])["words"])
        self.capital = np.array([word[0].isupper() for word in words], bool)[tokens]
        starts = self.capital.nonzero()[0]
        owners = self.offsets.searchsorted(starts, "right") - 1
        sizes = np.minimum(self.offsets[owners + 1] - starts, WINDOW)
        long = sizes >= LAST_WINDOW
        self.starts, self.owners, self.sizes = starts[long], owners[long], sizes[long]
        hashes = np.array([crc32(word.encode()) for word in words], np.uint64)[tokens]
        self.keys = np.zeros(len(self.starts), np.uint64)
        for i in range(WINDOW):
            own = hashes.take(self.starts + i, mode="clip") * (i < self.sizes)
            self.keys = (self.keys + own) * _MIXER


def count_windows(shard: Path) -> tuple[np.ndarray, np.ndarray]:
    """The keys of the shard's windows, and in how many of its documents each is."""
    windows = _Windows(shard)
    _, once = np.unique(windows.keys + windows.owners.astype(np.uint64), return_index=True)
    keys, counts = np.unique(windows.keys[once], return_counts=True)
    return keys, counts.clip(max=DOCUMENTS).astype(np.uint8)


def write_boilerplate(
    index: Path, shards: list[Path], found: Iterable[tuple[np.ndarray, np.ndarray]]
) -> None:
    """Store the frequent windows. Each is counted only in the first shard that has it."""
    by_shard = list(found)
    every = np.concatenate([keys.repeat(counts) for keys, counts in by_shard])
    every.sort()  # in place, since a large corpus has tens of millions
    later = every[DOCUMENTS - 1 :]
    common = np.unique(later[later == every[: len(later)]])
    homes = np.zeros(len(common), np.int64)
    for number in reversed(range(len(shards))):
        homes[_matches(common, by_shard[number][0])[1]] = number
    names = [shard.name for shard in shards]
    with new_file(index / FILE) as draft:
        srsly.write_msgpack(draft, [common, homes, names])


def repeated_capitals(index: Path, shard: Path) -> dict[int, set[int]]:
    """By document, the tokens with a capital in boilerplate that was counted elsewhere."""
    keys, homes, names = _read(index)
    if not len(keys):
        return {}
    windows = _Windows(shard)
    repeats, rows = _matches(keys, windows.keys)
    _, first = np.unique(rows, return_index=True)
    repeats = np.delete(repeats, first[homes[rows[first]] == names.index(shard.name)])
    covered = np.zeros(len(windows.capital), bool)
    for i in range(WINDOW):
        covered[windows.starts[repeats][i < windows.sizes[repeats]] + i] = True
    tokens = (covered & windows.capital).nonzero()[0]
    owners = windows.offsets.searchsorted(tokens, "right") - 1
    found: dict[int, set[int]] = {}
    for owner, token in zip(
        owners.tolist(), (tokens - windows.offsets[owners]).tolist(), strict=True
    ):
        found.setdefault(owner, set()).add(token)
    return found


def _matches(ordered: np.ndarray, keys: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Which of the keys are among the ordered ones, and where each is there."""
    rows = ordered.searchsorted(keys)
    inside = (rows < len(ordered)).nonzero()[0]
    found = inside[ordered[rows[inside]] == keys[inside]]
    return found, rows[found]


@lru_cache(maxsize=1)
def _read(index: Path) -> tuple[np.ndarray, np.ndarray, list[str]]:
    with loading(str(index / FILE), "Delete the repository's index folder; it is made again."):
        keys, homes, names = srsly.read_msgpack(index / FILE)
    return keys, homes, list(names)
