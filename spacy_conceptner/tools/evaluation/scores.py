"""Precision, recall and F1 in percent: on exact spans, and with partial credit as in MUC-7."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from spacy_conceptner.formats.records import CharSpan, GoldRecord
from .mistakes import Mistake, find_mistakes, summarise
from .overlaps import overlaps

EXAMPLES = 5


def score(
    gold: list[GoldRecord],
    predicted: list[list[CharSpan]],
    labels: Sequence[str],
    examples: int = EXAMPLES,
    weights: Sequence[float] | None = None,
) -> dict[str, Any]:
    """Score each record's predicted spans. Spans with other labels count on neither side.

    `p`, `r` and `f` need offsets and label to be right, and `labels` has them by label. `muc`
    has the same four keys, with a point for the label of an overlapping span and a point for
    exact offsets. `errors` has a count and the most frequent `examples` for each kind of error.
    """
    exact, muc = _Points(), _Points()
    mistakes: list[Mistake] = []
    for record, spans, weight in zip(gold, predicted, weights or [1] * len(gold), strict=True):
        truths = {span for span in record.spans if span[2] in labels}
        guesses = {span for span in spans if span[2] in labels}
        exact.add_possible(guesses, truths, weight)
        for span in guesses & truths:
            exact.add_earned(span, span, weight)
        muc.add_possible(guesses, truths, 2 * weight)
        for guess, truth in _pairs(guesses, truths):
            muc.add_earned(guess, truth, weight * _muc_points(guess, truth))
        mistakes += find_mistakes(record, guesses, truths)
    return {
        **exact.figures(labels),
        "muc": muc.figures(labels),
        "errors": summarise(mistakes, examples),
    }


def _muc_points(guess: CharSpan, truth: CharSpan) -> int:
    return (guess[:2] == truth[:2]) + (guess[2] == truth[2])


def _pairs(guesses: set[CharSpan], truths: set[CharSpan]) -> Iterator[tuple[CharSpan, CharSpan]]:
    """Overlapping spans, matched one to one, the best matches first."""
    candidates = [(g, t) for g, touched in overlaps(guesses, truths).items() for t in touched]
    free_guesses, free_truths = set(guesses), set(truths)
    for guess, truth in sorted(candidates, key=lambda pair: -_muc_points(*pair)):
        if guess in free_guesses and truth in free_truths:
            free_guesses.remove(guess)
            free_truths.remove(truth)
            yield guess, truth


class _Points:
    """Points by label. Precision counts them by the guess's label, and recall by the gold's."""

    def __init__(self) -> None:
        self.right: dict[str, float] = defaultdict(int)
        self.guessed: dict[str, float] = defaultdict(int)
        self.recalled: dict[str, float] = defaultdict(int)
        self.wanted: dict[str, float] = defaultdict(int)

    def add_possible(self, guesses: set[CharSpan], truths: set[CharSpan], points: float) -> None:
        for counter, spans in (self.guessed, guesses), (self.wanted, truths):
            for _, _, label in spans:
                counter[label] += points

    def add_earned(self, guess: CharSpan, truth: CharSpan, points: float) -> None:
        self.right[guess[2]] += points
        self.recalled[truth[2]] += points

    def figures(self, labels: Sequence[str]) -> dict[str, Any]:
        counters = self.right, self.guessed, self.recalled, self.wanted
        return {
            **_prf(*(sum(counter.values()) for counter in counters)),
            "labels": {label: _prf(*(counter[label] for counter in counters)) for label in labels},
        }


def _prf(right: float, guessed: float, recalled: float, wanted: float) -> dict[str, float]:
    # F1 as one ratio of whole numbers, so that no rounding error can move its last digit.
    return {
        "p": _percent(right, guessed),
        "r": _percent(recalled, wanted),
        "f": _percent(2 * right * recalled, right * wanted + recalled * guessed),
    }


def _percent(part: float, whole: float) -> float:
    return round(100 * part / whole, 1) if whole else 0.0
