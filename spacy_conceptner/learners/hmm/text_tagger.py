"""Tagging a batch of Docs with the running-text HMM."""

from bisect import bisect_right
from collections.abc import Sequence
from threading import Lock

import numpy as np
from spacy.tokens import Doc

from spacy_conceptner.text.document import Entity
from .strays import without_strays
from .stretches import Doubts, Stretches, find_stretches
from .tables import Tables
from .text_model import TextModel
from .token_row import TokenBatch


class TextTagger:
    def __init__(self, model: TextModel) -> None:
        self.model = model
        self._tables: dict[bool, Tables] = {}
        self._lock = Lock()  # the tables grow

    def tag(
        self, docs: Sequence[Doc], *, scored: bool = False, doubts: Sequence[Doubts] = ()
    ) -> list[list[Entity]]:
        """`doubts` has, for each Doc, the names that the first learner gives to the background."""
        return self.entities(docs, *self.stretches(docs, doubts), scored=scored, doubts=doubts)

    def entities(
        self,
        docs: Sequence[Doc],
        offsets: list[int],
        rows: list[Stretches],
        *,
        scored: bool,
        doubts: Sequence[Doubts] = (),
    ) -> list[list[Entity]]:
        """`tag`, from the Docs' `stretches`."""
        found: list[list[Entity]] = [[] for _ in docs]
        types = self.model.types
        for stretches in rows:
            path = stretches.best_path()
            spans = [span for span in self.model.states.decode(path) if span[2] < len(types)]
            chances: list = [None] * len(spans)
            if scored and spans:
                chances = stretches.lattice.path_probabilities(
                    stretches.weights, path, np.array(spans)
                ).tolist()
            positions, ends, reached = stretches.row.positions, stretches.row.ends, 0
            for (first, after, label), chance in zip(spans, chances, strict=True):
                start, end = positions.item(first), ends.item(after - 1)
                if start < reached:  # several words may be read in the place of one token
                    continue
                reached = end
                owner = bisect_right(offsets, start) - 1
                offset = offsets[owner]
                found[owner].append(Entity(start - offset, end - offset, types[label], chance))
        if len(rows) > 1:
            found = list(map(sorted, found))
        for entities, doubted in zip(found, doubts, strict=False):
            for start, end, kind in doubted:
                if not self.model.settings.doubt(kind):
                    entities[:] = [e for e in entities if e.end <= start or end <= e.start]
        if self.model.settings.drop_stray_words:
            lexicon = self.model.lexicon
            found = [without_strays(*pair, lexicon) for pair in zip(found, docs, strict=True)]
        return found

    def probabilities(self, doc: Doc, entities: list[Entity], doubts: Doubts = ()) -> list[float]:
        """The probability of each of these entities, which need not be the HMM's own."""
        result, types = [0.0] * len(entities), self.model.types
        (offset, _), rows = self.stretches([doc], [doubts])
        for stretches in rows:
            positions, ends = stretches.row.positions - offset, stretches.row.ends - offset
            inside = set(stretches.lattice.columns.tokens.tolist())
            spans = {}
            for i, (start, end, label, _) in enumerate(entities):
                first, after = positions.searchsorted([start, end]).tolist()
                whole = first < after and positions[first] == start and ends[after - 1] == end
                if whole and label in types and inside.issuperset(range(first, after)):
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
        with self._lock:
            tables = self._tables_of(self.model)
            batch = TokenBatch(docs, tables.words)
            uncased = batch.uncased() if self.model.uncased else None
            found = [find_stretches(tables, batch, batch.cased_row(uncased), doubts)]
            if self.model.uncased and uncased is not None:
                tables = self._tables_of(self.model.uncased)
                row = batch.uncased_row(uncased, tables.words)
                found.append(find_stretches(tables, batch, row, doubts))
        return batch.offsets, [stretches for stretches in found if stretches]

    def _tables_of(self, model: TextModel) -> Tables:
        tables = self._tables.get(model.vocabulary.uncased)
        if tables is None or tables.is_full:
            tables = self._tables[model.vocabulary.uncased] = Tables(model, self.model.student)
        return tables
