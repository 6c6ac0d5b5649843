"""Choosing among spans that overlap."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

Span = TypeVar("Span")


def without_overlaps(
    best_first: Iterable[Span], bounds: Callable[[Span], Any] | None = None
) -> list[Span]:
    """Each span that overlaps none that was kept before it, in the given order.

    A span is a tuple that begins with its start and its end, or else `bounds` gives one for it.
    """
    taken: set[int] = set()
    kept = []
    for span in best_first:
        place: Any = bounds(span) if bounds else span
        if taken.isdisjoint(tokens := range(place[0], place[1])):
            taken.update(tokens)
            kept.append(span)
    return kept
