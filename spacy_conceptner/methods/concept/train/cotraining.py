"""From the votes to weights. Spelling and context, the two views of Collins and Singer (1999), each
learn from the votes, and then from where they agree. A pretrained model's vectors are a third."""

from typing import NamedTuple

import numpy as np

from ....features.spelling import TERM, name_key, span_spelling
from ....labelling.train.regression import NEVER, Regression
from ....labelling.train.views import binary_view
from ....labelling.weights import Weights, softmax
from ....text.lexicon import Lexicon
from ..classifier import LIST_DAMPING
from ..settings import ConceptSettings
from .classes import Classes
from .likeness import Likeness, Vectors
from .name_table import NameTable
from .targets import Targets
from .votes import Votes

# Beyond this, in logs, more documents do not make a name's contexts more trusted.
MOST_TRUST = 4


class Learned(NamedTuple):
    spelling: Weights
    context: Weights
    known: Weights
    taught: Weights


def cotrain(
    table: NameTable,
    votes: Votes,
    classes: Classes,
    lexicon: Lexicon,
    vectors: Vectors | None,
    settings: ConceptSettings,
) -> Learned:
    keys, width = list(map(name_key, table.names)), len(classes.labels)
    spelt = binary_view(span_spelling(name, lexicon) for name in table.names)
    spelling = Regression(spelt, width, settings.spelling_c)
    context = Regression(table.context, width, settings.context_c)
    third = Likeness(vectors, keys, table.chances, settings) if vectors else None
    targets = Targets(votes, table, classes, settings)
    stated = np.log1p(votes.exact / targets.needed)
    stated *= np.where(classes.is_specific, settings.specific_weight, 1)
    barred = NEVER * ~classes.allowed

    belief, settled = targets.first_belief(), np.zeros_like(stated)
    for number in range(settings.rounds + 1):
        wanted = targets.given(belief, settled)
        steps = settings.steps // (1 if number in (0, settings.rounds) else 2)
        by_spelling, by_context = spelling.fit(wanted, steps), context.fit(wanted, steps)
        # Each view has learned how common the classes are. That must count once only.
        prior = np.log((wanted.sum(axis=0) + 1) / (wanted.sum() + width))
        scores = by_spelling + by_context - prior + barred
        agreed = by_spelling.argmax(axis=1) == by_context.argmax(axis=1)
        if third:
            scores += third.fit(softmax(scores + stated))
        by_lists = targets.links @ softmax(scores + stated) / targets.degree**LIST_DAMPING
        by_lists *= settings.list_weight
        belief = softmax(scores + stated + by_lists)
        settled = belief * (belief > settings.agreement) * agreed[:, None]

    trust = settings.known_weight * np.minimum(np.log1p(table.documents), MOST_TRUST)
    known = Weights(keys, by_context * trust[:, None] + stated + by_lists, np.zeros(width))
    spelling.weights.bias -= prior
    taught = third.weights if third else Weights.empty(width)
    return Learned(_with_bars(spelling.weights, classes), context.weights, known, taught)


def _with_bars(spelling: Weights, classes: Classes) -> Weights:
    """No evidence makes a term of a type with capitals, or a plain noun of a name."""
    bar = 5 * NEVER
    spelling.bias += bar * classes.is_noun
    return spelling.plus({TERM: bar * ~classes.takes_terms - bar * classes.is_noun})
