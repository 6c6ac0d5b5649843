"""Stage 3: the four tries vote on a name, with their linear combination as the last resort."""

from typing import NamedTuple

import numpy as np

from .settings import TrieSettings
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


class TrieVotes(NamedTuple):
    """Each has a row for each name."""

    classes: np.ndarray  # the outcome, or `NO_CLASS`
    pairs: np.ndarray  # which of `PAIRS` decided, or -1
    combined: np.ndarray  # the linear combination's share for each class


def decide(shares: np.ndarray, weights: np.ndarray, settings: TrieSettings) -> TrieVotes:
    """`shares` is name by trie by class, and `weights` name by trie."""
    votes = np.where(shares.max(axis=2) > settings.vote, shares.argmax(axis=2), NO_CLASS)
    combined = normalised((shares * weights[:, :, None]).sum(axis=1) + 1e-12)
    even = 1 / shares.shape[2]
    sure = combined.max(axis=1) >= even + settings.margin * (1 - even)
    classes, pairs = np.where(sure, combined.argmax(axis=1), NO_CLASS), np.full(len(shares), -1)
    for number, (one, other) in reversed(list(enumerate(PAIRS))):
        agreed = (votes[:, one] == votes[:, other]) & (votes[:, one] != NO_CLASS)
        classes[agreed], pairs[agreed] = votes[agreed, one], number
    return TrieVotes(classes, pairs, combined)
