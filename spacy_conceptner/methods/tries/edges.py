"""Boundaries without capitals or spaces: the paper's second way to read a text.

Four more tries hold the characters on either side of every token's start and end, with no regard
to where a word stops. The prefix and left tries say where a name of some class starts, and the
suffix and right tries where one ends.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar

import numpy as np

from ...candidates.finder import Candidate
from ...text.casing import MARK, case
from ...text.overlaps import without_overlaps
from .known import KnownNames
from .settings import TrieSettings
from .text import LEFT, PREFIX, RIGHT, SUFFIX, Text
from .trie import CLASSES, ROOT, Trie

DEPTH = 8

Span = tuple[int, int, int]  # start, end, class


@dataclass
class Edges:
    """A `Finder` of the spans that start and end as known names do."""

    tries: list[Trie]
    lengths: np.ndarray  # P(tokens - 1 | class), length by class
    known: dict[str, int]
    settings: TrieSettings
    ordinary: ClassVar[frozenset[str]] = frozenset()

    @cached_property
    def _matcher(self) -> KnownNames:
        return KnownNames(self.known)

    def __call__(self, text: Text) -> list[Candidate]:
        """Neighbours of one class are one name, as the paper joins first and last names."""
        joined: list[Span] = []
        for start, end, label in sorted(self.spans(text)):
            if joined and joined[-1][1:] == (start, label):
                start = joined.pop()[0]
            joined.append((start, end, label))
        return [Candidate(start, end) for start, end, _ in joined]

    def stands_alone(self, name: str) -> bool:
        return name in self.known

    def spans(self, text: Text) -> list[Span]:
        """The likeliest spans that do not overlap, then the known names that these leave."""
        known = [
            (start, end, self.known[text.name(start, end)])
            for start, end, *_ in self._matcher.find(text)
        ]
        # A known name may be extended, but not cut.
        inner = {i for start, end, _ in known for i in range(start + 1, end)}
        uncut = (span for span in self._likely(text) + known if inner.isdisjoint(span[:2]))
        return without_overlaps(uncut)

    def _likely(self, text: Text) -> list[Span]:
        floors = [self.settings.least_spelling_lift] * 2 + [self.settings.least_context_lift] * 2
        lifts = [
            self.settings.trie_weight
            * np.log(trie.look_up(side)[:, CLASSES] / trie.smoothed[ROOT, CLASSES] + least)
            for trie, side, least in zip(self.tries, token_edges(text), floors, strict=True)
        ]
        starts = lifts[PREFIX] + lifts[LEFT] + np.log(self.tries[LEFT].smoothed[ROOT, CLASSES])
        ends = lifts[SUFFIX] + lifts[RIGHT]
        marks = np.cumsum([0, *(case(word) == MARK for word in text.words)])
        scored = []
        for length, chance in enumerate(self.lengths[: len(starts)], 1):
            scores = starts[: len(starts) - length + 1] + ends[length - 1 :] + np.log(chance)
            best, labels = scores.max(axis=1), scores.argmax(axis=1)
            likely = (best > np.log(self.settings.min_odds)) & (marks[length:] == marks[:-length])
            scored += [
                (-best[i], i, i + length, int(labels[i])) for i in np.flatnonzero(likely).tolist()
            ]
        return [(start, end, label) for _, start, end, label in sorted(scored)]

    def to_dict(self) -> dict[str, Any]:
        tries = [trie.to_dict() for trie in self.tries]
        return {"tries": tries, "lengths": self.lengths, "known": self.known}

    @classmethod
    def from_dict(cls, data: dict[str, Any], settings: TrieSettings) -> "Edges":
        tries = [Trie(**trie, inherited=settings.inherited) for trie in data["tries"]]
        return cls(tries, data["lengths"], data["known"], settings)


def token_edges(text: Text) -> list[list[str]]:
    """For each trie, what it reads at each token."""
    forward, backward, size = text.characters, text.characters[::-1], len(text.characters)
    starts = text.starts[:-1]
    ends = [start + len(word) for start, word in zip(starts, text.words, strict=True)]
    return [
        [forward[i : i + DEPTH] for i in starts],
        [backward[size - i : size - i + DEPTH] for i in ends],
        [backward[size - i : size - i + DEPTH] for i in starts],
        [forward[i : i + DEPTH] for i in ends],
    ]
