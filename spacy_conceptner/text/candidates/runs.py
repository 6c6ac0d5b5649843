"""Runs of capitalised words, joined across hyphens, ampersands and particles."""

from ..casing import CAPITAL, LOWER, NUMBER
from ..reading import Reading


def find_runs(reading: Reading) -> list[tuple[int, int]]:
    runs, end = [], 0
    lower, cases, grammar = reading.lower, reading.cases, reading.grammar
    calendar, particles = grammar.calendar, grammar.name_particles
    for start in reading.capitals:
        if start < end or cases[start] != CAPITAL or grammar.is_version(lower[start]):
            continue
        if lower[start] in calendar and _is_date(reading, start):
            continue
        earliest, end = end, start + 1
        while step := _step(reading, end):
            end += step
        if reading.hyphen(start - 1) and lower[start - 2] in particles and start - 2 >= earliest:
            start -= 2  # "al-Qaeda"
        if end - start <= grammar.finders.max_tokens:
            runs.append((start, end))
    return runs


def _step(reading: Reading, i: int) -> int:
    """How many tokens from `i` on continue the run that ends there."""
    cases, lower = reading.cases, reading.lower
    if reading.looks[i + 1] in "x.":  # the commonest end: a plain word or a full stop
        return 0
    if cases[i] == CAPITAL:
        return 0 if _is_date(reading, i) or reading.grammar.is_version(lower[i]) else 1
    if reading.hyphen(i):
        return 2 if _joins(reading, i) else 0
    if reading.looks[i + 1] == "C":  # a legal form, such as "plc"
        return 1
    if lower[i] == ",":
        if cases[i + 1] == CAPITAL and i in reading.name_commas:
            return 2
        suffixes = reading.grammar.name_suffixes
        suffix = cases[i + 1] == CAPITAL and lower[i + 1].rstrip(".") in suffixes
        return 2 if suffix or reading.looks[i + 2] == "C" else 0
    if lower[i] == "'s":
        return int(i in reading.brand_endings)
    if lower[i] == "&":
        two_persons = reading.word(i - 2) in reading.lexicon.given_names or reading.is_title(i - 1)
        return 2 if cases[i + 1] == CAPITAL and not two_persons else 0
    j = i
    while j < i + 2 and lower[j] in reading.grammar.name_particles:
        j += 1 + reading.hyphen(j + 1)
    return j + 1 - i if j > i and cases[j] == CAPITAL else 0


def _joins(reading: Reading, hyphen: int) -> bool:
    """Whether a hyphen is inside a name: "Coca-Cola", not "Russia-Ukraine" or "London-based"."""
    lexicon, left, right = reading.lexicon, reading.lower[hyphen - 1], reading.lower[hyphen + 1]
    if reading.cases[hyphen + 1] == CAPITAL:
        return not (left in lexicon.standalone and right in lexicon.standalone)
    if reading.cases[hyphen + 1] != LOWER or len(right) > 5 or reading.grammar.is_past(right):
        return False
    syllables = len(left) <= 5 and len(right) <= 4 and reading.cases[hyphen - 2] == CAPITAL
    return right not in lexicon.ordinary or (syllables and left not in lexicon.standalone)


def _is_date(reading: Reading, i: int) -> bool:
    """A calendar word, unless it is part of a name, as in "Theresa May" and "Sunday Times"."""
    cases, lower, lexicon = reading.cases, reading.lower, reading.lexicon
    if lower[i] not in reading.grammar.calendar:
        return False
    if NUMBER in (cases[i - 1], cases[i + 1]):
        return True
    surname = cases[i - 1] == CAPITAL and (
        lower[i - 1] in lexicon.given_names or reading.is_title(i - 1)
    )
    return not (surname or (cases[i + 1] == CAPITAL and lower[i + 1] in lexicon.heads))
