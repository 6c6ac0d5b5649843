"""An item of a list is one whole name, whatever is inside it: "Muse, Alice in Chains, Blur"."""

import re
from collections.abc import Iterator

from ..casing import CAPITAL, NUMBER
from ..grammar import FAMILIAR
from ..reading import Reading
from .finder import Candidate

# Over the letters of `Reading.list_looks`.
_ITEM = r"(&?)t?q?((?:[CN][CNft&]{0,10})?C)q?(?:\([^()]{1,8}\))?"
_ITEMS = re.compile(_ITEM)
_LIST = re.compile(rf"{_ITEM}(?:,q?{_ITEM}){{2,}}")
# A list without its first item, which has at most so many tokens. A comma is quick to search for.
_REST, _LONGEST_ITEM = re.compile(rf"(?:,q?{_ITEM})" * 2), 26


def find_items(reading: Reading) -> Iterator[Candidate]:
    letters, settings = reading.list_looks, reading.grammar.finders
    for whole in _lists(letters):
        items = list(_ITEMS.finditer(letters, *whole.span()))
        joined = [i for i, item in enumerate(items) if "&" in item[0]]
        if not joined and len(items) < settings.open_list:
            continue
        last = joined[-1] if joined else len(items) - 1
        for i in range(1, last + 1):
            start, end = items[i].span(2)
            if i == last and not (items[i][1] and reading.word(end) in (".", ",", "(")):
                break
            if end - start > 1 and not _is_other(reading, start, end):
                undivided = _needs_the_rest(reading, start, end)
                chance = settings.whole_item if undivided else settings.divisible_item
                yield Candidate(
                    start, end, chance=chance * (settings.last_item if i == last else 1)
                )


def _lists(letters: str) -> Iterator[re.Match[str]]:
    end = 0
    while rest := _REST.search(letters, end):
        if not (whole := _LIST.search(letters, max(end, rest.start() - _LONGEST_ITEM))):
            return
        yield whole
        end = whole.end()


def _is_ordinary(reading: Reading, i: int) -> bool:
    return reading.words[i].istitle() and reading.grammar.commonness(reading.lower[i]) >= FAMILIAR


def _needs_the_rest(reading: Reading, start: int, end: int) -> bool:
    """Whether the item is one name, as "Alice in Chains" is and "Teatro Real in Madrid" is not."""
    links = set(reading.words[start:end]) & reading.grammar.prepositions
    if "s" in reading.words[start:end] or links and reading.cases[start] == NUMBER:
        return False
    return not links or _is_ordinary(reading, end - 1)


def _is_other(reading: Reading, start: int, end: int) -> bool:
    """Whether the item is a date, an office or a person with a title, and so is not kept whole."""
    if not reading.grammar.calendar.isdisjoint(reading.lower[start:end]):
        return True
    titles = [i for i in range(start, end) if reading.is_title(i)]
    office = any(reading.cases[i + 1] != CAPITAL for i in titles if i + 1 < end)
    person = bool(titles) and not _is_ordinary(reading, end - 1)
    return office or person or end - 1 in titles
