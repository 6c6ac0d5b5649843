"""The stored results of the teacher's probes. Reading them needs neither the model nor PyTorch."""

import json
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pyarrow as pa
from scipy.sparse import csr_matrix

from spacy_conceptner.formats.files import stored_files
from ..repository.manifest import ANSWERS
from ..repository.shards import flatten, read_table
from .vectors import unit_rows

RECORD, WORDS = "teacher.json", "words.parquet"
REDO = "Delete that teacher's folder in the repository, and it will read the corpus again."


class Said(NamedTuple):
    """A row for each name, with the mean of its answers."""

    keys: list[str]
    nouns: list[str]
    chances: csr_matrix  # name by noun
    vectors: np.ndarray


class StoredPredictions:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        record = json.loads((folder / RECORD).read_bytes())
        self.name, self.revision = record["name"], record["revision"]

    @cached_property
    def said(self) -> Said:
        columns = ["key", "nth", "nouns", "chances", "vector"]
        parts = [read_table(path, columns, REDO) for path in answer_files(self.folder)]
        if not parts:
            return Said([], [], csr_matrix((0, 0)), np.zeros((0, 0)))
        table = pa.concat_tables(parts).sort_by([("key", "ascending"), ("nth", "ascending")])
        keys, rows = np.unique(np.array(table["key"].to_pylist(), object), return_inverse=True)
        nouns, cells, starts = flatten(table["nouns"])
        values = table["chances"].combine_chunks().flatten().to_numpy()
        chances = csr_matrix((values, cells, starts), shape=(len(rows), len(nouns)))
        shares = (1 / np.bincount(rows)[rows]).astype(np.float32)
        mean = csr_matrix((shares, (rows, range(len(rows)))))
        return Said(list(keys), nouns, mean @ chances, mean @ _unpack_vectors(table["vector"]))

    def called(self, key: str, most: int) -> list[tuple[str, float]]:
        """The likeliest nouns for a name, with their probabilities."""
        if (row := self._rows.get(key)) is None:
            return []
        chances = self.said.chances
        cells = slice(chances.indptr[row], chances.indptr[row + 1])
        pairs = sorted(zip(-chances.data[cells], chances.indices[cells], strict=True))[:most]
        return [(self.said.nouns[noun], -float(chance)) for chance, noun in pairs]

    def embed(self, nouns: list[str]) -> np.ndarray:
        """A unit vector for each singular noun, or zeros if the teacher has no such token."""
        rows, vectors = self._word_vectors
        forms = [[noun, f"{noun}s", f"{noun}es", f"{noun[:-1]}ies"] for noun in nouns]
        sums = [vectors[[rows[w] for w in each if w in rows]].sum(0) for each in forms]
        return unit_rows(np.array(sums))

    def words(self) -> list[str]:
        """The words that the teacher has a token for, in lower case. One that tells case apart
        gives only those with a capital. With `encode`, this serves the HMM as an encoder does."""
        words = self._word_vectors[0]
        return sorted({word.lower() for word in words if word.istitle()} or words)

    def encode(self, texts: list[str]) -> np.ndarray:
        rows, vectors = self._word_vectors
        return vectors[[rows.get(word.title(), rows.get(word.lower(), 0)) for word in texts]]

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {key: i for i, key in enumerate(self.said.keys)}

    @cached_property
    def _word_vectors(self) -> tuple[dict[str, int], np.ndarray]:
        """The row of each word that the teacher has a token for, and vectors of unit length."""
        table = read_table(self.folder / WORDS, ["word", "vector"], REDO)
        rows = {word: i for i, word in enumerate(table["word"].to_pylist())}
        return rows, unit_rows(_unpack_vectors(table["vector"]))


def answer_files(folder: Path) -> list[Path]:
    return stored_files(folder / ANSWERS, "*.parquet")


def pack_vectors(vectors: np.ndarray) -> pa.Array:
    return pa.array([row.tobytes() for row in vectors.astype("<f2")], pa.binary())


def _unpack_vectors(column: pa.ChunkedArray) -> np.ndarray:
    flat = np.frombuffer(b"".join(column.to_pylist()), "<f2")
    return flat.reshape(len(column), -1).astype(np.float32)
