"""Suggestions that need no grammar: names to list, by their spelling and their contexts."""

from collections.abc import Set

import numpy as np
from scipy.sparse import csr_matrix, hstack

from spacy_conceptner.formats.seeds.types import OTHER, Seeds
from spacy_conceptner.learners.spreading.likeness import VIEWS
from spacy_conceptner.learners.spreading.names import UNTAGGED, CorpusNames
from spacy_conceptner.text.document import normal
from .advice import Advice
from .corrections import Doubt, undecided

# How like a type a name must be to be offered to it. Lower lets in plain words.
MIN_LIKENESS = 0.25
# So many types cover most names, and one that is unlike the seeds is then no sign of a mistake.
BROAD_TYPES = 3


def suggest_names(
    names: CorpusNames, seeds: Seeds, top: int, answered: Set[str] = frozenset()
) -> Advice:
    """For each type, the names that have it only at times, and those like its own that lack it.

    For OTHER, the tagged names that are unlike all the listed ones.
    """
    vectors = hstack([view(names) * share**0.5 for view, share in VIEWS.items()], format="csr")
    counts = names.tally(names.tag, len(names.tags)).toarray().astype(int)
    usual = counts.argmax(axis=1)
    eligible = np.array([len(name) > 1 and name not in answered for name in names.names])
    eligible &= names.counts > 1
    to_listed = np.stack([_likeness(vectors, _listed(names, seeds, t)) for t in names.types], 1)
    to_tagged = [_likeness(vectors, np.flatnonzero(usual == i)) for i in range(len(names.types))]
    likeness = to_listed + np.stack(to_tagged, axis=1)
    unlike = to_listed.any(axis=1) & (to_listed.max(axis=1) <= 0) & (len(names.types) < BROAD_TYPES)

    doubts = []
    for column, label in enumerate(names.types):
        own, alike = usual == column, likeness[:, column]
        wavering = own * (names.counts - counts[:, column])
        lacking = ~own * (likeness.argmax(axis=1) == column) * (alike > MIN_LIKENESS) * alike
        strays = own * unlike * names.counts
        for guess, weights in ((label, wavering), (label, lacking), (OTHER, strays)):
            rows = np.flatnonzero(eligible & (weights > 0))
            rows = rows[np.argsort(-weights[rows], kind="stable")]
            found = [Doubt(guess, names.names[r], _mentions(names, counts[r])) for r in rows]
            doubts += undecided(found, seeds)[:top] if label in seeds else []
    return Advice([], [], undecided(doubts, seeds), has_concepts=False)


def _listed(names: CorpusNames, seeds: Seeds, label: str) -> np.ndarray:
    listed = map(normal, seeds[label].names) if label in seeds else ()
    return np.array([names.rows[name] for name in listed if name in names.rows], int)


def _likeness(vectors: csr_matrix, examples: np.ndarray) -> np.ndarray:
    """How much more each name is like the examples than like any name."""
    if not len(examples):
        return np.zeros(vectors.shape[0])
    centre, mean = (np.asarray(rows.mean(axis=0)).ravel() for rows in (vectors[examples], vectors))
    return vectors @ (centre - mean)


def _mentions(names: CorpusNames, counts: np.ndarray) -> dict[str, int]:
    """A name's mentions by label, the commonest first. The background counts as OTHER."""
    types = len(names.types)
    by_label = dict(zip([*names.types, UNTAGGED], counts[: types + 1].tolist(), strict=True))
    by_label[OTHER] = int(counts[types + 1 :].sum())
    return {label: n for label, n in sorted(by_label.items(), key=lambda pair: -pair[1]) if n}
