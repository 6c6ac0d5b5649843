"""Learning a decision list from the seeds' instances (Niu et al. 2003, section 3).

Rules of one or two conditions are kept if they are accurate, homogeneous and minimal (Segal and
Etzioni 1994). Homogeneous rules mean the same wherever they stand, so they are simply sorted.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import combinations

import numpy as np

from spacy_conceptner.text.features.relation import IS_A
from ..decision_list import Rule

# From counts (rule by type) and each type's total, to accuracies (rule by type).
Accuracy = Callable[[np.ndarray, np.ndarray], np.ndarray]

# Chi-squared with one degree of freedom at p = 0.01. Lower drops more rules as uneven.
SIGNIFICANT = 6.63


def scaled_laplace(counts: np.ndarray, totals: np.ndarray) -> np.ndarray:
    """The paper's accuracy: Laplace's, with every type's counts scaled down to the rarest's."""
    scaled = counts * (totals[totals > 0].min() / np.maximum(totals, 1))
    return (scaled + 1) / (scaled.sum(axis=1, keepdims=True) + len(totals))


def balanced_laplace(counts: np.ndarray, totals: np.ndarray) -> np.ndarray:
    """Laplace's accuracy from balanced rates and the unscaled count, which keeps rare rules."""
    rates = counts / np.maximum(totals, 1)
    precision = rates / rates.sum(axis=1, keepdims=True)
    return (precision * counts + 1) / (counts + len(totals))


def learn_rules(
    instances: Iterable[tuple[str, list[str], int]],
    labels: list[str],
    accuracy: Accuracy,
    threshold: float,
) -> list[Rule]:
    """`instances` are (label, relations, how often). The most accurate rule comes first."""
    table, totals = _count(instances, labels)
    if not table:
        return []
    counts = np.array(list(table.values()), dtype=float)
    accuracies = accuracy(counts, totals)
    conditions_of, accurate = list(table), {}
    for row in (accuracies.max(axis=1) > threshold).nonzero()[0].tolist():
        conditions, best = conditions_of[row], accuracies[row].argmax()
        score = round(float(accuracies[row, best]), 4)
        accurate[conditions] = Rule(conditions, labels[best], score, table[conditions][best])
    for pair in [conditions for conditions in table if len(conditions) == 2]:
        for single in (pair[:1], pair[1:]):
            rule = accurate.get(single)
            if rule and _is_worse(table[pair], table[single], labels.index(rule.label)):
                del accurate[single]
    minimal = [
        rule
        for conditions, rule in accurate.items()
        if len(conditions) == 1
        or not any((c,) in accurate and accurate[(c,)].label == rule.label for c in conditions)
    ]
    return sorted(minimal, key=lambda rule: (-rule.accuracy, rule.conditions))


def _count(
    instances: Iterable[tuple[str, list[str], int]], labels: list[str]
) -> tuple[dict[tuple[str, ...], list[int]], np.ndarray]:
    table: dict[tuple[str, ...], list[int]] = defaultdict(lambda: [0] * len(labels))
    totals = [0] * len(labels)
    columns, is_a = {label: labels.index(label) for label in labels}, f"{IS_A}("
    for label, relations, count in instances:
        column = columns[label]
        totals[column] += count
        # IsA equates its two sides, so its rules come from the seeds and are not learned.
        usable = sorted([r for r in relations if not r.startswith(is_a)])
        for conditions in (*combinations(usable, 1), *combinations(usable, 2)):
            table[conditions][column] += count
    return table, np.array(totals, float)


def _is_worse(part: list[int], whole: list[int], label: int) -> bool:
    """Whether a specialisation is significantly less often right than its rule."""
    expected = whole[label] / sum(whole)
    shortfall = expected * sum(part) - part[label]
    variance = sum(part) * expected * (1 - expected)
    # The test means nothing on a handful of errors, and those would condemn every large rule.
    return shortfall >= 5 and shortfall**2 > SIGNIFICANT * variance
