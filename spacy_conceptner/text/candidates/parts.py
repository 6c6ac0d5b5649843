"""A name within a longer run of capitals: "Stata" in "Stata Version", "Zeus" in a heading."""

from collections.abc import Iterator

from ..casing import CAPITAL
from ..grammar import FAMILIAR
from ..reading import Reading
from .finder import Candidate
from .names import find_names


def find_parts(reading: Reading) -> Iterator[Candidate]:
    lexicon = reading.lexicon
    for start, end, title, _, _ in reading.found(find_names):
        if end - start < 2 or title:
            continue
        personal = reading.lower[start] in lexicon.given_names
        if not personal:
            yield from _shortened(reading, start, end)
        for i in range(start, end):
            word, written = reading.lower[i], reading.words[i]
            distinct = not written[1:].islower() and reading.grammar.commonness(word) < FAMILIAR
            alone = not personal and word in lexicon.standalone and word not in lexicon.lowly
            if distinct or alone:
                tied = reading.hyphen(i - 1) or reading.hyphen(i + 1)
                if not tied and reading.cases[i] == CAPITAL and len(written) >= 3:
                    yield Candidate(i, i + 1)


def _shortened(reading: Reading, start: int, end: int) -> Iterator[Candidate]:
    """The run without its maker, as in "IBM SPSS Statistics", or without its last word."""
    if end - start > 2 and all(kind == CAPITAL for kind in reading.cases[start:end]):
        yield Candidate(start, end - 1, chance=reading.grammar.finders.shortened)
        yield Candidate(start + 1, end, chance=reading.grammar.finders.shortened)
