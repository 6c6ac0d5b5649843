"""The names that the rules label, with all their mentions voting. Co-training starts from these."""

from collections import Counter

import numpy as np

from ....features.relation import DESIGNATES, IS_A
from ....labelling.decision_list import DecisionList, Rule
from ....labelling.train.regression import UNLABELLED
from .name_table import NameTable

# The share of the rules' votes on a name that one class needs to label it.
RULE_MAJORITY = 0.75
# The votes that it needs, times the root of the name's documents: frequent names meet stray rules.
RULE_COVERAGE = 0.3
# The votes of a learned rule, of a seed that the name is said to be, and of its head word or form.
LEARNED, STATED, SPELLED = 1, 2, 6


def label_by_rules(
    table: NameTable, classes: list[str], rules: DecisionList, narrow: list[int]
) -> np.ndarray:
    """Each name's class, or UNLABELLED. `narrow` has the classes of the narrow types."""
    given, learned = _votes(table, classes, rules)
    # The broad classes have thousands of learned rules, which would outvote "the frigate X".
    direct = _winners(given, table)
    return np.where(np.isin(direct, narrow), direct, _winners(given + learned, table))


def _winners(votes: np.ndarray, table: NameTable) -> np.ndarray:
    enough = np.maximum(1, RULE_COVERAGE * np.sqrt(table.documents))
    clear = votes.max(axis=1) >= np.maximum(enough, RULE_MAJORITY * votes.sum(axis=1))
    return np.where(clear, votes.argmax(axis=1), UNLABELLED)


def _votes(
    table: NameTable, classes: list[str], rules: DecisionList
) -> tuple[np.ndarray, np.ndarray]:
    """Name by class, of the given rules and of the learned ones."""
    fired: Counter[tuple[int, Rule]] = Counter()
    for row, relations, count in table.relations:
        if rule := rules.match(relations):
            fired[row, rule] += count
    given, learned = np.zeros((2, len(table.names), len(classes)))
    for (row, rule), count in fired.items():
        cell = row, classes.index(rule.label)
        times = count**0.5  # a rule that fires again says less than another rule would
        if rule.instances:
            learned[cell] += times * LEARNED
        else:
            given[cell] += times * (
                STATED if rule.conditions[0].startswith((IS_A, DESIGNATES)) else SPELLED
            )
    return given, learned
