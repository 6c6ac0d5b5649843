"""Sharing a Doc's passages between the HMM and the teacher, which is many times slower."""

import numpy as np
from spacy.tokens import Doc

from spacy_conceptner.learners.hmm.stretches import Stretches
from spacy_conceptner.learners.hmm.text_tagger import TextTagger
from spacy_conceptner.text.document import Entity
from spacy_conceptner.text.passages import Passage


def share_passages(
    hmm: TextTagger,
    docs: list[Doc],
    places: list[list[int]],
    passages: list[list[Passage]],
    read_below: float,
) -> tuple[list[list[Passage]], list[list[Entity]]]:
    """For each Doc, the passages of which the HMM is unsure, and its entities in the others.

    `places` has the token of each word that the passages count.
    """
    unsure: list[list[Passage]] = [[] for _ in docs]
    kept: list[list[Entity]] = []
    offsets, rows = hmm.stretches(docs)
    in_batch = _confidences(offsets[-1], rows)
    for number, entities in enumerate(hmm.entities(docs, offsets, rows, scored=True)):
        confidences = in_batch[offsets[number] :][: len(docs[number])]
        is_read = np.zeros(len(confidences), bool)
        for passage in passages[number]:
            tokens = slice(places[number][passage.start], places[number][passage.end - 1] + 1)
            if confidences[tokens].min() < read_below:
                unsure[number].append(passage)
                is_read[tokens] = True
        kept.append([entity for entity in entities if not is_read[entity.start]])
    return unsure, kept


def _confidences(size: int, rows: list[Stretches]) -> np.ndarray:
    """The probability of each token's likeliest tag. The background's tags count as "outside"."""
    confidences = np.ones(size)
    for stretches in rows:
        classes, lattice = stretches.model.states.class_of, stretches.lattice
        is_typed = (classes >= 0) & (classes < len(stretches.model.types))
        forward, backward, _ = lattice.forward_backward(stretches.weights, lattice.beam)
        typed = (forward * backward)[:, is_typed]
        tokens = stretches.row.positions[lattice.columns.tokens]
        np.minimum.at(confidences, tokens, np.maximum(typed.max(axis=1), 1 - typed.sum(axis=1)))
    return confidences
