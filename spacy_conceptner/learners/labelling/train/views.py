"""Sparse matrices of named features, a row for each name or word."""

from array import array
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import compress, count

import numpy as np
from scipy.sparse import csr_matrix

# A feature of fewer rows than this teaches nothing about other rows.
MIN_ROWS = 2


@dataclass
class FeatureView:
    features: list[str]
    matrix: csr_matrix


def binary_view(rows: Iterable[list[str]]) -> FeatureView:
    # Only numbers are kept: as strings, the features of all names would take hundreds of megabytes.
    numbers: dict[str, int] = defaultdict(count().__next__)
    cells, ends = array("i"), [0]
    for row in rows:
        cells.extend(map(numbers.__getitem__, row))
        ends.append(len(cells))
    often = np.bincount(np.asarray(cells)) >= MIN_ROWS
    features = sorted(compress(numbers, often.tolist()))
    column = np.full(len(numbers), -1, np.int32)
    column[[numbers[feature] for feature in features]] = np.arange(len(features))
    columns = column[np.asarray(cells)]
    kept = np.flatnonzero(columns >= 0)
    indices, starts = columns[kept], kept.searchsorted(ends)
    matrix = csr_matrix(
        (np.ones(len(indices), np.float32), indices, starts), shape=(len(ends) - 1, len(features))
    )
    return FeatureView(features, matrix)
