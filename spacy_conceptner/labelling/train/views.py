"""Sparse matrices of named features, a row for each name or word."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain, repeat

import numpy as np
from scipy.sparse import csr_matrix

# A feature of fewer rows than this teaches nothing about other rows.
MIN_ROWS = 2


@dataclass
class View:
    features: list[str]
    matrix: csr_matrix


def binary_view(rows: Iterable[list[str]]) -> View:
    rows = list(rows)
    counts = Counter(chain.from_iterable(rows))
    features = sorted(feature for feature, n in counts.items() if n >= MIN_ROWS)
    column = {feature: i for i, feature in enumerate(features)}
    columns = np.fromiter(map(column.get, chain.from_iterable(rows), repeat(-1)), np.int32)
    kept = np.flatnonzero(columns >= 0)
    indices, starts = columns[kept], kept.searchsorted(np.cumsum([0, *map(len, rows)]))
    matrix = csr_matrix(
        (np.ones(len(indices), np.float32), indices, starts), shape=(len(rows), len(features))
    )
    return View(features, matrix)
