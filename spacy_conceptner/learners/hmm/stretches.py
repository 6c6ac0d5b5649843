"""The lattice of a row of tokens, with every factor of a path through it.

Most words can only be outside a name. They cut the row into short stretches, which are decoded
side by side: first for each token's posterior, and then, with what the same word turned out to be
elsewhere in its document, for the best path.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from . import with_student
from .states import OUTSIDE
from .tables import Tables
from .text_model import TextModel
from .token_row import TokenBatch, TokenRow
from .viterbi import Columns, Lattice

# Words that can be anywhere in a name, and runs of inner words between two of those.
_STRETCH = re.compile(rb"a(?:w*a)*")

# A Doc's names that the first learner gives to the background: start, end and class.
Doubts = Sequence[tuple[int, int, str]]


class Stretches(NamedTuple):
    """The arrays by token are in the order of `lattice.columns`."""

    model: TextModel
    row: TokenRow
    lattice: Lattice
    symbols: np.ndarray
    entries: np.ndarray  # stretch by state: the step from outside to its first token
    exits: np.ndarray  # and from its last token to outside, in the order of `columns.lasts`
    factors: dict[str, np.ndarray]  # token by state, by their source: "word", "document", ...
    weights: np.ndarray  # token by state: the product of the three above

    def best_path(self) -> np.ndarray:
        """The state of each token of the row."""
        path = np.zeros(len(self.row.words), np.intp)
        path[self.lattice.columns.tokens] = self.lattice.viterbi(self.weights)
        return path


def find_stretches(
    tables: Tables, batch: TokenBatch, row: TokenRow, doubts: Sequence[Doubts]
) -> Stretches | None:
    model, table, steps = tables.model, tables.words, tables.steps
    places, outputs = table.words.places.take(row.words), tables.student_outputs(batch, row)
    if outputs is not None:
        places = with_student.places(places, outputs, model.settings)
    if not (runs := [range(*match.span()) for match in _STRETCH.finditer(places.tobytes())]):
        return None
    columns = Columns(runs)
    tokens, lasts, count = columns.tokens, columns.lasts, columns.count
    words, positions = row.words.take(tokens), row.positions.take(tokens)
    in_row = table.words.symbols.take(row.words)
    before, symbols = in_row.take(tokens - 1), in_row.take(tokens)

    matrices, pairs = steps.within(before[count:], symbols[count:])
    # With few states, choosing the best costs more than it saves.
    beam = model.settings.beam * (model.states.count > 4 * model.settings.beam)
    lattice = Lattice(columns, matrices, np.array([0] * count + pairs), beam)
    by_edge = steps.edges(in_row.take(columns.edges - 1), in_row.take(columns.edges))
    entries, exits = by_edge[:count], by_edge[count:]

    factors = {"word": table.words.weights.take(words, axis=0)}
    if batch.parts is not None:
        cut = batch.parts.take(positions) != batch.parts.take(row.positions.take(tokens - 1))
        factors["word"][cut] *= model.states.opens
    weights = factors["word"].copy()
    weights[:count] *= entries
    weights[lasts] = weights.take(lasts, axis=0) * exits
    if outputs is not None:
        own = outputs.take(tokens, axis=0)
        factors["student"] = with_student.factors(own, model.states)
        weights *= factors["student"]
    if any(doubts):
        factors["doubt"] = _by_doubts(model, batch, doubts, positions)
        weights *= factors["doubt"]
    identities = table.words.identities.take(words)
    if model.settings.second_pass and _has_repeats(identities):
        owners = np.searchsorted(batch.offsets, positions, "right")
        factors["document"] = _by_other_mentions(model, lattice, weights, identities, owners)
        if outputs is not None:
            factors["document"] **= model.settings.student_mentions
        weights *= factors["document"]
    return Stretches(model, row, lattice, symbols, entries, exits, factors, weights)


def _by_doubts(
    model: TextModel, batch: TokenBatch, doubts: Sequence[Doubts], positions: np.ndarray
) -> np.ndarray:
    """Lower the odds of the user's types in each doubted name. Its tokens share one factor."""
    by_token = np.ones(batch.offsets[-1], np.float32)
    for offset, names in zip(batch.offsets, doubts, strict=False):
        for start, end, label in names:
            weight = model.settings.doubt(label) or 1  # the tagger applies a veto afterwards
            by_token[offset + start : offset + end] = weight ** (1 / (end - start))
    factors = np.ones((len(positions), model.states.count), np.float32)
    typed = slice(OUTSIDE + 1, OUTSIDE + 1 + model.states.width * len(model.types))
    factors[:, typed] = by_token[positions, None]
    return factors


def _has_repeats(identities: np.ndarray) -> bool:
    named = list(filter(None, identities.tolist()))
    return len(set(named)) < len(named)


def _by_other_mentions(
    model: TextModel,
    lattice: Lattice,
    weights: np.ndarray,
    identities: np.ndarray,
    owners: np.ndarray,
) -> np.ndarray:
    """Weigh each word's states by those of its other mentions in the same document."""
    factors, settings = np.ones_like(weights), model.settings
    tokens = identities.nonzero()[0]
    keys = identities[tokens] + owners[tokens].astype(np.uint64)
    order = keys.argsort(kind="stable")
    same = np.concatenate([[False], keys[order[1:]] == keys[order[:-1]], [False]])
    repeated = same[:-1] | same[1:]
    tokens, starts = tokens[order[repeated]], (~same[:-1][repeated]).nonzero()[0]
    if not len(tokens):
        return factors
    sizes = np.diff(starts, append=len(tokens))
    forward, backward, _ = lattice.forward_backward(weights, lattice.beam)
    ratios = np.einsum("ns,st->nt", forward[tokens] * backward[tokens], model.echo).astype(float)
    elsewhere = np.add.reduceat(ratios, starts).repeat(sizes, axis=0) - ratios
    others = (sizes - 1).repeat(sizes)[:, None]
    powers = np.minimum(others, settings.mention_limit) ** settings.mention_growth
    mean = np.maximum(elsewhere / others, 1e-3).astype(np.float32)
    factors[tokens] = np.exp(np.log(mean) * powers.astype(np.float32))
    return factors
