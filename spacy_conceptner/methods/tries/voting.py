"""Stage 3: the four tries vote on a name, with their linear combination as the last resort."""

import numpy as np

from .text import LEFT, PREFIX, RIGHT, SUFFIX
from .trie import NO_CLASS, normalised

# The pairs whose agreement decides, in order: the spelling first, as in the paper.
PAIRS = (
    (PREFIX, SUFFIX),
    (PREFIX, LEFT),
    (SUFFIX, RIGHT),
    (SUFFIX, LEFT),
    (PREFIX, RIGHT),
    (LEFT, RIGHT),
)
# The share that a class needs for a trie to vote for it. Lower leaves less to the last resort.
VOTE = 0.7
# How far above an even share the combination must put a class. Higher labels fewer names.
MARGIN = 0.1


def decide(shares: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Each name's class, or `NO_CLASS`. `shares` is name by trie by class."""
    votes = np.where(shares.max(axis=2) > VOTE, shares.argmax(axis=2), NO_CLASS)
    combined = normalised((shares * weights[:, :, None]).sum(axis=1) + 1e-12)
    even = 1 / shares.shape[2]
    sure = combined.max(axis=1) >= even + MARGIN * (1 - even)
    classes = np.where(sure, combined.argmax(axis=1), NO_CLASS)
    for one, other in reversed(PAIRS):
        agreed = (votes[:, one] == votes[:, other]) & (votes[:, one] != NO_CLASS)
        classes[agreed] = votes[agreed, one]
    return classes
