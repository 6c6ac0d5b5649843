"""The running-text decoder, token by token over one whole Doc, with no stretches or batches."""

import numpy as np

from spacy_conceptner.learners.hmm.states import OUTSIDE
from spacy_conceptner.learners.hmm.token_row import TokenBatch
from spacy_conceptner.learners.hmm.word_table import ANYWHERE, WITHIN, Words, WordTable, from_stored


def reference_tag(model, doc, doubts=()) -> list[tuple[int, int, str, float]]:
    """(start, end, label, probability) for each entity."""
    table = WordTable(model.vocabulary, model.states, from_stored(model.ready))
    batch = TokenBatch([doc], table)
    uncased = batch.uncased()
    found = _tag_row(model, table, batch.cased_row(uncased), doc, doubts)
    if uncased is not None:
        table = WordTable(model.uncased.vocabulary, model.states)
        found += _tag_row(model.uncased, table, batch.uncased_row(uncased, table), doc, doubts)
    return sorted(found)


def _tag_row(model, table, row, doc, doubts):
    words = Words(*(column[row.words] for column in table.words))
    indices, states = (row.positions - 1).tolist(), model.states
    steps = [None] + [
        model.backoff.joint(words.symbols[[i - 1]], words.symbols[[i]])[0].astype(float)
        for i in range(1, len(indices))
    ]
    named = [_may_be_named(words.places.tolist(), i) for i in range(len(indices))]
    weights = words.weights.astype(float)
    weights[np.logical_not(named)] = np.eye(states.count)[OUTSIDE]
    typed = (states.class_of >= 0) & (states.class_of < len(model.types))
    for i in np.flatnonzero(named):
        passed = doc[indices[i - 1] + 1 : indices[i] + 1]
        if any(token.is_sent_start or token.text == "*" for token in passed):
            weights[i, ~states.opens] = 0
        for start, end, label in doubts:
            if start <= indices[i] < end:
                weights[i, typed] *= model.settings.doubt(label) ** (1 / (end - start))
    weights *= _echo(model, steps, weights, (words.identities * named).tolist())

    path, entities = _best_path(steps, weights), []
    for start, end, label in states.decode(np.array(path)):
        if label < len(model.types):
            chance = _probability(steps, weights, {i: path[i] for i in range(start, end)})
            entities.append((indices[start], row.ends[end - 1] - 1, model.types[label], chance))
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
