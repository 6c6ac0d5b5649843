"""The training examples as a sparse matrix, which all five methods read."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix

from spacy_conceptner.text.features.examples import is_default

UNLABELLED = -1

Example = tuple[Sequence[str], Sequence[str], int]  # spelling, context, how often


@dataclass
class ExampleTable:
    features: list[str]  # the spelling's, the context's, and the defaults, which are in no view
    matrix: csr_matrix  # distinct example by feature, of ones
    counts: np.ndarray  # how often each example occurs
    names: np.ndarray  # for each example, the column of its full string
    views: tuple[slice, slice]  # the columns of the spelling and of the context

    @classmethod
    def of(cls, examples: Iterable[Example]) -> "ExampleTable":
        """Build the table. Each example's first spelling feature must be its full string."""
        rows = list(examples)
        spelling = sorted({feature for row in rows for feature in row[0]})
        context = sorted({feature for row in rows for feature in row[1]}, key=_defaults_last)
        column = {feature: i for i, feature in enumerate(spelling + context)}
        indices = np.array([column[f] for row in rows for f in (*row[0], *row[1])], np.int32)
        starts = np.cumsum([0, *(len(row[0]) + len(row[1]) for row in rows)])
        names = indices[starts[:-1]]
        matrix = csr_matrix((np.ones(len(indices)), indices, starts), (len(rows), len(column)))
        end = len(column) - sum(map(is_default, context))
        views = slice(0, len(spelling)), slice(len(spelling), end)
        return cls(list(column), matrix, np.array([row[2] for row in rows], float), names, views)

    def columns(self, rules: dict[str, int]) -> dict[int, int]:
        """The same rules by column, without those whose feature no example has."""
        column = {feature: i for i, feature in enumerate(self.features)}
        return {column[feature]: label for feature, label in rules.items() if feature in column}

    def first_match(self, rules: dict[int, int]) -> np.ndarray:
        """Each example's label by the first of the rules that fits it."""
        return self.label(np.array([*rules], int), np.array([*rules.values()], int))

    def label(self, columns: np.ndarray, labels: np.ndarray) -> np.ndarray:
        """Equation 1, for rules in the order of their strength."""
        ranks = np.full(len(self.features), len(columns), np.int32)
        ranks[columns] = np.arange(len(columns))
        first = np.minimum.reduceat(ranks.take(self.matrix.indices), self.matrix.indptr[:-1])
        return np.append(labels, UNLABELLED)[first]

    def mentions(self) -> csr_matrix:
        """Example by feature, with each example counted as often as it occurs, as in the paper."""
        return self.matrix.multiply(self.counts[:, None]).tocsr()


def count_labels(evidence: csr_matrix, labels: np.ndarray, classes: int) -> np.ndarray:
    """Count(x, y): feature by label."""
    one_hot = np.eye(classes + 1, classes).take(labels, axis=0)  # UNLABELLED is the last row
    return evidence.T @ one_hot


def _defaults_last(feature: str) -> tuple[bool, str]:
    return is_default(feature), feature


class Round(NamedTuple):
    """How the two views stand after a round, as in the paper's figure 3."""

    number: int
    coverage: float  # the share of the examples that both label
    agreement: float  # the share of those on which they agree

    @classmethod
    def of(cls, number: int, one: np.ndarray, other: np.ndarray, counts: np.ndarray) -> "Round":
        both = (one != UNLABELLED) & (other != UNLABELLED)
        covered, agreed = counts @ both, counts @ (both & (one == other))
        return cls(number, float(covered / counts.sum()), float(agreed / max(covered, 1)))


def is_recorded(number: int) -> bool:
    """Rounds 1 to 9, 10, 20 and so on: a record takes a pass over all examples."""
    return len(str(number).rstrip("0")) == 1
