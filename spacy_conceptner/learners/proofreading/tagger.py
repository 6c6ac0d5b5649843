"""The proofreader as a tagger of new text."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol, Self

import numpy as np

from spacy_conceptner.text.document import Document
from spacy_conceptner.text.lexicon import Lexicon
from spacy_conceptner.text.looks import is_emoji
from spacy_conceptner.text.passages import Passage, ends_sentence, in_chunks
from ..network.layers import OUTSIDE, PLACES, WordScores
from .decoding import LONGEST
from .proofreader import NetworkInput, Proofreader, ScoredSpan, joined

# A longer document is tagged in parts of so many words, which bounds the memory.
WORDS_AT_ONCE = 4_000
# The teacher is given so many words at once, of several documents.
BATCH_WORDS = 8_000


class StateSource(Protocol):
    ignores_batch: bool

    def read(self, passages: list[Document]) -> np.ndarray:
        """A state for each word of the passages."""


class _Part(NamedTuple):
    """Passages of one document that are decoded together."""

    passages: list[Passage]
    windows: list[Passage]  # what the teacher reads for each


@dataclass
class ProofreadingTagger:
    types: list[str]
    lexicon: Lexicon
    proofreader: Proofreader
    teacher: tuple[str, str | None]  # its name or folder, and its revision

    def find(
        self,
        documents: list[Document],
        passages: list[list[Passage]],
        breaks: list[list[int]],
        teacher: StateSource,
    ) -> list[list[ScoredSpan]]:
        """For each document, the names that begin in its passages, the background's included.

        No name crosses one of a document's `breaks`. Names of two passages may overlap.
        """
        from threadpoolctl import threadpool_limits  # the fast pipeline loads this module too

        found: list[list[ScoredSpan]] = [[] for _ in documents]
        parts = (
            _Part(chunk, [_window(passage, documents[passage.document]) for passage in chunk])
            for own in passages
            for chunk in in_chunks(own, WORDS_AT_ONCE)
        )
        for batch in _batches(parts, BATCH_WORDS if teacher.ignores_batch else 0):
            texts = [[window.of(documents) for window in part.windows] for part in batch]
            states = teacher.read([text for own in texts for text in own])
            inputs = np.split(
                self.proofreader.scale.inputs(states), np.cumsum([*map(_size, batch)])
            )
            # Idle BLAS threads would go on spinning, on the cores that the teacher needs next.
            with threadpool_limits(1, user_api="blas"):
                for part, own, rows in zip(batch, texts, inputs, strict=False):
                    number = part.passages[0].document
                    found[number] += self._names(part, joined(own, rows), breaks[number])
        return found

    def _names(self, part: _Part, text: NetworkInput, breaks: list[int]) -> Iterator[ScoredSpan]:
        places = np.concatenate([np.arange(start, end) for _, start, end in part.windows])
        text.opens[np.isin(places, breaks)] = True
        owners = [p for p, (_, start, end) in zip(*part, strict=True) for _ in range(start, end)]
        for name in self.proofreader.find(text, self._against_emoji(text.document.words)):
            start, passage = places.item(name.start), owners[name.start]
            if passage.start <= start < passage.end:
                yield name._replace(start=start, end=start + name.end - name.start)

    def _against_emoji(self, words: list[str]) -> WordScores | None:
        """Hints that keep emoji out of names. To the teacher they look like rare words."""
        if not (emoji := [i for i, word in enumerate(words) if is_emoji(word)]):
            return None
        places = np.zeros((len(words), PLACES), np.float32)
        places[emoji, OUTSIDE] = 100
        return WordScores(places, np.zeros((len(words), 1), np.float32))

    def to_dict(self) -> dict[str, Any]:
        parts = {"lexicon": self.lexicon.to_dict(), "proofreader": self.proofreader.to_dict()}
        return vars(self) | parts

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> Self:
        lexicon, (name, revision) = Lexicon.from_dict(data["lexicon"]), data["teacher"]
        return cls(
            data["types"], lexicon, Proofreader.from_dict(data["proofreader"]), (name, revision)
        )


def _window(passage: Passage, document: Document) -> Passage:
    """The passage, with a margin at each edge that cuts a sentence, so that names stay whole."""
    (number, start, end), words = passage, document.words
    if start and not ends_sentence(words[start - 1]):
        start = max(start - LONGEST, 0)
    if not ends_sentence(words[end - 1]):
        end = min(end + LONGEST, len(words))
    return Passage(number, start, end)


def _batches(parts: Iterable[_Part], words: int) -> Iterator[list[_Part]]:
    batch, size = [], 0
    for part in parts:
        batch.append(part)
        if (size := size + _size(part)) >= words:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _size(part: _Part) -> int:
    return sum(end - start for _, start, end in part.windows)
