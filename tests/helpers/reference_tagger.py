"""The running-text decoder, token by token over one whole Doc, with no stretches or batches."""

import numpy as np

from spacy_conceptner.hmm.states import OUTSIDE
from spacy_conceptner.hmm.vocabulary import BOUNDARY
from spacy_conceptner.hmm.word_table import ANYWHERE, BLANK, NOWHERE, WITHIN, WordTable
from spacy_conceptner.text.line_breaks import soft_breaks


def reference_tag(model, doc) -> list[tuple[int, int, str, float]]:
    """(start, end, label, probability) for each entity."""
    soft = soft_breaks(doc)
    texts = [BOUNDARY, *(" " if token.i in soft else token.text for token in doc), BOUNDARY]
    table = WordTable(model.vocabulary, model.states)
    words = table.look_up(list(range(len(texts))), texts.__getitem__)
    indices = [i - 1 for i, word in enumerate(words) if word["place"] != BLANK]
    words = words[words["place"] != BLANK]
    steps = [None] + [
        model.backoff.joint(words["symbol"][[i - 1]], words["symbol"][[i]])[0].astype(float)
        for i in range(1, len(words))
    ]
    places = [NOWHERE, *words["place"][1:-1], NOWHERE]
    named = [_may_be_named(places, i) for i in range(len(words))]
    weights = words["weights"].astype(float)
    weights[np.logical_not(named), OUTSIDE + 1 :] = 0
    # A word that is neither in a stretch nor just after one has no part in the echo.
    identities = [w["identity"] if named[i] or named[i - 1] else 0 for i, w in enumerate(words)]
    weights *= _echo(model, steps, weights, identities)

    path, entities = _best_path(steps, weights), []
    for start, end, label in model.states.decode(np.array(path)).tolist():
        if label < len(model.types):
            chance = _probability(steps, weights, {i: path[i] for i in range(start, end)})
            entities.append((indices[start], indices[end - 1] + 1, model.types[label], chance))
    return entities


def _may_be_named(places, i):
    left = next(place for place in places[i::-1] if place != WITHIN)
    right = next(place for place in places[i:] if place != WITHIN)
    return left == right == ANYWHERE


def _echo(model, steps, weights, identities):
    factors = np.ones_like(weights)
    states = range(model.states.count)
    posteriors = {
        i: [_probability(steps, weights, {i: state}) for state in states]
        for i, identity in enumerate(identities)
        if identity and identities.count(identity) > 1
    }
    for i in posteriors:
        others = [posteriors[j] for j in posteriors if j != i and identities[j] == identities[i]]
        ratios = np.maximum(np.mean(others, axis=0) @ model.echo, 1e-3)
        factors[i] = ratios ** (
            min(len(others), model.settings.mention_limit) ** model.settings.mention_growth
        )
    return factors


def _probability(steps, weights, fixed):
    """The share of all paths that have these states at these tokens."""
    only = np.eye(weights.shape[1])
    every = some = only[OUTSIDE]
    for i in range(1, len(weights)):
        every, some = every @ steps[i] * weights[i], some @ steps[i] * weights[i]
        if i in fixed:
            some = some * only[fixed[i]]
        every, some = every / every.sum(), some / every.sum()
    return some.sum()


def _best_path(steps, weights):
    best = {OUTSIDE: (0.0, [OUTSIDE])}
    for i in range(1, len(weights)):
        reached = {}
        for before, (score, path) in best.items():
            chances = steps[i][before] * weights[i]
            for state in chances.nonzero()[0].tolist():
                candidate = (score + np.log(chances[state]), [*path, state])
                reached[state] = max(reached.get(state, candidate), candidate)
        best = reached
    return best[OUTSIDE][1]
