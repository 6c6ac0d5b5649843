"""What tagging keeps between batches: one HMM's words, and the steps between them."""

import numpy as np

from ..student.student import Student, StudentReader
from . import word_table
from .steps import Steps
from .text_model import TextModel
from .token_row import TokenBatch, TokenRow
from .word_table import WordTable, from_stored


class Tables:
    def __init__(self, model: TextModel, student: Student | None) -> None:
        self.model = model
        ready = from_stored(model.ready) if model.ready else None
        self.words = WordTable(model.vocabulary, model.states, ready)
        self.steps = Steps(model.backoff)
        self._reader = student and StudentReader(student)
        self._limit = self.words.size + word_table.MAX_CACHED

    @property
    def is_full(self) -> bool:
        return self.words.size > self._limit

    def student_outputs(self, batch: TokenBatch, row: TokenRow) -> np.ndarray | None:
        """A row for each word. Where case marks no names, the student reads lower case."""
        recase = str.lower if self.model.vocabulary.uncased else str

        def spell(places: np.ndarray) -> list[str]:
            return list(map(recase, batch.spelt(row, places)))

        return self._reader.outputs(row.words, spell) if self._reader else None
