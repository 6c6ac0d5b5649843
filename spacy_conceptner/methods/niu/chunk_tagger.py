"""Tagging Docs as the paper does: every run of proper nouns gets its likeliest type."""

from collections.abc import Sequence

from spacy.tokens import Doc

from ...candidates.registry import find_candidates
from ...text.document import Entity, from_doc
from ...text.reading import Reading
from .chunk_model import ChunkModel


class ChunkTagger:
    def __init__(self, model: ChunkModel) -> None:
        self.model = model

    def tag(self, docs: Sequence[Doc], *, scored: bool = False) -> list[list[Entity]]:
        best = [
            [max(chunk, key=lambda e: e.probability or 0) for chunk in self._chunks(doc)]
            for doc in docs
        ]
        return [[entity for entity in found if entity.label in self.model.types] for found in best]

    def probabilities(self, doc: Doc, entities: list[Entity]) -> list[float]:
        chances = {
            entity[:3]: entity.probability for chunk in self._chunks(doc) for entity in chunk
        }
        return [chances.get(entity[:3]) or 0.0 for entity in entities]

    def _chunks(self, doc: Doc) -> list[list[Entity]]:
        """Each chunk as an entity of each class."""
        model = self.model
        document, places = from_doc(doc, parsed=model.parsed)
        return [
            [
                Entity(places[start], places[end - 1] + 1, label, chance)
                for label, chance in zip(
                    model.classes, model.classify(document.words, start, end).tolist(), strict=True
                )
            ]
            for start, end, *_ in find_candidates("chunks", Reading(document, model.lexicon))
        ]
