"""A character trie with a raw distribution at each node, smoothed along the path.

A distribution has a cell for each class, then one for "questionable" (a name, of a class not yet
known) and one for "non-entity". The paper adds up a path's raw counts with fixed weights, which
lets the large counts near the root drown the rest as the corpus grows. Here the weights of its
general model depend on the counts: a node's parent counts as `inherited` observations.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

QUESTIONABLE, NON_ENTITY = -2, -1
CLASSES = slice(None, QUESTIONABLE)
NO_CLASS = -1
ROOT = 0
# The share of a name's mass that stays non-entity. With none, rounding can take that cell below 0
# on the paths of the surest names, whose odds then turn negative.
LEAST_NON_ENTITY = 1e-4


_CODE_POINTS = 0x110000
_ROUNDING = 1e-6


def smooth(parent: np.ndarray, raw: np.ndarray, inherited: float) -> np.ndarray:
    """One step down a path, for rows of the parents' probabilities and the nodes' raw masses.

    P(name), P(settled | name) and P(class | settled) are smoothed separately. A node with much
    questionable mass and one settled name is then no surer of its class than one name warrants.
    """
    settled, was_settled = raw[:, CLASSES].sum(axis=1), parent[:, CLASSES].sum(axis=1)
    named, was_named = settled + raw[:, QUESTIONABLE], was_settled + parent[:, QUESTIONABLE]
    name = (named + inherited * was_named) / (named + raw[:, NON_ENTITY] + inherited)
    sure = (settled + inherited * was_settled / was_named) / (named + inherited)
    classes = raw[:, CLASSES] + parent[:, CLASSES] * (inherited / was_settled)[:, None]
    classes *= (name * sure / (settled + inherited))[:, None]
    return np.column_stack([classes, name * (1 - sure), 1 - name])


def normalised(masses: np.ndarray) -> np.ndarray:
    return masses / masses.sum(axis=-1, keepdims=True)


def class_shares(distributions: np.ndarray, root: np.ndarray) -> np.ndarray:
    """The classes' shares, divided by those at the root so that the largest is not favoured."""
    return normalised(distributions[..., CLASSES] / root[..., CLASSES])


def name_odds(distributions: np.ndarray) -> np.ndarray:
    """The odds that a span is a name rather than a non-entity."""
    return distributions[..., :NON_ENTITY].sum(axis=-1) / (distributions[..., NON_ENTITY] + 1e-12)


def dominant(distributions: np.ndarray) -> np.ndarray:
    """The cell that has more than half of each distribution's mass, or `NO_CLASS`."""
    found = distributions.max(axis=-1) > (0.5 + _ROUNDING) * distributions.sum(axis=-1)
    return np.where(found, distributions.argmax(axis=-1), NO_CLASS)


@dataclass
class Trie:
    """Nodes are numbered level by level, so their keys are in order and a child is one search."""

    keys: np.ndarray  # a node's parent and character in one number; -1 for the root
    mass: np.ndarray  # node by cell
    depth: int
    inherited: float  # the setting of that name, which is stored with the others

    @classmethod
    def grow(
        cls, strings: Sequence[str], owners: np.ndarray, cells: int, depth: int, inherited: float
    ) -> tuple["Trie", np.ndarray]:
        """A trie without mass, and each string's path: its nodes, and -1 after the last.

        `owners` has the name that each string belongs to. A node that only one name reaches
        cannot help to classify another, and is left out.
        """
        codes = _codes(strings, depth)
        paths = np.full((len(strings), depth + 1), -1, np.int32)
        paths[:, 0] = ROOT
        levels, size, rows = [np.array([-1])], 1, np.arange(len(strings))
        for level in range(depth):
            rows = rows[codes[rows, level] > 0]
            steps = paths[rows, level].astype(np.int64) * _CODE_POINTS + codes[rows, level]
            keys, first, nodes = np.unique(steps, return_index=True, return_inverse=True)
            shared = np.bincount(nodes, owners[rows] != owners[rows[first]][nodes]) > 0
            rows, nodes = rows[shared[nodes]], nodes[shared[nodes]]
            paths[rows, level + 1] = size + shared.cumsum()[nodes] - 1
            levels.append(keys[shared])
            size += len(levels[-1])
        mass = np.zeros((size, cells), np.float32)
        return cls(np.concatenate(levels), mass, depth, inherited), paths

    def with_mass(self, paths: np.ndarray, masses: np.ndarray) -> "Trie":
        """The same nodes, with each row of `masses` added all along its path."""
        rows, levels = np.nonzero(paths >= 0)
        nodes = paths[rows, levels]
        cells = [np.bincount(nodes, cell[rows], len(self.keys)) for cell in masses.T]
        return replace(self, mass=self.mass + np.stack(cells, axis=1, dtype=np.float32))

    @cached_property
    def smoothed(self) -> np.ndarray:
        """Each node's probabilities. The root's parent is the uniform distribution."""
        table = np.full(self.mass.shape, 1 / self.mass.shape[1])
        parents = np.maximum(self.keys // _CODE_POINTS, ROOT)
        start, end = 0, 1
        while start < end:
            table[start:end] = smooth(
                table[parents[start:end]], self.mass[start:end], self.inherited
            )
            start, end = end, int(parents.searchsorted(end))
        return table

    def look_up(self, strings: Sequence[str]) -> np.ndarray:
        """The probabilities at the end of each string's path."""
        codes = _codes(strings, self.depth)
        nodes, rows = np.full(len(strings), ROOT, np.int64), np.arange(len(strings))
        for level in range(self.depth):
            steps = nodes[rows] * _CODE_POINTS + codes[rows, level]
            children = self.keys.searchsorted(steps, side="right") - 1
            found = self.keys[children] == steps
            rows = rows[found]
            nodes[rows] = children[found]
        return self.smoothed[nodes]

    def to_dict(self) -> dict[str, Any]:
        return {"keys": self.keys, "mass": self.mass, "depth": self.depth}


def _codes(strings: Sequence[str], depth: int) -> np.ndarray:
    """A row of code points for each string, cut or filled with zeros."""
    return np.array(strings, dtype=f"U{depth}").view(np.uint32).reshape(len(strings), depth)
