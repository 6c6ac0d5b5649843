"""A run of capitals that only seems to hold a person's title: "General Motors", "Killer Queen"."""

from bisect import bisect_right
from collections.abc import Iterator

from ..grammar import FAMILIAR
from ..reading import Reading
from .finder import Candidate
from .names import find_names
from .runs import find_runs


def find_uncut(reading: Reading) -> Iterator[Candidate]:
    names, settings = reading.found(find_names), reading.grammar.finders
    starts = [name.start for name in names]
    for start, end in reading.found(find_runs):
        if end - start < 2:
            continue
        begun, last = bisect_right(starts, start), reading.lower[end - 1]
        if (begun and names[begun - 1].end >= end) or reading.grammar.commonness(last) < FAMILIAR:
            continue
        if reading.is_title(end - 1) or reading.lower[end - 2] in reading.lexicon.given_names:
            continue
        if reading.lower[start].rstrip(".") not in reading.grammar.honorifics:
            head = last in reading.lexicon.heads
            yield Candidate(start, end, chance=settings.uncut_head if head else settings.uncut_word)
