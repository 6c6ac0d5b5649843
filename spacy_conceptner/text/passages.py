"""Splitting documents into passages, and choosing those that the teacher reads first.

A passage scores by its words that may be names and have seldom been read. The order depends on
neither the seeds nor the language.
"""

import heapq
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from math import sqrt
from typing import NamedTuple

from .document import Document

# A passage ends with the first sentence that brings it to this many words, or else at the most.
LEAST_WORDS, MOST_WORDS = 12, 120
# What a word without a capital is worth beside one with, if it is rare.
PLAIN_WORTH, RARE = 0.1, 20
# What each further reading of a word is worth beside the one before.
REPEAT_WORTH = 0.4
ends_sentence = re.compile(r"[.!?\n。！？؟۔।]+").fullmatch


class Passage(NamedTuple):
    document: int
    start: int
    end: int

    def of(self, documents: list[Document]) -> Document:
        whole, span = documents[self.document], slice(self.start, self.end)
        return Document(whole.words[span], whole.spaces[span])


def cut(documents: list[Document]) -> Iterator[Passage]:
    """All passages, in order."""
    for number, document in enumerate(documents):
        start, words = 0, document.words
        for end in range(1, len(words) + 1):
            long_enough = min(end - start, len(words) - end) >= LEAST_WORDS
            ends = long_enough and ends_sentence(words[end - 1])
            if ends or end - start == MOST_WORDS or end == len(words):
                yield Passage(number, start, end)
                start = end


def in_chunks(passages: Iterable[Passage], size: int) -> Iterator[list[Passage]]:
    """A passage goes to the chunk of its last word, so the count of words gives that of chunks."""
    chunk: list[Passage] = []
    words = 0
    for passage in passages:
        words += passage.end - passage.start
        if words > size and chunk:
            yield chunk
            chunk, words = [], words - size
        chunk.append(passage)
    if chunk:
        yield chunk


def best_first(documents: list[Document]) -> Iterator[Passage]:
    counts = Counter(word for document in documents for word in document.words)
    worth = {word: _worth(word, counts) for word in counts}

    def cost(passage: Passage) -> float:
        words = dict.fromkeys(passage.of(documents).words)
        return -sum(map(worth.__getitem__, words)) / (passage.end - passage.start + LEAST_WORDS)

    # A passage only ever loses worth, so it is enough to check again the one on top.
    queue = sorted((cost(passage), passage) for passage in cut(documents))
    while queue:
        known, passage = heapq.heappop(queue)
        if (present := cost(passage)) > known:
            heapq.heappush(queue, (present, passage))
            continue
        yield passage
        for word in set(passage.of(documents).words):
            worth[word] *= REPEAT_WORTH


def _worth(word: str, counts: Counter[str]) -> float:
    """How much it is worth reading this word: most for a frequent one that looks like a name."""
    if not any(map(str.isalpha, word)):
        return 0.0
    if word != word.lower():
        return sqrt(counts[word]) * counts[word] / (counts[word] + counts[word.lower()])
    return PLAIN_WORTH * sqrt(counts[word]) * (counts[word] < RARE)
