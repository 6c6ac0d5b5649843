"""Which spans of one list touch each span of another."""

from bisect import bisect_left
from collections.abc import Iterable

from spacy_conceptner.formats.records import CharSpan


def overlaps(
    spans: Iterable[CharSpan], others: Iterable[CharSpan]
) -> dict[CharSpan, list[CharSpan]]:
    """For each span, the others that share a character with it; both in the order of the text."""
    ordered = sorted(others)
    starts = [start for start, _, _ in ordered]
    longest = max((end - start for start, end, _ in ordered), default=0)
    found = {}
    for span in sorted(spans):
        near = ordered[bisect_left(starts, span[0] - longest) : bisect_left(starts, span[1])]
        found[span] = [other for other in near if other[1] > span[0]]
    return found
