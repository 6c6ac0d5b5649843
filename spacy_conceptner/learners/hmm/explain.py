"""Why the HMM gave a name its class: the factors of the name's probability, as logarithms.

The probability of a name's states is the forward term that reaches its first word, times each
word's step and weights, times the backward term that leaves its last word. The odds between two
classes are the ratio of two such products, so the terms add up to them.
"""

import math
from collections.abc import Iterator, Mapping

import numpy as np
from spacy.tokens import Doc

from spacy_conceptner.text.document import normal
from ..labelling.verdict import Verdict, ranked, runner_up
from .stretches import Doubts, Stretches
from .text_tagger import TextTagger
from .vocabulary import BOUNDARY

Term = tuple[str, str, float]  # source, word, log probability

# The decoder works in 32 bits. It cannot tell smaller probabilities apart.
_FLOOR = 1e-30


def log(probability: float) -> float:
    return math.log(max(probability, _FLOOR))


def weighed_verdict(
    start: int, end: int, label: str, chances: Mapping[str, float], terms: Mapping[str, list[Term]]
) -> Verdict:
    """From each class's probability and terms. The evidence is for `label` against the next."""
    second = runner_up(chances, label)
    if second is None:
        return Verdict(start, end, label, True, chances[label], note="It has no other class.")
    pairs = zip(terms[label], terms[second["label"]], strict=True)
    evidence = ranked((source, word, ours - theirs[2]) for (source, word, ours), theirs in pairs)
    return Verdict(start, end, label, True, chances[label], second, None, evidence)


def text_verdicts(tagger: TextTagger, doc: Doc, doubts: Doubts = ()) -> list[Verdict]:
    """One for each name on the best path, the background's included."""
    (offset, _), rows = tagger.stretches([doc], [doubts])
    verdicts = [verdict for stretches in rows for verdict in _verdicts(stretches, doc, offset)]
    return sorted(verdicts, key=lambda verdict: verdict.start)


def _verdicts(stretches: Stretches, doc: Doc, offset: int) -> Iterator[Verdict]:
    model, lattice = stretches.model, stretches.lattice
    places = (stretches.row.positions - offset).tolist()
    spans, score = model.states.decode(stretches.best_path()), _Score(stretches)
    bounds, chances = np.array(spans, int).reshape(-1, 3), {}
    for number, label in enumerate(model.classes):
        path = model.states.encode(len(places), [(a, b, number) for a, b, _ in spans])
        chances[label] = lattice.path_probabilities(stretches.weights, path, bounds).tolist()
    for i, (start, end, best) in enumerate(spans):
        first, after = places[start], int(stretches.row.ends[end - 1]) - offset
        words = [normal(doc.vocab.strings[key]) for key in stretches.row.keys[start:end].tolist()]
        words = [_neighbour(doc, first, -1), *words, _neighbour(doc, after - 1, 1)]
        terms = {
            label: list(score.terms(start, words, model.states.of_name(end - start, number)))
            for number, label in enumerate(model.classes)
        }
        own = {label: column[i] for label, column in chances.items()}
        yield weighed_verdict(first, after, model.classes[best], own, terms)


class _Score:
    def __init__(self, stretches: Stretches) -> None:
        self.stretches, columns = stretches, stretches.lattice.columns
        self.forward, self.backward, _ = stretches.lattice.forward_backward(stretches.weights)
        self.index = {token: i for i, token in enumerate(columns.tokens.tolist())}
        self.exits = dict(zip(columns.lasts.tolist(), stretches.exits, strict=True))

    def terms(self, start: int, words: list[str], states: list[int]) -> Iterator[Term]:
        """`words` are those of the name at `start`, between its two neighbours."""
        stretches, lattice = self.stretches, self.stretches.lattice
        i = self.index[start]
        if i < lattice.columns.count:
            reached = stretches.entries[i, states[0]]
        else:
            into = lattice.steps[lattice.pairs[i], :, states[0]]
            reached = self.forward[self.index[start - 1]] @ into
        # The first step draws both the class and a word. The word's share is what it has anywhere.
        step = stretches.model.backoff.level4[stretches.symbols[i], states[0]]
        yield "before", words[0], log(reached) - log(step)
        for n, state in enumerate(states):
            i = self.index[start + n]
            if n:
                step = lattice.steps[lattice.pairs[i], states[n - 1], state]
            for source, factor in stretches.factors.items():
                shared = log(step) if source == "word" else 0.0
                yield source, words[n + 1], log(factor[i, state]) + shared
        left = self.exits[i] if i in self.exits else self.backward[i]
        yield "after", words[-1], log(left[states[-1]])


def _neighbour(doc: Doc, place: int, direction: int) -> str:
    further = range(place + direction, len(doc) if direction > 0 else -1, direction)
    return next(filter(None, (normal(doc[i].text) for i in further)), BOUNDARY)
