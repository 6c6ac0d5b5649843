"""From a few example names to the names that the corpus uses in the same way."""

import numpy as np
from sklearn.preprocessing import normalize

from spacy_conceptner.formats.seeds.types import TypeSeeds
from spacy_conceptner.learners.methods.concept.train.name_table import NameTable
from spacy_conceptner.text.features.spelling import pooling_key

# How many names are taken, and the rank at which one counts half. More bring broader concepts.
NEIGHBOURS = 60
HALF_RANK = 20
EXAMPLE_WEIGHT = 1.5
# How many of a type's names stand for it.
TYPICAL = 10
# The contexts of a rarer name say too little to compare it.
MIN_DOCUMENTS = 2


def examples_of(table: NameTable, kind: TypeSeeds, own: np.ndarray) -> np.ndarray:
    """A mask of a type's examples: its seed names and, if it has concepts, its commonest names.

    `own` marks the names that the classifier gives this type.
    """
    keys, words = set(map(pooling_key, kind.names)), set(map(str.lower, kind.contains))
    given = np.array(
        [pooling_key(n) in keys or not words.isdisjoint(n.lower().split()) for n in table.names],
        dtype=bool,
    )
    if kind.concepts:
        commonest = np.argsort(-table.documents * own, kind="stable")[:TYPICAL]
        given[commonest[own[commonest]]] = True
    return given


def like_examples(table: NameTable, given: np.ndarray) -> np.ndarray:
    """A weight for each name, which is 0 for all but the given ones and their neighbours."""
    weights = np.zeros(len(given))
    if given.any() and table.context.matrix.nnz:
        # Contexts count by how much more often the name has them than names in general do.
        vectors = normalize(table.context.matrix, "l1")
        overall = np.asarray(vectors.sum(axis=0)).ravel() ** 0.75
        vectors.data = np.log(vectors.data * overall.sum() / overall[vectors.indices]).clip(0)
        vectors = normalize(vectors)
        likeness = vectors @ np.asarray(vectors[given].sum(axis=0)).ravel()
        likeness[table.documents < MIN_DOCUMENTS] = 0
        nearest = np.argsort(-likeness, kind="stable")[: min(NEIGHBOURS, (likeness > 0).sum())]
        weights[nearest] = 1 / (1 + np.arange(len(nearest)) / HALF_RANK)
    weights[given] = EXAMPLE_WEIGHT
    return weights
