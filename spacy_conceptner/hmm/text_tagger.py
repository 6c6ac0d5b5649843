"""Tagging a batch of Docs with the running-text HMM, in array code throughout.

Most words can only be outside a name. They cut the text into short stretches, which are decoded
side by side: first for each token's posterior, and then, with what the same word turned out to be
elsewhere in its document, for the best path.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from spacy.strings import hash_string  # type: ignore[attr-defined]
from spacy.tokens import Doc

from ..text.document import Entity
from ..text.line_breaks import soft_breaks
from .states import OUTSIDE
from .text_model import TextModel
from .viterbi import Lattice
from .vocabulary import BOUNDARY
from .word_table import ANYWHERE, BLANK, NOWHERE, WordTable

_BOUNDARY = np.array([hash_string(BOUNDARY)], dtype=np.uint64)


class Stretches(NamedTuple):
    lattice: Lattice
    weights: np.ndarray  # token by state: all that multiplies the lattice's steps
    own: np.ndarray  # the part of that which is the word's own
    mentions: np.ndarray  # and the part from its other mentions
    symbols: np.ndarray
    docs: np.ndarray  # each token's Doc
    places: np.ndarray  # and its index there


class TextTagger:
    def __init__(self, model: TextModel) -> None:
        self.model = model
        self.backoff = model.backoff
        self.table = WordTable(model.vocabulary, model.states)

    def tag(self, docs: Sequence[Doc], *, scored: bool = False) -> list[list[Entity]]:
        found: list[list[Entity]] = [[] for _ in docs]
        if (stretches := self.stretches(docs)) is None:
            return found
        lattice, weights, *_, owners, places = stretches
        states = lattice.viterbi(weights)
        spans = self.model.states.decode(states)
        spans = spans[spans[:, 2] < len(self.model.types)]
        chances = (
            lattice.path_probabilities(weights, states, spans).tolist()
            if scored
            else [None] * len(spans)
        )
        starts, ends, labels = spans.T
        columns = (owners[starts], places[starts], places[ends - 1] + 1, labels)
        for owner, start, end, label, chance in zip(
            *(c.tolist() for c in columns), chances, strict=True
        ):
            found[owner].append(Entity(start, end, self.model.types[label], chance))
        return found

    def probabilities(self, doc: Doc, entities: list[Entity]) -> list[float]:
        """The probability of each of these entities, which need not be the HMM's own."""
        result = [0.0] * len(entities)
        if (stretches := self.stretches([doc])) is None:
            return result
        lattice, weights, *_, places = stretches
        spans = {}
        for i, (start, end, label, _) in enumerate(entities):
            first, last = places.searchsorted([start, end - 1]).tolist()
            if (
                label in self.model.types
                and last < len(places)
                and (places[first], places[last]) == (start, end - 1)
            ):
                spans[i] = (first, last + 1, self.model.types.index(label))
        if spans:
            states = self.model.states.encode(len(places), spans.values())
            chances = lattice.path_probabilities(weights, states, np.array(list(spans.values())))
            for i, chance in zip(spans, chances.tolist(), strict=True):
                result[i] = chance
        return result

    def stretches(self, docs: Sequence[Doc]) -> Stretches | None:
        # The Docs stand in one row, with a boundary before each and after the last.
        parts = [_BOUNDARY, *(part for doc in docs for part in (doc.to_array("ORTH"), _BOUNDARY))]
        keys, rows = np.unique(np.concatenate(parts), return_inverse=True)
        docs[0].vocab.strings.add(BOUNDARY)
        words = self.table.look_up(keys.tolist(), docs[0].vocab.strings.__getitem__)
        boundaries = np.cumsum([0, *(len(doc) + 1 for doc in docs)])
        places = words["place"][rows]
        places[boundaries] = NOWHERE
        for doc, boundary in zip(docs, boundaries.tolist(), strict=False):
            if soft := soft_breaks(doc):
                places[boundary + 1 :][soft] = BLANK
        visible = np.flatnonzero(places != BLANK)
        may_be_named = _may_be_named(places[visible])

        in_stretch = np.flatnonzero(may_be_named[1:] | may_be_named[:-1]) + 1
        if not len(in_stretch):
            return None
        tokens, before = visible[in_stretch], visible[in_stretch - 1]
        closers = np.flatnonzero(~may_be_named[in_stretch])
        symbols, size = words["symbol"].astype(np.int64), len(self.model.vocabulary.symbols)
        distinct, pairs = np.unique(
            symbols[rows[before]] * size + symbols[rows[tokens]], return_inverse=True
        )
        lattice = Lattice(
            self.backoff.joint(distinct // size, distinct % size),
            pairs,
            closers - np.append(-1, closers[:-1]),
        )

        records = words[rows[tokens]]
        weights = records["weights"].copy()
        weights[closers, OUTSIDE + 1 :] = 0
        owners = boundaries.searchsorted(tokens) - 1
        mentions = self._by_other_mentions(lattice, weights, records["identity"], owners)
        return Stretches(
            lattice,
            weights * mentions,
            weights,
            mentions,
            records["symbol"],
            owners,
            tokens - boundaries[owners] - 1,
        )

    def _by_other_mentions(
        self, lattice: Lattice, weights: np.ndarray, identities: np.ndarray, owners: np.ndarray
    ) -> np.ndarray:
        """Weigh each word's states by those of its other mentions in the same document."""
        factors, settings = np.ones_like(weights), self.model.settings
        tokens = np.flatnonzero(identities)
        keys = identities[tokens] + owners[tokens].astype(np.uint64)
        order = np.argsort(keys, kind="stable")
        repeated = keys[order[1:]] == keys[order[:-1]]
        if not (settings.second_pass and repeated.any()):
            return factors
        tokens = tokens[order]
        starts = np.flatnonzero(np.append(True, ~repeated))
        sizes = np.diff(starts, append=len(tokens))
        forward, backward, _ = lattice.forward_backward(weights)
        posteriors = (forward[tokens] * backward[tokens]).astype(float)
        elsewhere = np.add.reduceat(posteriors, starts).repeat(sizes, axis=0) - posteriors
        others = (sizes - 1).repeat(sizes)[:, None]
        ratios = np.maximum(elsewhere / np.maximum(others, 1) @ self.model.echo, 1e-3)
        factors[tokens] = ratios ** (
            np.minimum(others, settings.mention_limit) ** settings.mention_growth
        )
        return factors


def _may_be_named(places: np.ndarray) -> np.ndarray:
    """Words that can be anywhere in a name, and runs of inner words between two of those."""
    decisive = np.flatnonzero((places == ANYWHERE) | (places == NOWHERE))
    named = places[decisive] == ANYWHERE
    result = np.zeros(len(places), bool)  # the first and last places are boundaries
    result[:-1] = (named[:-1] & named[1:]).repeat(decisive[1:] - decisive[:-1])
    result[decisive] = named
    return result
