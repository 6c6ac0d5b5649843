"""The proofreader as a tagger of new text."""

from dataclasses import dataclass
from typing import Any, Protocol, Self

import numpy as np

from spacy_conceptner.text.document import Document
from spacy_conceptner.text.lexicon import Lexicon
from spacy_conceptner.text.passages import cut, in_chunks
from .proofreader import Proofreader, ScoredSpan, joined

# A longer document is tagged in parts of so many words, which bounds the memory.
WORDS_AT_ONCE = 4_000


class StateSource(Protocol):
    def read(self, passages: list[Document]) -> np.ndarray:
        """A state for each word of the passages."""


@dataclass
class ProofreadingTagger:
    types: list[str]
    lexicon: Lexicon
    proofreader: Proofreader
    teacher: tuple[str, str | None]  # its name or folder, and its revision

    def find(self, document: Document, breaks: list[int], teacher: StateSource) -> list[ScoredSpan]:
        """The document's names, the background's included. Each of the `breaks` starts afresh."""
        from threadpoolctl import threadpool_limits  # the fast pipeline loads this module too

        found = []
        for part in in_chunks(cut([document]), WORDS_AT_ONCE):
            start, end = part[0].start, part[-1].end
            passages = [passage.of([document]) for passage in part]
            text = joined(passages, self.proofreader.scale.inputs(teacher.read(passages)))
            text.opens[[i - start for i in breaks if start <= i < end]] = True
            # Idle BLAS threads would go on spinning, on the cores that the teacher needs next.
            with threadpool_limits(1, user_api="blas"):
                names = self.proofreader.find(text)
            found += [
                name._replace(start=start + name.start, end=start + name.end) for name in names
            ]
        return found

    def to_dict(self) -> dict[str, Any]:
        parts = {"lexicon": self.lexicon.to_dict(), "proofreader": self.proofreader.to_dict()}
        return vars(self) | parts

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> Self:
        lexicon, (name, revision) = Lexicon.from_dict(data["lexicon"]), data["teacher"]
        return cls(
            data["types"], lexicon, Proofreader.from_dict(data["proofreader"]), (name, revision)
        )
