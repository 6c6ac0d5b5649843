"""Tagging a batch of Docs with the running-text HMM."""

from bisect import bisect_right
from collections.abc import Sequence
from threading import Lock

import numpy as np
from spacy.tokens import Doc

from ..text import looks
from ..text.document import Entity, normal
from . import word_table
from .steps import Steps
from .stretches import Doubts, Stretches, find_stretches
from .text_model import TextModel
from .token_row import Batch
from .word_table import WordTable, from_stored


class _Tables:
    """What one model has worked out so far."""

    def __init__(self, model: TextModel) -> None:
        ready = from_stored(model.ready) if model.ready else None
        self.words = WordTable(model.vocabulary, model.states, ready)
        self.steps = Steps(model.backoff)
        self.limit = self.words.size + word_table.MAX_CACHED


class TextTagger:
    def __init__(self, model: TextModel) -> None:
        self.model = model
        self._tables: dict[bool, _Tables] = {}
        self._lock = Lock()  # the tables grow

    def tag(
        self, docs: Sequence[Doc], *, scored: bool = False, doubts: Sequence[Doubts] = ()
    ) -> list[list[Entity]]:
        """`doubts` has, for each Doc, the names that the first learner gives to the background."""
        found: list[list[Entity]] = [[] for _ in docs]
        types = self.model.types
        offsets, rows = self.stretches(docs, doubts)
        for stretches in rows:
            path = stretches.best_path()
            spans = self.model.states.decode(path)
            chances: list = [None] * len(spans)
            if scored:
                chances = stretches.lattice.path_probabilities(
                    stretches.weights, path, spans
                ).tolist()
            firsts, lasts = stretches.row.positions[[spans[:, 0], spans[:, 1] - 1],].tolist()
            for first, last, label, chance in zip(
                firsts, lasts, spans[:, 2].tolist(), chances, strict=True
            ):
                if label < len(types):
                    owner = bisect_right(offsets, first) - 1
                    start, end = first - offsets[owner], last + 1 - offsets[owner]
                    if stretches.model.vocabulary.uncased:
                        end = with_period(docs[owner], end)
                    found[owner].append(Entity(start, end, types[label], chance))
        return [sorted(entities) for entities in found] if len(rows) > 1 else found

    def probabilities(self, doc: Doc, entities: list[Entity], doubts: Doubts = ()) -> list[float]:
        """The probability of each of these entities, which need not be the HMM's own."""
        result, types = [0.0] * len(entities), self.model.types
        (offset, _), rows = self.stretches([doc], [doubts])
        for stretches in rows:
            positions = stretches.row.positions - offset
            inside = set(stretches.lattice.columns.tokens.tolist())
            spans = {}
            for i, (start, end, label, _) in enumerate(entities):
                first, after = positions.searchsorted([start, end]).tolist()
                if label in types and first < after and inside.issuperset(range(first, after)):
                    last = int(positions[after - 1])
                    if positions[first] == start and end in (last + 1, with_period(doc, last + 1)):
                        spans[i] = (first, after, types.index(label))
            if spans:
                path = self.model.states.encode(len(positions), spans.values())
                bounds = np.array(list(spans.values()))
                chances = stretches.lattice.path_probabilities(stretches.weights, path, bounds)
                for i, chance in zip(spans, chances.tolist(), strict=True):
                    result[i] = chance
        return result

    def stretches(
        self, docs: Sequence[Doc], doubts: Sequence[Doubts] = ()
    ) -> tuple[list[int], list[Stretches]]:
        """Where each Doc begins in the batch, and the lattices of its cased and uncased text."""
        model = self.model
        with self._lock:
            tables = self._tables_of(model)
            batch = Batch(docs, tables.words)
            uncased = batch.uncased() if model.uncased else None
            row = batch.cased_row(uncased)
            found = [find_stretches(model, tables.words, tables.steps, batch, row, doubts)]
            if model.uncased and uncased is not None:
                model = model.uncased
                tables = self._tables_of(model)
                row = batch.uncased_row(uncased, tables.words)
                found.append(find_stretches(model, tables.words, tables.steps, batch, row, doubts))
        return batch.offsets, [stretches for stretches in found if stretches]

    def _tables_of(self, model: TextModel) -> _Tables:
        tables = self._tables.get(model.vocabulary.uncased)
        if tables is None or tables.words.size > tables.limit:
            tables = self._tables[model.vocabulary.uncased] = _Tables(model)
        return tables


def with_period(doc: Doc, end: int) -> int:
    """A name's end, after the period that the tokenizer cuts off "u.s." in lower case."""
    loose = end < len(doc) and doc[end].text == "." and not doc[end].is_sent_start
    return end + (loose and looks.keeps_period(normal(doc[end - 1].text)))
