"""Stage 1: the four tries of a corpus, and the links between its names and their contexts."""

from dataclasses import dataclass

import numpy as np

from spacy_conceptner.text.candidates.finder import Candidate
from ..settings import TrieSettings
from ..text import DEPTHS, TrieText, spellings
from ..trie import NON_ENTITY, QUESTIONABLE, ROOT, Trie, smooth

# The words outside candidates that give non-entity mass. More only make the model larger.
MAX_PLAIN_WORDS = 100_000


@dataclass
class Side:
    """One trie, and the paths that the corpus's names have in it."""

    empty: Trie  # with the mass of plain words alone
    paths: np.ndarray
    names: np.ndarray  # the name that each path belongs to
    weights: np.ndarray
    own: np.ndarray  # at each node of each path, the weight of all that name's paths

    @classmethod
    def build(
        cls,
        links: list[tuple[int, str]],
        plain: list[tuple[int, str]],
        cells: int,
        depth: int,
        settings: TrieSettings,
    ) -> "Side":
        """From pairs of an owner's number and a string, for names and for plain words."""
        owners = np.array([owner for owner, _ in links + plain], np.int64)
        strings = [string for _, string in links + plain]
        trie, paths = Trie.grow(strings, owners, cells, depth, settings.inherited)
        weights = np.bincount(owners)[owners] ** (settings.context_growth - 1)
        size = len(links)
        trie = trie.with_mass(paths[size:], np.outer(weights[size:], np.eye(cells)[NON_ENTITY]))
        paths, names, weights = paths[:size], owners[:size], weights[:size]
        own = np.zeros(paths.shape, np.float32)
        for level, nodes in enumerate(paths.T):
            groups = np.unique(names * (len(trie.keys) + 1) + nodes, return_inverse=True)[1]
            own[:, level] = np.bincount(groups, weights)[groups]
        return cls(trie, paths, names, weights, own)

    def trie(self, masses: np.ndarray) -> Trie:
        """The trie when each name has this distribution."""
        return self.empty.with_mass(self.paths, masses[self.names] * self.weights[:, None])

    def opinions(self, masses: np.ndarray) -> np.ndarray:
        """The probabilities at the end of each path, from the other names' mass alone."""
        mass = self.trie(masses).mass
        result = np.full((len(self.paths), mass.shape[1]), 1 / mass.shape[1])
        for nodes, own in zip(self.paths.T, self.own.T, strict=True):
            rows = np.flatnonzero(nodes >= 0)
            others = mass[nodes[rows]] - own[rows, None] * masses[self.names[rows]]
            result[rows] = smooth(result[rows], np.maximum(others, 0), self.empty.inherited)
        return result

    def roots(self, masses: np.ndarray) -> np.ndarray:
        """The probabilities at the root for each path, from the other names' mass alone."""
        of_paths = masses[self.names]
        others = self.empty.mass[ROOT] + self.weights @ of_paths - self.own[:, :1] * of_paths
        return smooth(
            np.full(others.shape, 1 / others.shape[1]), np.maximum(others, 0), self.empty.inherited
        )

    def pooled(self, values: np.ndarray, names: int) -> np.ndarray:
        """For each name, the weighted sum of its paths' rows."""
        sums = [np.bincount(self.names, column * self.weights, names) for column in values.T]
        return np.stack(sums, axis=1)


@dataclass
class Graph:
    names: list[str]
    sides: list[Side]
    settings: TrieSettings

    @classmethod
    def build(
        cls,
        found: list[tuple[TrieText, list[Candidate]]],
        seeds: list[str],
        classes: int,
        ordinary: frozenset[str],
        settings: TrieSettings,
    ) -> "Graph":
        """The seeds come first among the names. One that never occurs still adds its spelling."""
        uses, plain = [], []
        step = 1 + sum(len(text.words) for text, _ in found) // MAX_PLAIN_WORDS
        for text, candidates in found:
            taken: set[int] = set()
            for candidate in candidates:
                start, end, prior = candidate.start, candidate.end, candidate.chance
                if prior == 1:
                    uses.append((text.name(start, end), text.contexts(start, end)))
                if prior:  # a doubtful word is evidence neither for names nor against
                    taken.update(range(start, end))
            plain += [
                (text.words[i], text.contexts(i, i + 1))
                for i in range(0, len(text.words), step)
                if i not in taken and text.words[i].isalpha()
            ]
        names = list(dict.fromkeys(seeds + [name for name, _ in uses]))
        # These words also stand in for unseen ones, so they are not marked as ordinary.
        words = list(dict.fromkeys(word for word, _ in plain))
        of_words = links_of(words, plain, len(names), frozenset())
        parts = zip(links_of(names, uses, 0, ordinary), of_words, DEPTHS, strict=True)
        sides = [
            Side.build(links, others, classes + 2, depth, settings)
            for links, others, depth in parts
        ]
        return cls(names, sides, settings)


def masses_of(shares: np.ndarray) -> np.ndarray:
    """Each name's distribution, once these shares have moved from questionable to the classes."""
    masses = np.pad(shares, ((0, 0), (0, 2)))
    masses[:, QUESTIONABLE] = np.maximum(1 - shares.sum(axis=1), 0)
    return masses


def links_of(
    names: list[str], uses: list[tuple[str, tuple[str, str]]], first: int, ordinary: frozenset[str]
) -> list[list[tuple[int, str]]]:
    """For each trie, the distinct pairs of a name's number and a string of that name."""
    numbers = {name: number for number, name in enumerate(names, first)}
    spelled = [(name, spellings(name, ordinary)) for name in names]
    return [
        list(dict.fromkeys((numbers[name], strings[side]) for name, strings in pairs))
        for pairs in (spelled, uses)
        for side in (0, 1)
    ]
