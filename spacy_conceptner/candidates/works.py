"""Names with function words inside: "Gone with the Wind", "Academy Award for Best Picture".

Runs of capitals are joined across each gap with some probability. That is high where one side is
made of ordinary words, which are no name by themselves, and low between two names.
"""

from collections.abc import Iterator
from functools import cache
from math import exp

from ..text import english
from ..text.casing import CAPITAL, opens_sentence
from ..text.general import FAMILIAR, commonness
from ..text.reading import Reading
from .finder import Candidate
from .runs import MAX_TOKENS

# A span that is less likely than this is not offered.
LEAST = 0.12
# The chance of a title in quotes, or with a capitalised function word as in "Take Me Higher".
MARKED = 0.8
# The same where the rest is a name by itself: "In Eclipse".
AROUND_NAME = 0.25
# The log odds that a gap lies inside a name. Other function words have `OTHER_GAP`.
GAPS = {
    "of": -1.0, "of the": -1.5, "for": -2.0, "for the": -2.0, "and": -3.4, "and the": -2.5,
    "&": 0.5, "'s": -3.0, "'": -2.5, "in": -1.7, "in a": -0.5, "the": -0.5, "a": 0.0, "at": -3.0,
    "by": -3.5, "by the": -4.0, "from": -3.0, "with": -2.8, "or": -4.5, "as": -3.5, "-": -2.0,
    ":": -3.5, "": 2.0,
}  # fmt: skip
OTHER_GAP = -2.0
# What a side adds if it is one ordinary word, several, or a name that is whole by itself.
ORDINARY, ALL_ORDINARY, WHOLE = 1.8, 1.2, -0.7
# What a noun adds before "of" or "for", which complete it: "Academy of", "Award for".
OPEN_NOUN = 2.0
# What "and" adds after such a link ("Institute of Arts and Sciences"), and a second "of" or "for".
PAIRED, REPEATED = 3.2, -2.5
# What "and" adds after a comma and a name, where it tends to end a list.
LIST_END = -2.0

_LONGEST_GAP = 2
_MARKS = frozenset({"&", "'s", "'", "-", ":"})

Piece = tuple[int, int]


def find_works(reading: Reading) -> Iterator[Candidate]:
    pieces = _pieces(reading)
    for first, (start, end) in enumerate(pieces):
        if end - start == 1 and (
            first + 1 == len(pieces) or pieces[first + 1][0] - end > _LONGEST_GAP
        ):
            continue  # a word by itself
        chance, gaps = 1.0, []
        for last in range(first, len(pieces)):
            end = pieces[last][1]
            if last > first:
                if pieces[last][0] - pieces[last - 1][1] > _LONGEST_GAP:
                    break
                gaps.append(reading.lower[pieces[last - 1][1] : pieces[last][0]])
                chance *= _join(reading, pieces[last - 1], pieces[last], gaps)
            if chance < LEAST / 10 or end - start > MAX_TOKENS:
                break
            if end - start > 1 and _is_quoted(reading, start, end):
                yield Candidate(start, end, chance=max(chance, MARKED))
            elif last > first and chance >= LEAST:
                yield Candidate(start, end, chance=chance)
            elif last == first and _has_function_word(reading, start, end):
                known = end - start == 2 and reading.lower[end - 1] in reading.lexicon.standalone
                yield Candidate(start, end, chance=AROUND_NAME if known else MARKED)


def _pieces(reading: Reading) -> list[Piece]:
    """Runs of capitals as they are written, so with "I", "The" and "Don't"."""
    pieces: list[Piece] = []
    lower, cases, clitics = reading.lower, reading.cases, english.words("clitics")
    for i in reading.capitals:
        if cases[i] != CAPITAL and _only_opens(reading, i):
            continue
        has_clitic = lower[i + 1] in clitics and cases[i + 2] == CAPITAL
        if reading.words[i] == "I" and not (cases[i + 1] == CAPITAL or has_clitic):
            continue
        end = i + 2 if has_clitic else i + 1
        if pieces and pieces[-1][1] == (i - 1 if reading.hyphen(i - 1) else i):
            pieces[-1] = (pieces[-1][0], end)
        else:
            pieces.append((i, end))
    return [(start, end) for start, end in pieces if _may_be_part(reading, start, end)]


def _only_opens(reading: Reading, i: int) -> bool:
    """Whether the word has its capital for opening a sentence, and not a quotation."""
    if reading.lower[i - 1] not in ('"', "'") and opens_sentence(reading.document, i):
        return True
    return reading.lower[i] in english.closed() and _goes_on_in_lower_case(reading, i)


def _goes_on_in_lower_case(reading: Reading, i: int) -> bool:
    """Whether a function word opens a sentence that no period announces: "the U.S. The law"."""
    after = reading.lower[i + 1]
    return after.isalpha() and reading.words[i + 1] == after and after not in english.closed()


def _may_be_part(reading: Reading, start: int, end: int) -> bool:
    """Not a date, and not a person with a title."""
    if end - start == 1:
        return reading.lower[start] not in english.words("calendar")
    return not any(map(reading.is_title, range(start, end - 1))) or _is_ordinary(reading, end - 1)


def _join(reading: Reading, left: Piece, right: Piece, gaps: list[list[str]]) -> float:
    """The chance that a name goes on across the last of its gaps so far."""
    gap, last = gaps[-1], left[1] - 1
    if not _gap_words().issuperset(gap) or reading.is_title(last):
        return 0.0
    earlier, links = gaps[:-1], english.words("name_links")
    odds = GAPS.get(" ".join(gap), OTHER_GAP if _MARKS.isdisjoint(gap) else 2 * OTHER_GAP)
    head = reading.lower[last] in reading.lexicon.heads
    linked = bool(gap) and gap[0] in links
    if linked:
        odds += OPEN_NOUN if head or _is_ordinary(reading, last) else WHOLE
        odds += REPEATED * (gap in earlier)
    elif left[1] - left[0] == 1 or not head:
        odds += _incomplete(reading, *left)
    if gap == ["and"] and earlier and not links.isdisjoint(earlier[-1]) and left[1] - left[0] == 1:
        odds += PAIRED
    elif gap[:1] == ["and"] and reading.lower[left[0] - 1] == ",":
        odds += LIST_END
    # In "Fellow of the Society for Optics" and "X and Journal of Y", the right side is whole.
    if (gap[-1:] == ["the"] or gap == ["and"]) and _has_own_head(reading, *right):
        odds += 2 * WHOLE
    else:
        odds += _incomplete(reading, *right)
    return 1 / (1 + exp(-odds))


@cache
def _gap_words() -> frozenset[str]:
    return english.words("title_links") | _MARKS


def _has_own_head(reading: Reading, start: int, end: int) -> bool:
    linked = reading.lower[end] in english.words("name_links")
    return reading.lower[end - 1] in reading.lexicon.heads and (end - start > 1 or linked)


def _is_ordinary(reading: Reading, i: int) -> bool:
    word = reading.words[i]
    return word[1:] == word[1:].lower() and commonness(reading.lower[i]) >= FAMILIAR


def _incomplete(reading: Reading, start: int, end: int) -> float:
    if end - start == 1 and reading.lower[start] in reading.lexicon.standalone:
        return 0.0 if _is_ordinary(reading, start) else WHOLE
    if all(_is_ordinary(reading, i) for i in range(start, end) if reading.words[i][0].isalnum()):
        return ORDINARY if end - start == 1 else ALL_ORDINARY
    return 0.0


def _is_quoted(reading: Reading, start: int, end: int) -> bool:
    opening = reading.word(start - 1)
    if opening not in ('"', "'"):
        return False
    return reading.word(end + (reading.word(end) in (",", ".", "!", "?"))) == opening


def _has_function_word(reading: Reading, start: int, end: int) -> bool:
    """As in "I Wish It Could Be Christmas", where a run of proper nouns would stop short."""
    if end - start < 2 or reading.cases[start:end].count(CAPITAL) == end - start:
        return False
    idle = [reading.cases[i] != CAPITAL for i in range(start, end) if not reading.hyphen(i)]
    opens = opens_sentence(reading.document, start)
    return any(idle[opens:]) and not all(idle) and len(idle) > 1
