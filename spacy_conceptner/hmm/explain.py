"""Why the HMM gave a name its class: the factors of the name's probability, as logarithms.

The probability of a name's states is the forward term that reaches its first word, times each
word's step and weights, times the backward term that leaves its last word. The odds between two
classes are the ratio of two such products, so the terms add up to them.
"""

import math
from collections.abc import Iterator, Mapping

import numpy as np
from spacy.tokens import Doc

from ..labelling.verdict import Verdict, ranked, runner_up
from ..text.document import normal
from .states import OUTSIDE
from .text_tagger import Stretches, TextTagger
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


def text_verdicts(tagger: TextTagger, doc: Doc) -> list[Verdict]:
    """One for each name on the best path, the background's included."""
    if (stretches := tagger.stretches([doc])) is None:
        return []
    model, lattice, places = tagger.model, stretches.lattice, stretches.places.tolist()
    spans = model.states.decode(lattice.viterbi(stretches.weights))
    chances = {}
    for number, label in enumerate(model.classes):
        states = model.states.encode(len(places), [(a, b, number) for a, b, _ in spans])
        chances[label] = lattice.path_probabilities(stretches.weights, states, spans).tolist()
    forward, backward, _ = lattice.forward_backward(stretches.weights)
    verdicts = []
    for i, (start, end, best) in enumerate(spans.tolist()):
        first, last = places[start], places[end - 1]
        words = [_neighbour(doc, first, -1)]
        words += [normal(doc[place].text) for place in places[start:end]]
        words.append(_neighbour(doc, last, 1))
        terms = {
            label: list(
                _terms(
                    tagger,
                    stretches,
                    forward,
                    backward,
                    start,
                    words,
                    model.states.of_name(end - start, number),
                )
            )
            for number, label in enumerate(model.classes)
        }
        own = {label: column[i] for label, column in chances.items()}
        verdicts.append(weighed_verdict(first, last + 1, model.classes[best], own, terms))
    return verdicts


def _terms(
    tagger: TextTagger,
    stretches: Stretches,
    forward: np.ndarray,
    backward: np.ndarray,
    start: int,
    words: list[str],
    states: list[int],
) -> Iterator[Term]:
    """`words` are those of the name at `start`, between its two neighbours."""
    lattice = stretches.lattice
    entry = lattice.steps[lattice.pairs[start], :, states[0]]
    reached = entry[OUTSIDE] if start in lattice.first else forward[start - 1] @ entry
    # The first step draws both the class and a word. The word's share is what it has anywhere.
    step = tagger.backoff.level4[stretches.symbols[start], states[0]]
    yield "before", words[0], log(reached) - log(step)
    for n, state in enumerate(states):
        token = start + n
        if n:
            step = lattice.steps[lattice.pairs[token], states[n - 1], state]
        own = log(stretches.own[token, state])
        yield "word", words[n + 1], log(step) + own
        yield "document", words[n + 1], log(stretches.mentions[token, state])
    yield "after", words[-1], log(backward[start + len(states) - 1, states[-1]])


def _neighbour(doc: Doc, place: int, direction: int) -> str:
    further = range(place + direction, len(doc) if direction > 0 else -1, direction)
    return next(filter(None, (normal(doc[i].text) for i in further)), BOUNDARY)
