"""The teacher's hidden states, as a repository stores them. Reading them needs no model."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np
import pyarrow as pa

from spacy_conceptner.text.passages import Passage
from ..repository.shards import read_table, write_table
from .answers import REDO

LEVELS = 255


@dataclass
class HiddenStates:
    """A word's state is `low + step * levels[word]`, which takes one byte a number."""

    passages: list[Passage]
    levels: np.ndarray  # a row for each word of the passages
    low: np.ndarray
    step: np.ndarray

    @classmethod
    def rounded(cls, passages: list[Passage], states: np.ndarray) -> Self:
        low = states.min(axis=0)
        step = (states.max(axis=0) - low) / LEVELS + np.float32(1e-9)
        return cls(passages, np.rint((states - low) / step).astype(np.uint8), low, step)

    def floats(self, rows: slice = slice(None)) -> np.ndarray:
        states = self.levels[rows] * self.step
        states += self.low
        return states

    def blocks(self) -> Iterator[np.ndarray]:
        """The floats in parts that fit the processor's cache."""
        return (self.floats(slice(row, row + 64)) for row in range(0, len(self.levels), 64))

    def write(self, path: Path) -> None:
        parts = {
            "passages": np.array(self.passages, "<i4"),
            "levels": self.levels,
            "low": self.low.astype("<f4"),
            "step": self.step.astype("<f4"),
        }
        write_table(
            path, pa.table({name: [part.tobytes()] for name, part in parts.items()}), compress=False
        )

    @classmethod
    def read(cls, path: Path) -> Self:
        table = read_table(path, ["passages", "levels", "low", "step"], REDO)
        low, step = (np.frombuffer(table[name][0].as_py(), "<f4") for name in ("low", "step"))
        levels = np.frombuffer(table["levels"][0].as_buffer(), np.uint8).reshape(-1, len(low))
        places = np.frombuffer(table["passages"][0].as_py(), "<i4").reshape(-1, 3)
        return cls(list(map(Passage._make, places.tolist())), levels, low, step)
