"""Sparse matrices of named features, a row for each name or word."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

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
    counts = Counter(feature for row in rows for feature in row)
    features = sorted(feature for feature, n in counts.items() if n >= MIN_ROWS)
    column = {feature: i for i, feature in enumerate(features)}
    cells = [[column[feature] for feature in row if feature in column] for row in rows]
    indices = np.array([i for row in cells for i in row], dtype=np.int32)
    starts = np.cumsum([0, *map(len, cells)])
    matrix = csr_matrix(
        (np.ones(len(indices), np.float32), indices, starts), shape=(len(rows), len(features))
    )
    return View(features, matrix)
