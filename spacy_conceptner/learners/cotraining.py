"""Spelling and context teach each other, starting from the names that the rules label.

The two views are those of Collins and Singer (1999); each is a logistic regression here.
"""

import warnings
from collections import Counter

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LogisticRegression

from ..mentions.lexicon import Lexicon
from ..mentions.spelling import SPELLINGS, pooling_key
from ..views import View, binary_view
from .classifier import Classifier, softmax
from .decision_list import DecisionList, Rule
from .name_table import NameTable
from .weights import Weights

UNLABELLED = -1

ROUNDS = 3
# Inverse regularisation. Higher fits the rules' own mistakes; lower leaves rare features unused.
SPELLING_C = 0.3
CONTEXT_C = 5.0
# Passes over the labelled names in each fit, which starts from the last. Few names need more.
EPOCHS = 8
MIN_UPDATES = 100_000
# How far small classes are weighted up: 0 not at all, 1 to the size of the largest.
BALANCE = 0.5
# The share of the rules' votes on a name that one class needs to label it.
RULE_MAJORITY = 0.75
# The votes that it needs, times the root of the name's documents: frequent names meet stray rules.
RULE_COVERAGE = 0.3
# The joint probability from which a name on which both views agree is labelled.
AGREEMENT = 0.6
KNOWN_WEIGHT = 0.7
# The score of a class that nothing in the corpus belongs to.
NEVER = -30.0


def cotrain(
    table: NameTable, kind: str, classes: list[str], rules: DecisionList, lexicon: Lexicon
) -> Classifier:
    votes = _votes(table, classes, rules)
    top, total = votes.max(axis=1), votes.sum(axis=1)
    enough = np.maximum(1, RULE_COVERAGE * np.sqrt(table.documents))
    by_rule = np.where(
        (top >= RULE_MAJORITY * total) & (top >= enough), votes.argmax(axis=1), UNLABELLED
    )

    spelling = _Learner(
        binary_view(SPELLINGS[kind](name, lexicon) for name in table.names),
        len(classes),
        SPELLING_C,
    )
    context = _Learner(table.context, len(classes), CONTEXT_C)
    labels = by_rule
    for _ in range(ROUNDS + 1):
        by_spelling, by_context = spelling.fit(labels), context.fit(labels)
        joint = softmax(by_spelling + by_context)
        agreed = (by_spelling.argmax(axis=1) == by_context.argmax(axis=1)) & (
            joint.max(axis=1) > AGREEMENT
        )
        labels = np.where(agreed, joint.argmax(axis=1), by_rule)

    evidence = by_context + votes / np.maximum(total, 1)[:, None]
    trust = KNOWN_WEIGHT * np.minimum(np.log1p(table.documents), 4)
    known = Weights(
        [pooling_key(name) for name in table.names],
        evidence * trust[:, None],
        np.zeros(len(classes)),
    )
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


class _Learner:
    """One view's regression, which copes with classes that have no labelled name."""

    def __init__(self, view: View, classes: int, c: float) -> None:
        self.view, self.classes = view, classes
        self.model = LogisticRegression(C=c, tol=1e-3, solver="sag", random_state=0)
        self.present: list[int] = []

    def fit(self, labels: np.ndarray) -> np.ndarray:
        """Learn from the labelled names, and score all."""
        labelled = labels != UNLABELLED
        sizes = np.bincount(labels[labelled], minlength=self.classes)
        present = np.flatnonzero(sizes).tolist()
        matrix = np.zeros((len(self.view.features), self.classes))
        bias = np.where(sizes > 0, 0.0, NEVER)
        if len(present) > 1 and self.view.features:
            weights = sizes[labels[labelled]] ** -BALANCE
            epochs = max(EPOCHS, MIN_UPDATES // len(weights))
            self.model.set_params(warm_start=present == self.present, max_iter=epochs)
            with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
                self.model.fit(
                    self.view.matrix[labelled],
                    labels[labelled],
                    (weights / weights.mean()).astype(np.float32),
                )
            scored = present if len(present) > 2 else present[1:]  # two classes share one score
            matrix[:, scored], bias[scored] = self.model.coef_.T, self.model.intercept_
            self.present = present
        self.weights = Weights(self.view.features, matrix, bias)
        return self.view.matrix @ self.weights.matrix + self.weights.bias
