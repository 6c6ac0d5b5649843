"""From the scores of single words to whole names."""

from bisect import bisect_right
from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from ..network.layers import FIRST, INNER, LAST, ONLY, OUTSIDE, WordScores, log_softmax

LONGEST = 24  # words of a name


class DecodedSpans(NamedTuple):
    """Spans that do not overlap, in order."""

    bounds: np.ndarray  # the start and the end of each
    whole: np.ndarray  # the probability that a name has just these bounds
    classes: np.ndarray  # name by class: log probabilities


def find_names(scores: WordScores, opens: np.ndarray, agreement: float) -> DecodedSpans:
    """The spans with the highest total of log odds against their words being outside names.

    `agreement` is the weight of the cost that a span pays where its words differ in their class.
    """
    odds = (scores.places - scores.places[:, [OUTSIDE]]).astype(float)
    inner, by_class = _running(odds[:, INNER]), _running(scores.classes)
    passage, size = np.cumsum(opens), len(opens)
    firsts = np.flatnonzero(odds[:, FIRST] > -8)  # to save time
    found = [(np.arange(size), np.arange(size) + 1, odds[:, ONLY])]
    for length in range(2, LONGEST + 1):
        firsts = firsts[firsts + length <= size]
        firsts = firsts[passage[firsts] == passage[firsts + length - 1]]
        ends = firsts + length
        opening = odds[firsts, FIRST] + inner[ends - 1] - inner[firsts + 1]
        shared = np.logaddexp.reduce(by_class[ends] - by_class[firsts], axis=1)
        found.append((firsts, ends, opening + odds[ends - 1, LAST] + agreement * shared))
        if not len(firsts := firsts[opening > -8]):
            break
    starts, ends, gains = map(np.concatenate, zip(*found, strict=True))
    chosen = _best_total(starts, ends, gains)
    starts, ends = starts[chosen], ends[chosen]
    classes = (by_class[ends] - by_class[starts]) / (ends - starts)[:, None]
    # The chance of the span's own places, which differ from "outside" by its gain.
    outside = _running(scores.places[:, OUTSIDE])
    whole = np.exp((gains[chosen] + outside[ends] - outside[starts]) / np.sqrt(ends - starts))
    return DecodedSpans(np.stack([starts, ends], axis=1), whole, log_softmax(classes))


def pooled(names: DecodedSpans, keys: Sequence[Hashable], share: float) -> DecodedSpans:
    """Each mention takes this share of its class scores from the mean of those with its key."""
    numbers: dict[Hashable, int] = {}
    rows = np.array([numbers.setdefault(key, len(numbers)) for key in keys], int)
    sums = np.zeros((len(numbers), names.classes.shape[1]))
    np.add.at(sums, rows, names.classes)
    means = sums / np.bincount(rows, minlength=len(numbers))[:, None]
    return names._replace(classes=log_softmax((1 - share) * names.classes + share * means[rows]))


def _running(values: np.ndarray) -> np.ndarray:
    """The sum of `values[i:j]` is `result[j] - result[i]`."""
    return np.cumsum(np.insert(values, 0, 0, axis=0), axis=0, dtype=float)


def _best_total(starts: np.ndarray, ends: np.ndarray, gains: np.ndarray) -> list[int]:
    """Weighted interval scheduling: the numbers of the spans to take, from left to right."""
    order = np.flatnonzero(gains > 0)
    order = order[np.argsort(ends[order], kind="stable")]
    stops = ends[order].tolist()
    before = [bisect_right(stops, start) for start in starts[order].tolist()]
    totals = [0.0]
    for earlier, gain in zip(before, gains[order].tolist(), strict=True):
        totals.append(max(totals[-1], totals[earlier] + gain))
    chosen, count = [], len(order)
    while count:
        if totals[count] > totals[count - 1]:
            chosen.append(int(order[count - 1]))
            count = before[count - 1]
        else:
            count -= 1
    return chosen[::-1]
