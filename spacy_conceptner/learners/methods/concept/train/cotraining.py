"""Co-training the classifiers from the votes.

Spelling and context are the two views of Collins and Singer (1999). Each learns from the votes, and
then from the names on which both agree. A pretrained model's vectors are a third view.
"""

from typing import NamedTuple

import numpy as np

from spacy_conceptner.text.features.spelling import TERM, name_key
from spacy_conceptner.text.lexicon import Lexicon
from ....labelling.train.regression import NEVER
from ....labelling.weights import Weights, softmax
from ..settings import ConceptSettings
from .classes import Classes
from .likeness import SimilarityRegression, Vectors
from .name_table import NameTable
from .targets import Targets
from .two_views import TwoViews
from .votes import Votes


class Learned(NamedTuple):
    spelling: Weights
    context: Weights
    known: Weights
    taught: Weights
    stated: np.ndarray  # name by class: the part of `known` that comes from the exact votes


def cotrain(
    table: NameTable,
    votes: Votes,
    classes: Classes,
    lexicon: Lexicon,
    vectors: Vectors | None,
    settings: ConceptSettings,
) -> Learned:
    keys, width = list(map(name_key, table.names)), len(classes.labels)
    views = TwoViews("phrases", table, width, lexicon, settings)
    third = SimilarityRegression(vectors, keys, table.chances, settings) if vectors else None
    targets = Targets(votes, table, classes, settings)
    stated = np.log1p(votes.exact / targets.needed)
    stated *= np.where(classes.is_specific, settings.specific_weight, 1)
    barred = NEVER * ~classes.allowed

    belief, settled = targets.first_belief(), np.zeros_like(stated)
    for number in range(settings.rounds + 1):
        wanted = targets.given(belief, settled)
        steps = settings.steps // (1 if number in (0, settings.rounds) else 2)
        scores, agreed = views.fit(wanted, steps)
        # Each view has learned how common the classes are. That must count once only.
        prior = np.log((wanted.sum(axis=0) + 1) / (wanted.sum() + width))
        scores = scores - prior + barred
        if third:
            scores += third.fit(softmax(scores + stated))
        by_lists = targets.links @ softmax(scores + stated) / targets.degree**settings.list_damping
        by_lists *= settings.list_weight
        belief = softmax(scores + stated + by_lists)
        settled = belief * (belief > settings.agreement) * agreed[:, None]

    known = Weights(
        keys, views.remembered(settings.known_weight) + stated + by_lists, np.zeros(width)
    )
    spelling, context = views.spelling.weights, views.context.weights
    spelling.bias -= prior
    taught = third.weights if third else Weights.empty(width)
    return Learned(_with_bars(spelling, classes), context, known, taught, stated)


def _with_bars(spelling: Weights, classes: Classes) -> Weights:
    """The weights with two choices ruled out, whatever the evidence.

    A term cannot get a type whose names have capitals, and a capitalised name cannot be a plain
    noun.
    """
    bar = 5 * NEVER
    spelling.bias += bar * classes.is_noun
    return spelling.plus({TERM: bar * ~classes.takes_terms - bar * classes.is_noun})
