"""Names with a number or a year: "Boeing 737", "1964 Summer Olympics", "98 Degrees"."""

import re
from collections.abc import Iterator

from ..text import english
from ..text.casing import CAPITAL, LOWER, NUMBER
from ..text.reading import Reading
from .finder import Candidate
from .names import find_names

# How likely each is to belong to the name, where the name without it is the rival.
HYPHENATED, MODEL_NUMBER, YEAR_AFTER, VERSION = 0.9, 0.45, 0.4, 0.1
YEAR_BEFORE, NUMBER_BEFORE, DATED_EVENT = 0.6, 0.45, 0.65
# The most words in lower case that end the name of an event.
EVENT_WORDS = 3
# The longest word that may follow a model's number: "737 MAX".
SUFFIX = 4

_YEAR = re.compile(r"(1[89]|20)\d\d")
_ORDINAL = re.compile(r"\d+(st|nd|rd|th)")


def find_numbered(reading: Reading) -> Iterator[Candidate]:
    cases = reading.cases
    for start, end, title, _, _ in reading.found(find_names):
        if title or NUMBER not in (cases[start - 1], cases[end + reading.hyphen(end)]):
            continue
        if cases[start - 1] == NUMBER and (chance := _number_before(reading, start, end)):
            yield Candidate(start - 1, end, chance=chance)
        if _YEAR.fullmatch(reading.word(start - 1)) and (last := _end_of_event(reading, end)):
            yield Candidate(start - 1, last, chance=DATED_EVENT)
        number = end + reading.hyphen(end)
        if cases[number] == NUMBER and (after := _end_of_number(reading, number)):
            chance = HYPHENATED if number > end else MODEL_NUMBER
            year = _YEAR.fullmatch(reading.lower[number])
            if year:  # "Smith 2010" is a reference, and "Song Contest 2010" a name
                chance = (
                    YEAR_BEFORE if reading.lower[end - 1] in reading.lexicon.heads else YEAR_AFTER
                )
            if number == end and reading.lower[end - 1] in reading.lexicon.versioned:
                chance = VERSION
            yield Candidate(start, after, chance=chance)


def _end_of_event(reading: Reading, i: int) -> int | None:
    """Where "2008 Canadian federal election" ends, if the words from `i` on name an event."""
    for j in range(i, i + EVENT_WORDS):
        if reading.cases[j] != LOWER or reading.lower[j] in english.closed():
            break
        if english.singular(reading.lower[j]) in english.words("dated_events"):
            return j + 1
    return None


def _end_of_number(reading: Reading, i: int) -> int | None:
    """Where the name ends, unless the number is a version, a rank or an amount."""
    if not reading.words[i].isalnum() or _ORDINAL.match(reading.lower[i]):
        return None
    while reading.hyphen(i + 1) and reading.cases[i + 2] == NUMBER:  # "737-800"
        i += 2
    if reading.word(i + 1) in english.words("amount_words") or reading.hyphen(i + 1):
        return None
    while reading.cases[i + 1] == CAPITAL and len(reading.words[i + 1]) <= SUFFIX:
        i += 1
    return i + 1


def _number_before(reading: Reading, start: int, end: int) -> float:
    number, before, last = reading.lower[start - 1], reading.word(start - 2), reading.lower[end - 1]
    modifies = reading.cases[end] == LOWER and reading.tag(end).startswith(("NN", "JJ"))
    if modifies or before in english.words("calendar"):
        return 0.0
    if _YEAR.fullmatch(number) or _ORDINAL.fullmatch(number):
        # "In 1964 Ann Smith left" has a date, and "the 1964 Summer Olympics" a name.
        return 0.0 if before in english.words("prepositions") or end - start == 1 else YEAR_BEFORE
    counts = last.endswith("s") and last in reading.lexicon.heads  # "12 Grammy Awards"
    taken = reading.cases[start - 2] == CAPITAL
    return NUMBER_BEFORE if number.isdigit() and not (counts or taken) else 0.0
