"""Sorting a tagger's errors by kind, with examples to read."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from spacy_conceptner.formats.records import CharSpan, GoldRecord
from .overlaps import overlaps

KINDS = ("wrong boundary", "wrong type", "name of another kind", "no name", "missed")
CONTEXT = 30  # characters on each side of an example


class Mistake(NamedTuple):
    kind: str
    record: GoldRecord
    guess: CharSpan | None
    truth: CharSpan | None


def find_mistakes(
    record: GoldRecord, guesses: set[CharSpan], truths: set[CharSpan]
) -> Iterator[Mistake]:
    """One for each wrong guess, and for each scored gold span that no guess touches."""
    for guess, touched in overlaps(guesses - truths, record.spans).items():
        scored = [span for span in touched if span in truths]
        same_text = [span for span in scored if span[:2] == guess[:2]]
        same_type = [span for span in scored if span[2] == guess[2]]
        if same_type and not same_text:
            yield Mistake("wrong boundary", record, guess, same_type[0])
        elif scored:
            yield Mistake("wrong type", record, guess, (same_text or scored)[0])
        elif touched:
            yield Mistake("name of another kind", record, guess, touched[0])
        else:
            yield Mistake("no name", record, guess, None)
    for truth, touched in overlaps(truths, guesses).items():
        if not touched:
            yield Mistake("missed", record, None, truth)


def summarise(mistakes: list[Mistake], examples: int) -> dict[str, dict[str, Any]]:
    """For each kind, its count and its most frequent cases, each in its first context."""
    counts: dict[str, Counter] = {kind: Counter() for kind in KINDS}
    first: dict[tuple, Mistake] = {}
    for mistake in mistakes:
        kind, record, guess, truth = mistake
        case = kind, *(span and (_words(record, span), span[2]) for span in (guess, truth))
        counts[kind][case] += 1
        first.setdefault(case, mistake)
    return {
        kind: {
            "count": cases.total(),
            "examples": [_example(first[case], n) for case, n in cases.most_common(examples)],
        }
        for kind, cases in counts.items()
    }


def _example(mistake: Mistake, count: int) -> dict[str, Any]:
    _, record, guess, truth = mistake
    start, end, _ = guess or truth or (0, 0, "")
    before, after = record.text[max(start - CONTEXT, 0) : start], record.text[end : end + CONTEXT]
    if start > CONTEXT:  # without the word that was cut
        before = before.split(" ", 1)[-1]
    if end + CONTEXT < len(record.text):
        after = after.rsplit(" ", 1)[0]
    return {
        "count": count,
        "predicted": guess and {"text": _words(record, guess), "label": guess[2]},
        "gold": truth and {"text": _words(record, truth), "label": truth[2]},
        "id": record.id,
        "context": " ".join(f"{before}[{record.text[start:end]}]{after}".split()),
    }


def _words(record: GoldRecord, span: CharSpan) -> str:
    return " ".join(record.text[span[0] : span[1]].split())
