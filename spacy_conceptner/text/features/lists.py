"""Lists of names, as in "bands such as X, Y and Z". Their items tend to be of one type."""

from collections.abc import Iterator

from ..candidates.finder import Candidate
from ..casing import LOWER
from ..document import SENTENCE_ENDS
from ..reading import Reading
from ..tags import NOUN_TAGS

# How many tokens a remark in brackets may have, and how far before a list its noun may stand.
BRACKETS, REACH = 8, 10

_SEPARATORS = frozenset({",", ";", "/", "the", '"', "'"})


def find_lists(reading: Reading, spans: list[Candidate]) -> Iterator[list[Candidate]]:
    """The lists among spans that do not overlap. "Paris, France" is none: it has no "and"."""
    coordinators = reading.grammar.coordinators
    separators, joiners = coordinators | _SEPARATORS, coordinators | {",", ";", "/"}
    items: list[Candidate] = []
    for span in spans:
        after = _after_brackets(reading, items[-1].end) if items else span.start
        if span.start < after:
            continue
        gap = reading.lower[after : span.start]
        if len(gap) <= 4 and separators.issuperset(gap) and not joiners.isdisjoint(gap):
            items.append(span)
            if not coordinators.isdisjoint(gap):
                yield items
                items = [span]
        else:
            if _is_open_list(reading, items):
                yield items
            items = [span]
    if _is_open_list(reading, items):
        yield items


def _is_open_list(reading: Reading, items: list[Candidate]) -> bool:
    """Four items are a list without "and", except in brackets: "(Acme, Chicago, IL, USA)"."""
    return len(items) > 3 and not in_brackets(reading, items[-1].start)


def in_brackets(reading: Reading, i: int) -> bool:
    before = reading.lower[max(i - 2 * BRACKETS, 0) : i][::-1]
    return "(" in before and ")" not in before[: before.index("(")]


def _after_brackets(reading: Reading, i: int) -> int:
    if reading.lower[i] == "(" and ")" in (inside := reading.lower[i : i + BRACKETS + 2]):
        return i + inside.index(")") + 1
    return i


def kind_of_items(reading: Reading, items: list[Candidate]) -> list[str]:
    """The plural noun that announces a list, in each form that a seed could take."""
    start = items[0].start
    for i in range(start - 1, max(start - REACH, 0) - 1, -1):
        word = reading.lower[i]
        if word in SENTENCE_ENDS:
            break
        noun = reading.cases[i] == LOWER and reading.tags[i] in NOUN_TAGS
        if noun and reading.grammar.singular(word) != word:
            return reading.noun_phrases(i)
    return []


def summed_up_as(reading: Reading, end: int) -> list[str]:
    """The noun of "X and other bands"."""
    i = end + (reading.lower[end] == ",")
    if reading.word(i + 1) == "other" and reading.word(i) in reading.grammar.coordinators:
        for j in range(i + 2, i + 5):
            if reading.tag(j) in NOUN_TAGS and reading.tag(j + 1) not in NOUN_TAGS:
                return reading.noun_phrases(j)
    return []
