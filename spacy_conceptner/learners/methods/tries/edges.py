"""Boundaries without capitals or spaces: the paper's second way to read a text.

Four more tries hold the characters on either side of every token's start and end, with no regard
to where a word stops. The prefix and left tries say where a name of some class starts, and the
suffix and right tries where one ends.

Two tables from the corpus correct them. A name seldom starts or ends between tokens that mostly
stand together, and a string that the corpus repeats is also judged by its contexts there.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import numpy as np

from spacy_conceptner.text.candidates.finder import Candidate
from spacy_conceptner.text.casing import MARK, case
from spacy_conceptner.text.overlaps import without_overlaps
from .known import NameMatcher
from .settings import TrieSettings
from .text import LEFT, PREFIX, RIGHT, SUFFIX, TrieText
from .trie import CLASSES, ROOT, Trie

DEPTH = 8

Span = tuple[int, int, int]  # start, end, class


class EdgeScores(NamedTuple):
    """For the spans of one length, by their first token and by class."""

    length: int
    odds: np.ndarray  # the log odds of a name
    contexts: np.ndarray  # the part of them that the left and right tries gave


@dataclass
class Edges:
    """A `Finder` of the spans that start and end as known names do."""

    tries: list[Trie]
    lengths: np.ndarray  # by the tokens less one and by class, what the class's prior is times
    known: dict[str, int]
    settings: TrieSettings
    glue: dict[str, float] = field(default_factory=dict)  # the cost of parting two tokens: "a b"
    pooled: dict[str, list[float]] = field(default_factory=dict)  # by class, added to the log odds
    ordinary: ClassVar[frozenset[str]] = frozenset()

    @cached_property
    def _matcher(self) -> NameMatcher:
        return NameMatcher(self.known)

    @cached_property
    def _repeated(self) -> NameMatcher:
        return NameMatcher(self.pooled)

    def __call__(self, text: TrieText) -> list[Candidate]:
        """Neighbours of one class are one name, as the paper joins first and last names."""
        joined: list[Span] = []
        for start, end, label in sorted(self.spans(text, self.likely(text))):
            if joined and joined[-1][1:] == (start, label):
                start = joined.pop()[0]
            joined.append((start, end, label))
        return [Candidate(start, end) for start, end, _ in joined]

    def stands_alone(self, name: str) -> bool:
        return name in self.known

    def spans(self, text: TrieText, likely: dict[Span, float]) -> list[Span]:
        """The likeliest spans that do not overlap, then the known names that these leave."""
        known = [
            (start, end, self.known[text.name(start, end)])
            for start, end, *_ in self._matcher.find(text)
        ]
        # A known name may be extended, but not cut.
        inner = {i for start, end, _ in known for i in range(start + 1, end)}
        uncut = (span for span in [*likely, *known] if inner.isdisjoint(span[:2]))
        return without_overlaps(uncut)

    def likely(self, text: TrieText) -> dict[Span, float]:
        """The spans that may be names, with their log odds, the likeliest first."""
        scores = [each.odds for each in self.scores(text)]
        for start in range(len(text.words)) if self.pooled else ():
            for end in self._repeated.ends(text, start):
                if end - start <= len(scores):
                    scores[end - start - 1][start] += self.pooled[text.name(start, end)]
        found = []
        for length, odds in enumerate(scores, 1):
            best, labels = odds.max(axis=1), odds.argmax(axis=1)
            starts = np.flatnonzero(best > np.log(self.settings.min_odds)).tolist()
            found += [(-best[i], i, i + length, int(labels[i])) for i in starts]
        return {(start, end, label): -odds for odds, start, end, label in sorted(found)}

    def scores(self, text: TrieText) -> Iterator[EdgeScores]:
        """The scores of all spans, from this text alone. A span with a mark in it is ruled out."""
        floors = [self.settings.least_spelling_lift] * 2 + [self.settings.least_context_lift] * 2
        lifts = [
            self.settings.trie_weight
            * np.log(trie.look_up(side)[:, CLASSES] / trie.smoothed[ROOT, CLASSES] + least)
            for trie, side, least in zip(self.tries, token_edges(text), floors, strict=True)
        ]
        cuts = np.array([0, *(self.glue.get(pair, 0) for pair in pairs_of(text)), 0])[:, None]
        starts = lifts[PREFIX] + lifts[LEFT] + np.log(self.tries[LEFT].smoothed[ROOT, CLASSES])
        starts, ends = starts - cuts[:-1], lifts[SUFFIX] + lifts[RIGHT] - cuts[1:]
        marks = np.cumsum([0, *(case(word) == MARK for word in text.words)])
        for length, chance in enumerate(self.lengths[: len(starts)], 1):
            count = len(starts) - length + 1
            odds = starts[:count] + ends[length - 1 :] + np.log(chance)
            odds[marks[length:] != marks[:-length]] = -np.inf
            yield EdgeScores(length, odds, lifts[LEFT][:count] + lifts[RIGHT][length - 1 :])

    def to_dict(self) -> dict[str, Any]:
        tables = {name: getattr(self, name) for name in ("lengths", "known", "glue", "pooled")}
        return {"tries": [trie.to_dict() for trie in self.tries], **tables}

    @classmethod
    def from_dict(cls, data: dict[str, Any], settings: TrieSettings) -> "Edges":
        tries = [Trie(**trie, inherited=settings.inherited) for trie in data["tries"]]
        return cls(tries, data["lengths"], data["known"], settings, data["glue"], data["pooled"])


def pairs_of(text: TrieText) -> list[str]:
    """Each token with the next."""
    return list(map(" ".join, zip(text.words, text.words[1:], strict=False)))


def token_edges(text: TrieText) -> list[list[str]]:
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
