"""Names with a number or a year: "Boeing 737", "1964 Summer Olympics", "98 Degrees"."""

import re
from collections.abc import Iterator

from ..casing import CAPITAL, LOWER, NUMBER
from ..reading import Reading
from .finder import Candidate
from .names import find_names

_YEAR = re.compile(r"(1[89]|20)\d\d")


def find_numbered(reading: Reading) -> Iterator[Candidate]:
    cases, settings = reading.cases, reading.grammar.finders
    for start, end, title, _, _ in reading.found(find_names):
        if title or NUMBER not in (cases[start - 1], cases[end + reading.hyphen(end)]):
            continue
        if cases[start - 1] == NUMBER and (chance := _number_before(reading, start, end)):
            yield Candidate(start - 1, end, chance=chance)
        if _YEAR.fullmatch(reading.word(start - 1)) and (last := _end_of_event(reading, end)):
            yield Candidate(start - 1, last, chance=settings.dated_event)
        number = end + reading.hyphen(end)
        if cases[number] == NUMBER and (after := _end_of_number(reading, number)):
            chance = settings.hyphenated_number if number > end else settings.model_number
            year = _YEAR.fullmatch(reading.lower[number])
            if year:  # "Smith 2010" is a reference, and "Song Contest 2010" a name
                chance = (
                    settings.year_before
                    if reading.lower[end - 1] in reading.lexicon.heads
                    else settings.year_after
                )
            if number == end and reading.lower[end - 1] in reading.lexicon.versioned:
                chance = settings.version
            yield Candidate(start, after, chance=chance)


def _end_of_event(reading: Reading, i: int) -> int | None:
    """Where "2008 Canadian federal election" ends, if the words from `i` on name an event."""
    for j in range(i, i + reading.grammar.finders.event_words):
        if reading.cases[j] != LOWER or reading.lower[j] in reading.grammar.closed:
            break
        if reading.grammar.singular(reading.lower[j]) in reading.grammar.dated_events:
            return j + 1
    return None


def _end_of_number(reading: Reading, i: int) -> int | None:
    """Where the name ends, unless the number is a version, a rank or an amount."""
    if not reading.words[i].isalnum() or re.match(
        reading.grammar.ordinal_pattern, reading.lower[i]
    ):
        return None
    while reading.hyphen(i + 1) and reading.cases[i + 2] == NUMBER:  # "737-800"
        i += 2
    if reading.word(i + 1) in reading.grammar.amount_words or reading.hyphen(i + 1):
        return None
    while (
        reading.cases[i + 1] == CAPITAL
        and len(reading.words[i + 1]) <= reading.grammar.finders.model_suffix
    ):
        i += 1
    return i + 1


def _number_before(reading: Reading, start: int, end: int) -> float:
    """The chance that the number before a name belongs to it."""
    settings = reading.grammar.finders
    number, before, last = reading.lower[start - 1], reading.word(start - 2), reading.lower[end - 1]
    modifies = reading.cases[end] == LOWER and reading.tag(end).startswith(("NN", "JJ"))
    if modifies or before in reading.grammar.calendar:
        return 0.0
    if _YEAR.fullmatch(number) or re.fullmatch(reading.grammar.ordinal_pattern, number):
        # "In 1964 Ann Smith left" has a date, and "the 1964 Summer Olympics" a name.
        return (
            0.0
            if before in reading.grammar.prepositions or end - start == 1
            else settings.year_before
        )
    counts = last.endswith("s") and last in reading.lexicon.heads  # "12 Grammy Awards"
    taken = reading.cases[start - 2] == CAPITAL
    return settings.number_before if number.isdigit() and not (counts or taken) else 0.0
