"""From the votes to weights. Spelling and context, the two views of Collins and Singer (1999), and
a pretrained model's vectors each learn from the votes, and then from where they agree."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix

from ....features.spelling import TERM, name_key, span_spelling
from ....labelling.train.regression import NEVER, Regression
from ....labelling.train.views import View, binary_view
from ....labelling.weights import Weights, softmax
from ....text.lexicon import Lexicon
from ..classifier import LIST_DAMPING
from ..settings import ConceptSettings
from .classes import Classes
from .name_table import NameTable
from .targets import Targets
from .votes import Votes

# Beyond this, in logs, more documents do not make a name's contexts more trusted.
MOST_TRUST = 4


class Vectors(NamedTuple):
    """A pretrained model's view. It may lack names of the corpus, and have others."""

    keys: list[str]
    matrix: csr_matrix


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
    third = _ThirdView.of(vectors, keys, width, settings) if vectors else None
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
            by_vectors = third.fit(wanted, steps, prior)
            same = (by_vectors + barred).argmax(axis=1) == (scores + prior).argmax(axis=1)
            agreed, scores = np.where(third.rows >= 0, same, agreed), scores + by_vectors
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


@dataclass
class _ThirdView:
    vectors: Vectors
    rows: np.ndarray  # of each name of the corpus among the vectors, or -1
    regression: Regression
    weight: float
    weights: Weights

    @classmethod
    def of(
        cls, vectors: Vectors, keys: list[str], width: int, settings: ConceptSettings
    ) -> "_ThirdView":
        row = {key: i for i, key in enumerate(vectors.keys)}
        view = View(list(map(str, range(vectors.matrix.shape[1]))), vectors.matrix)
        regression = Regression(view, width, settings.teacher_c)
        rows = np.array([row.get(key, -1) for key in keys], int)
        return cls(vectors, rows, regression, settings.teacher_weight, Weights.empty(width))

    def fit(self, wanted: np.ndarray, steps: int, prior: np.ndarray) -> np.ndarray:
        """The scores of the corpus's names, which are 0 for those without a vector."""
        has = self.rows >= 0
        own = np.zeros((len(self.vectors.keys), len(prior)))
        own[self.rows[has]] = wanted[has]
        scores = self.weight * (self.regression.fit(own, steps) - prior)
        scores -= np.median(scores, axis=1, keepdims=True)
        self.weights = Weights(self.vectors.keys, scores, np.zeros(len(prior)))
        return scores[self.rows] * has[:, None]
