"""Splitting "U.S. Defense Secretary Jim Mattis" into "U.S." and a titled "Jim Mattis"."""

from ..casing import CAPITAL
from ..reading import Reading
from .finder import Candidate


def split_titles(reading: Reading, start: int, end: int) -> list[Candidate]:
    if end - start > 1 and reading.looks[end] != "C":  # what ends in "Ltd" is no person
        for i in range(end - 1, start - 1, -1):
            if reading.cases[i] != CAPITAL or (i + 1 < end and reading.hyphen(i + 1)):
                continue
            if _acts_as_title(reading, i, end):
                name = [Candidate(i + 1, end, reading.lower[i].rstrip("."))] if i + 1 < end else []
                return [*_employer(reading, start, i), *name]
            if _precedes_person(reading, i, end):
                return [*_employer(reading, start, i + 1), Candidate(i + 1, end)]
    return [Candidate(start, end)]


def _acts_as_title(reading: Reading, i: int, end: int) -> bool:
    lower, lexicon = reading.lower, reading.lexicon
    if not reading.is_title(i):
        return False
    if reading.hyphen(i - 1) and lower[i - 2] in reading.grammar.name_particles:
        return False  # "Sharm el-Sheikh"
    if i + 1 == end:  # "the Finance Minister", but not "Stephen King"
        return lower[i - 1] not in lexicon.given_names
    if lower[i].rstrip(".") in reading.grammar.honorifics:
        return True
    if lower[end - 1] in lexicon.heads and lower[end - 1] in lexicon.lowly:
        return False  # "King Saud University"
    return lower[i + 1] not in lexicon.plain or lower[end - 1] not in lexicon.plain


def _precedes_person(reading: Reading, i: int, end: int) -> bool:
    """Whether word `i`, which is no part of a person's name, is followed by a full one."""
    lower, lexicon = reading.lower, reading.lexicon
    word = lower[i]
    if end - i < 3 or reading.cases[i + 1] != CAPITAL or word in lexicon.given_names:
        return False
    common = len(word) > 3 and (
        word in lexicon.lowly or word in lexicon.heads or word in lexicon.demonyms
    )
    if sum(reading.document.spaces[i + 1 : end - 1]) == 0:
        return False
    if lower[i + 1] in lexicon.given_names:
        institution = word in lexicon.homelands or (
            len(word) > 2
            and reading.words[i].isupper()
            and not reading.words[i + 1].isupper()
            and "." not in word
        )
        return (common or institution) and lower[end - 1] not in lexicon.heads
    rest = [lower[j] for j in range(i + 1, end) if reading.cases[j] == CAPITAL]
    return common and lexicon.ordinary.isdisjoint(rest)


def _employer(reading: Reading, start: int, end: int) -> list[Candidate]:
    """The name, if any, among the words before a title."""
    while end > start and not _may_end_name(reading, end - 1):
        end -= 1
    return [Candidate(start, end)] if end > start else []


def _may_end_name(reading: Reading, i: int) -> bool:
    word, lexicon = reading.lower[i], reading.lexicon
    if reading.cases[i] != CAPITAL or reading.is_title(i):
        return False
    return word not in lexicon.ordinary or word in lexicon.heads or reading.words[i].isupper()
