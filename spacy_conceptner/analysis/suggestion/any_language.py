"""Suggestions that need no grammar: names to list, by their spelling and their contexts."""

import numpy as np
from scipy.sparse import csr_matrix, hstack

from ...seeds.types import OTHER, Seeds
from ...spreading.likeness import VIEWS
from ...spreading.names import UNTAGGED, Names
from ...text.document import normal
from .advice import Advice
from .corrections import Doubt, undecided

# What a candidate that is never tagged is worth, beside 1 more for one that always is. Most of
# them are plain words.
NEVER_TAGGED = 0.5
# So many types cover most names, and one that is unlike the seeds is then no sign of a mistake.
BROAD_TYPES = 3


def suggest_names(names: Names, seeds: Seeds, top: int) -> Advice:
    """For each type, the names like its own that it lacks. For OTHER, its own least like them."""
    vectors = hstack([view(names) * share**0.5 for view, share in VIEWS.items()], format="csr")
    counts = names.tally(names.tag, len(names.tags)).toarray().astype(int)
    tagged = counts[:, : len(names.types)].sum(axis=1) / names.counts
    is_word = np.array([len(name) > 1 for name in names.names]) & (names.counts > 1)
    usual, worth = counts.argmax(axis=1), is_word * (NEVER_TAGGED + np.sqrt(tagged))
    likeness = np.stack(
        [
            _likeness(vectors, _examples(names, seeds, label, usual == column))
            for column, label in enumerate(names.types)
        ],
        axis=1,
    )
    nearest, best = likeness.argmax(axis=1), likeness.max(axis=1)
    doubts = []
    for column, label in enumerate(names.types):
        lacking = (nearest == column) & (counts[:, column] < names.counts)
        strays = (usual == column) & (best <= 0) & (len(names.types) < BROAD_TYPES)
        for guess, weights in (
            (label, lacking * best * worth),
            (OTHER, strays * worth * names.counts),
        ):
            rows = np.argsort(-weights, kind="stable")[: np.count_nonzero(weights > 0)]
            found = [Doubt(guess, names.names[r], _mentions(names, counts[r])) for r in rows]
            doubts += undecided(found, seeds)[:top] if label in seeds else []
    return Advice([], [], undecided(doubts, seeds), has_concepts=False)


def _examples(names: Names, seeds: Seeds, label: str, tagged: np.ndarray) -> np.ndarray:
    """The type's listed names, or the names that it is given if the corpus has none of those."""
    listed = map(normal, seeds[label].names) if label in seeds else ()
    rows = [names.rows[name] for name in listed if name in names.rows]
    return np.array(rows) if rows else np.flatnonzero(tagged)


def _likeness(vectors: csr_matrix, examples: np.ndarray) -> np.ndarray:
    """How much more each name is like the examples than like any name."""
    if not len(examples):
        return np.zeros(vectors.shape[0])
    centre, mean = (np.asarray(rows.mean(axis=0)).ravel() for rows in (vectors[examples], vectors))
    return vectors @ (centre - mean)


def _mentions(names: Names, counts: np.ndarray) -> dict[str, int]:
    """By label, the commonest first. The background's classes count as OTHER."""
    types = len(names.types)
    by_label = dict(zip([*names.types, UNTAGGED], counts[: types + 1].tolist(), strict=True))
    by_label[OTHER] = int(counts[types + 1 :].sum())
    return {label: n for label, n in sorted(by_label.items(), key=lambda pair: -pair[1]) if n}
