"""Tagging Docs as the paper does: every run of proper nouns gets its likeliest type."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

from spacy.tokens import Doc

from spacy_conceptner.text.candidates.registry import find_candidates
from spacy_conceptner.text.document import Document, Entity, from_doc, sentence_starts
from spacy_conceptner.text.reading import Reading
from ...hmm.stretches import Doubts
from .chunk_model import ChunkModel


class ChunkTagger:
    def __init__(self, model: ChunkModel) -> None:
        self.model = model

    def tag(
        self,
        docs: Sequence[Doc],
        *,
        scored: bool = False,
        doubts: Sequence[Doubts] = (),
    ) -> list[list[Entity]]:
        """As in the paper, a chunk that a rule gives to the background stays there."""
        found = []
        for doc, doubted in zip(docs, doubts or [()] * len(docs), strict=True):
            settled = {i for start, end, _ in doubted for i in range(start, end)}
            best = [max(chunk, key=lambda e: e.probability or 0) for chunk in self._chunks(doc)]
            found.append(
                [e for e in best if e.label in self.model.types and e.start not in settled]
            )
        return found

    def probabilities(self, doc: Doc, entities: list[Entity]) -> list[float]:
        chances = {
            entity[:3]: entity.probability for chunk in self._chunks(doc) for entity in chunk
        }
        return [chances.get(entity[:3]) or 0.0 for entity in entities]

    def _chunks(self, doc: Doc) -> list[list[Entity]]:
        """Each chunk as an entity of each class."""
        model = self.model
        document, places, chunks = chunks_of(doc, model)
        return [
            [
                Entity(places[start], places[end - 1] + 1, label, chance)
                for label, chance in zip(
                    model.classes, model.classify(document.words, start, end).tolist(), strict=True
                )
            ]
            for start, end in chunks
        ]


def chunks_of(doc: Doc, model: ChunkModel) -> tuple[Document, list[int], list[tuple[int, int]]]:
    """What `from_doc` gives, and the chunks, which are cut at the Doc's sentence boundaries."""
    document, places = from_doc(doc, parsed=model.parsed)
    cuts = {bisect_left(places, start) for start in sentence_starts(doc)}
    chunks: list[tuple[int, int]] = []
    for start, end, *_ in find_candidates("chunks", Reading(document, model.lexicon)):
        chunks += pairwise([start, *sorted(cuts.intersection(range(start + 1, end))), end])
    return document, places, chunks
