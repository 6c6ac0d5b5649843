"""Stage 2: spelling and context teach each other, as mass moves from questionable to the classes.

The paper updates name by name, so that its result depends on the order of the seeds. Here all
names are judged at once in each round, and each by the mass of the others alone. The paper's
default is the semi-dominant criterion; a few rounds of EM measured better, so they are ours.
"""

from collections.abc import Callable

import numpy as np

from ..trie import NO_CLASS, NON_ENTITY, class_shares, dominant, normalised
from .graph import Graph, Side, masses_of

# From the graph and the seeds' shares (name by class) to all names' shares.
Bootstrap = Callable[[Graph, np.ndarray], np.ndarray]


def by_dominant(graph: Graph, seeds: np.ndarray) -> np.ndarray:
    """Settle a name for good when, in some trie, one class has over half of all name mass."""
    shares = seeds.copy()
    for _ in range(graph.settings.max_rounds):
        masses = masses_of(shares)
        votes = np.zeros(shares.shape, bool)
        for side in graph.sides:
            cells = dominant(side.pooled(side.opinions(masses)[:, :NON_ENTITY], len(shares)))
            votes |= cells[:, None] == np.arange(shares.shape[1])
        new = (votes.sum(axis=1) == 1) & ~shares.any(axis=1)
        if not new.any():
            break
        shares[new] = votes[new]
    return shares


def by_semi_dominant(graph: Graph, seeds: np.ndarray) -> np.ndarray:
    """Settle the surest names whose class outweighs the other classes, anew in each round."""
    free = ~seeds.any(axis=1)
    shares, quota = seeds, seeds.sum(axis=0).max()
    for _ in range(graph.settings.max_rounds):
        masses = masses_of(shares)
        pooled = [side.pooled(_class_shares(side, masses), len(shares)) for side in graph.sides]
        chances = normalised(np.sum(pooled, axis=0))
        classes = np.where(free, dominant(chances), NO_CLASS)
        surest = np.argsort(-chances.max(axis=1), kind="stable")
        quota *= graph.settings.growth
        before, shares = shares, seeds.copy()
        for label in range(shares.shape[1]):
            shares[surest[classes[surest] == label][: int(np.ceil(quota))], label] = 1
        if np.array_equal(before, shares) and quota > len(shares):
            break
    return shares


def by_em(graph: Graph, seeds: np.ndarray) -> np.ndarray:
    """Every name's mass is shared among the classes, by the product of the four tries."""
    shares, fixed = seeds, seeds.any(axis=1, keepdims=True)
    for _ in range(graph.settings.em_rounds):
        masses = masses_of(shares)
        scores = sum(
            side.pooled(np.log(_class_shares(side, masses)), len(shares)) for side in graph.sides
        )
        chances = normalised(np.exp(scores - np.max(scores, axis=1, keepdims=True)))
        shares = np.where(fixed, seeds, chances)
    return shares


def unlike_seeds(graph: Graph, seeds: np.ndarray) -> np.ndarray:
    """An even sample of the names that resemble no seed. They become the seeds of OTHER."""
    masses, chance = masses_of(seeds), seeds.sum() / len(seeds)
    least = graph.settings.least_likeness
    likeness = np.zeros((len(seeds), 1))
    for side in graph.sides:
        settled = normalised(side.opinions(masses)[:, :NON_ENTITY])[:, :-1].sum(axis=1)
        lift = (settled / chance + least) / (1 + least)
        likeness += side.pooled(np.log(lift)[:, None], len(seeds))
    unlike = (likeness[:, 0] < -np.log(graph.settings.background_rarity)) & ~seeds.any(axis=1)
    return np.flatnonzero(unlike)[:: 1 + unlike.sum() // graph.settings.background_names]


def _class_shares(side: Side, masses: np.ndarray) -> np.ndarray:
    return class_shares(side.opinions(masses), side.roots(masses))


BOOTSTRAPS: dict[str, Bootstrap] = {
    "dominant": by_dominant,
    "semi-dominant": by_semi_dominant,
    "em": by_em,
}
