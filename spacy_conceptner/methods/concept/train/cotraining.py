"""Spelling and context teach each other, starting from the names that the rules label.

The two views are those of Collins and Singer (1999); each is a logistic regression here.
"""

from functools import partial

import numpy as np

from ....features.spelling import SPELLINGS, pooling_key
from ....labelling.decision_list import DecisionList
from ....labelling.train.regression import UNLABELLED, Regression
from ....labelling.train.views import binary_view
from ....labelling.weights import Weights, softmax
from ....pretrained.encoder import Encoder
from ....text.lexicon import Lexicon
from ..classifier import Classifier
from ..settings import DEFAULTS, ConceptSettings
from .encoder_view import Teacher
from .name_table import NameTable
from .rule_votes import label_by_rules
from .seed_names import CERTAIN

# Inverse regularisation. Higher fits the rules' own mistakes; lower leaves rare features unused.
SPELLING_C = 0.3
CONTEXT_C = 3.0
# The joint probability from which a name on which both views agree is labelled.
AGREEMENT = 0.6
# The probability, and the documents, from which contexts alone give a name a narrow type.
CONTEXT_ALONE = 0.3
MIN_DOCUMENTS = 10


def cotrain(
    table: NameTable,
    kind: str,
    classes: list[str],
    rules: DecisionList,
    lexicon: Lexicon,
    fixed: dict[str, int],
    narrow: list[int],
    encoder: Encoder | None,
    settings: ConceptSettings = DEFAULTS,
) -> Classifier:
    """`fixed` has the class of the names that the seeds settle, by their pooling key.

    `narrow` has the classes of the narrow types.
    """
    by_rule = label_by_rules(table, classes, rules, narrow)
    keys = [pooling_key(name) for name in table.names]
    by_seed = np.array([fixed.get(key, UNLABELLED) for key in keys], dtype=int)
    by_rule = np.where(by_seed == UNLABELLED, by_rule, by_seed)

    spelt = partial(SPELLINGS[kind], lexicon=lexicon)
    spelling = Regression(binary_view(map(spelt, table.names)), len(classes), SPELLING_C)
    context = Regression(table.context, len(classes), CONTEXT_C)
    teacher = Teacher(encoder, table.names, spelling) if encoder else None
    labels = by_rule
    for _ in range(settings.rounds + 1):
        by_spelling, by_context = (teacher or spelling).fit(labels), context.fit(labels)
        joint = softmax(by_spelling + by_context)
        agreed = (by_spelling.argmax(axis=1) == by_context.argmax(axis=1)) & (
            joint.max(axis=1) > AGREEMENT
        )
        labels = np.where(agreed, joint.argmax(axis=1), by_rule)
        labels = _with_narrow(labels, softmax(by_context), table, narrow)
        labels = np.where(by_seed == UNLABELLED, labels, by_seed)

    trust = settings.known_weight * np.minimum(np.log1p(table.documents), 4)
    known = Weights(keys, by_context * trust[:, None], np.zeros(len(classes)))
    if teacher:
        known = known.plus(teacher.lessons(kind, lexicon))
    known = known.plus({key: CERTAIN * np.eye(len(classes))[n] for key, n in fixed.items()})
    return Classifier(
        kind, classes, lexicon, rules, spelling.weights, context.weights, known, settings
    )


def _with_narrow(
    labels: np.ndarray, by_context: np.ndarray, table: NameTable, narrow: list[int]
) -> np.ndarray:
    """A few dozen names teach too little of a type's spelling for that view ever to agree."""
    best = by_context.argmax(axis=1)
    sure = (by_context.max(axis=1) > CONTEXT_ALONE) & (table.documents >= MIN_DOCUMENTS)
    return np.where(sure & np.isin(best, narrow), best, labels)
