"""Section 3: DL-CoTrain, Yarowsky and Yarowsky-cautious, as one loop over decision lists."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix

from ..settings import CollinsSingerSettings
from .table import ExampleTable, Round, count_labels, is_recorded

SEED_STRENGTH = 0.9999


@dataclass(frozen=True)
class Bootstrapping:
    """The options in which the three algorithms differ."""

    separate: bool  # whether spelling and context take turns, or form one list
    cautious: bool  # whether only the n most frequent rules of a label are kept
    # In a single list, "New York" vouches for contains(New), and that for the "New York Times".
    # With `by_name`, a name counts once for its words and its shape.
    by_name: bool = False


VARIANTS = {
    "yarowsky": Bootstrapping(separate=False, cautious=False),
    "yarowsky-cautious": Bootstrapping(separate=False, cautious=True, by_name=True),
    "dl-cotrain": Bootstrapping(separate=True, cautious=True),
}


class RuleSet(NamedTuple):
    """A decision list over a table's columns, strongest rule first."""

    columns: np.ndarray
    labels: np.ndarray
    strengths: np.ndarray
    counts: np.ndarray  # of the labelled examples that agree with each rule; 0 for a seed


def bootstrap(
    table: ExampleTable,
    seeds: dict[int, int],
    classes: int,
    variant: Bootstrapping,
    settings: CollinsSingerSettings,
) -> tuple[RuleSet, list[Round]]:
    """`seeds` gives the label of some columns, the strongest first."""
    given = RuleSet(
        np.array([*seeds], int),
        np.array([*seeds.values()], int),
        np.full(len(seeds), SEED_STRENGTH),
        np.zeros(len(seeds)),
    )
    spelling, context = table.views
    turns = [context, spelling] if variant.separate else [slice(0, context.stop)]
    evidence, least = weigh_evidence(table, variant, settings)
    labels, rounds = table.first_match(seeds), []
    for number, n in enumerate(range(settings.step, settings.limit + 1, settings.step), 1):
        before, lists, growing = labels, [], False
        for view in turns:
            counts = count_labels(evidence, labels, classes)
            chosen, capped = select_features(counts[view], least[view], n, variant, settings)
            rules = _join(_within(given, view), induce_rules(counts, chosen + view.start, settings))
            labels, growing = table.label(rules.columns, rules.labels), growing or capped
            lists.append(rules)
        # With the same labels and no rule held back, every further round would repeat this one.
        last = n + settings.step > settings.limit or not growing and (labels == before).all()
        if last or is_recorded(number):
            rules = _join(given, _by_strength(_chain(*lists)))
            one, other = (table.label(*_within(rules, view)[:2]) for view in table.views)
            rounds.append(Round.of(number, one, other, table.counts))
        if last:
            break
    counts = count_labels(table.mentions(), table.label(rules.columns, rules.labels), classes)
    return _join(given, induce_rules(counts, np.flatnonzero(counts.any(axis=1)), settings)), rounds


def weigh_evidence(
    table: ExampleTable, variant: Bootstrapping, settings: CollinsSingerSettings
) -> tuple[csr_matrix, np.ndarray]:
    """What each example adds to each feature's count, and the count that a rule needs."""
    evidence, least = table.mentions(), np.zeros(len(table.features))
    if variant.by_name:
        shared = np.arange(len(least)) < table.views[0].stop
        shared[table.names] = False
        cells = shared[evidence.indices]
        names = table.names.repeat(np.diff(evidence.indptr)).astype(np.int64)
        _, pairs = np.unique((names * len(least) + evidence.indices)[cells], return_inverse=True)
        evidence.data[cells] /= np.bincount(pairs, evidence.data[cells])[pairs]
        bearers = (evidence.T @ np.ones(len(table.counts)))[shared]
        # Less a little, since the shares of a name may not quite add up.
        least[shared] = np.maximum(settings.min_names, settings.min_share * bearers) - 1e-6
    return evidence, least


def induce_rules(
    counts: np.ndarray, columns: np.ndarray, settings: CollinsSingerSettings
) -> RuleSet:
    """Equation 2: for each of these features, the rule for its most frequent label."""
    counts = counts[columns]
    best, alpha = counts.max(axis=1), settings.alpha
    strengths = (best + alpha) / (counts.sum(axis=1) + counts.shape[1] * alpha)
    return _by_strength(RuleSet(columns, counts.argmax(axis=1), strengths, best))


def select_features(
    counts: np.ndarray,
    least: np.ndarray,
    n: int,
    variant: Bootstrapping,
    settings: CollinsSingerSettings,
) -> tuple[np.ndarray, bool]:
    """Step 4: the features above the threshold, and whether a greater n would give more."""
    totals = counts @ np.ones(counts.shape[1])
    alpha = 0 if variant.cautious else settings.alpha
    needed = np.maximum(settings.threshold * (totals + counts.shape[1] * alpha) - alpha, least)
    chosen, capped = [], False
    for of_label in counts.T:
        precise = np.flatnonzero(of_label > needed)
        if variant.cautious and len(precise) > n:
            precise, capped = precise[np.argsort(-totals[precise], kind="stable")[:n]], True
        chosen.append(precise)
    return np.unique(np.concatenate(chosen)), capped


def _chain(*lists: RuleSet) -> RuleSet:
    return RuleSet(*map(np.concatenate, zip(*lists, strict=True)))


def _take(rules: RuleSet, which: np.ndarray) -> RuleSet:
    return RuleSet(*(part[which] for part in rules))


def _by_strength(rules: RuleSet) -> RuleSet:
    return _take(rules, np.argsort(-rules.strengths, kind="stable"))


def _within(rules: RuleSet, view: slice) -> RuleSet:
    return _take(rules, (view.start <= rules.columns) & (rules.columns < view.stop))


def _join(given: RuleSet, learned: RuleSet) -> RuleSet:
    """The seeds' rules first, and then the learned rules for all other features."""
    return _chain(given, _take(learned, ~np.isin(learned.columns, given.columns)))
