"""A name within a longer run of capitals: "Stata" in "Stata Version", "Zeus" in a heading."""

from collections.abc import Iterator

from ..text.casing import CAPITAL
from ..text.general import FAMILIAR, commonness
from ..text.reading import Reading
from .finder import Candidate
from .names import find_names


def find_parts(reading: Reading) -> Iterator[Candidate]:
    lexicon = reading.lexicon
    for start, end, title, *_ in reading.found(find_names):
        if end - start < 2 or title or reading.lower[start] in lexicon.given_names:
            continue
        for i in range(start, end):
            tied = reading.hyphen(i - 1) or reading.hyphen(i + 1)
            if tied or reading.cases[i] != CAPITAL or len(reading.words[i]) < 3:
                continue
            word = reading.lower[i]
            distinct = not reading.words[i][1:].islower() and commonness(word) < FAMILIAR
            if distinct or word in lexicon.standalone and word not in lexicon.lowly:
                yield Candidate(i, i + 1)
