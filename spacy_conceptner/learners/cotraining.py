"""Spelling and context teach each other, starting from the names that the rules label.

The two views are those of Collins and Singer (1999); each is a logistic regression here.
"""

from collections import Counter
from functools import partial

import numpy as np

from ..mentions.lexicon import Lexicon
from ..mentions.spelling import SPELLINGS, pooling_key
from .classifier import Classifier, softmax
from .decision_list import DecisionList, Rule
from .encoder import Encoder
from .name_table import NameTable
from .regression import UNLABELLED, Regression
from .seed_names import CERTAIN
from .teacher import Teacher
from .views import binary_view
from .weights import Weights

ROUNDS = 3
# Inverse regularisation. Higher fits the rules' own mistakes; lower leaves rare features unused.
SPELLING_C = 0.3
CONTEXT_C = 3.0
# The share of the rules' votes on a name that one class needs to label it.
RULE_MAJORITY = 0.75
# The votes that it needs, times the root of the name's documents: frequent names meet stray rules.
RULE_COVERAGE = 0.3
# The joint probability from which a name on which both views agree is labelled.
AGREEMENT = 0.6
# What a name's contexts in the corpus count for in new text, times the log of its documents.
KNOWN_WEIGHT = 0.7


def cotrain(
    table: NameTable,
    kind: str,
    classes: list[str],
    rules: DecisionList,
    lexicon: Lexicon,
    fixed: dict[str, int],
    encoder: Encoder | None,
) -> Classifier:
    """`fixed` has the class of the names that the seeds settle, by their pooling key."""
    votes = _votes(table, classes, rules)
    top, total = votes.max(axis=1), votes.sum(axis=1)
    enough = np.maximum(1, RULE_COVERAGE * np.sqrt(table.documents))
    by_rule = np.where(
        (top >= RULE_MAJORITY * total) & (top >= enough), votes.argmax(axis=1), UNLABELLED
    )

    keys = [pooling_key(name) for name in table.names]
    by_seed = np.array([fixed.get(key, UNLABELLED) for key in keys], dtype=int)
    by_rule = np.where(by_seed == UNLABELLED, by_rule, by_seed)

    spelt = partial(SPELLINGS[kind], lexicon=lexicon)
    spelling = Regression(binary_view(map(spelt, table.names)), len(classes), SPELLING_C)
    context = Regression(table.context, len(classes), CONTEXT_C)
    teacher = Teacher(encoder, table.names, spelling) if encoder else None
    labels = by_rule
    for _ in range(ROUNDS + 1):
        by_spelling, by_context = (teacher or spelling).fit(labels), context.fit(labels)
        joint = softmax(by_spelling + by_context)
        agreed = (by_spelling.argmax(axis=1) == by_context.argmax(axis=1)) & (
            joint.max(axis=1) > AGREEMENT
        )
        labels = np.where(agreed & (by_seed == UNLABELLED), joint.argmax(axis=1), by_rule)

    trust = KNOWN_WEIGHT * np.minimum(np.log1p(table.documents), 4)
    known = Weights(keys, by_context * trust[:, None], np.zeros(len(classes)))
    if teacher:
        known = known.plus(teacher.lessons(kind, lexicon))
    known = known.plus({key: CERTAIN * np.eye(len(classes))[n] for key, n in fixed.items()})
    return Classifier(kind, classes, lexicon, rules, spelling.weights, context.weights, known)


def _votes(table: NameTable, classes: list[str], rules: DecisionList) -> np.ndarray:
    """Name by class. A rule that fires again on a name says less than another rule would."""
    fired: Counter[tuple[int, Rule]] = Counter()
    for row, relations, count in table.relations:
        if rule := rules.match(relations):
            fired[row, rule] += count
    votes = np.zeros((len(table.names), len(classes)))
    for (row, rule), count in fired.items():
        votes[row, classes.index(rule.label)] += count**0.5 * _strength(rule)
    return votes


def _strength(rule: Rule) -> float:
    if rule.instances:
        return 1
    return 2 if rule.conditions[0].startswith("IsA(") else 6
