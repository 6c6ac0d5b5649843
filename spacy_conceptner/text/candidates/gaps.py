"""Whether a name continues across the words between two runs of capitals.

`is_inside_name` makes a hard decision for the few gaps in the names of institutions: "Ministry of
Trade and Industry". Methods without overlapping candidates get only those names. `chance_across`
gives a probability for any gap, as in "Gone with the Wind".
"""

from math import exp

from ..reading import Reading

Piece = tuple[int, int]  # a run of capitals: its start and its end

_MARKS = frozenset({"&", "'s", "'", "-", ":"})


def is_inside_name(reading: Reading, left: Piece, right: Piece) -> bool:
    if not _is_open(reading, *left):
        return False
    lower, lexicon, grammar = reading.lower, reading.lexicon, reading.grammar
    last, first, after = lower[left[1] - 1], lower[right[0]], lower[right[1]]
    has_link = not grammar.name_links.isdisjoint(lower[left[0] : left[1]])
    ordinary_right = first in lexicon.ordinary and not reading.words[right[0]].isupper()
    whole_right = after == "of" or (
        right[1] - right[0] > 1 and lower[right[1] - 1] in lexicon.heads
    )
    match lower[left[1] : right[0]]:
        case ["of"]:  # "Bank of Japan"
            return True
        case ["of", "the"]:  # "University of the Andes"
            return last in lexicon.heads and not whole_right and not has_link
        case [link] | ["for" as link, "the"] if link in grammar.name_links:  # "Centre for Law"
            return ordinary_right and last in lexicon.heads
        case [mark] if mark in grammar.possessive_marks:  # "People's Bank"
            is_plural = grammar.singular(last) != last
            return last in lexicon.lowly and (is_plural or last not in lexicon.heads)
        case ["and"] if ordinary_right and after != "of":
            if has_link:  # "Ministry of Trade and Industry"
                return not whole_right or first in lexicon.lowly
            return last not in lexicon.heads  # "Food and Drug Administration"
    return False


def _is_open(reading: Reading, start: int, end: int) -> bool:
    """Whether a name may go on after this run: yes after "Bank", no after "Ann Lee" or "Mr."."""
    lexicon, last = reading.lexicon, reading.lower[end - 1]
    if reading.words[end - 1].isupper() or (end - start == 1 and reading.is_title(start)):
        return False
    is_person = end - start == 2 and reading.lower[start] in lexicon.given_names
    if is_person and reading.grammar.literal:
        return False
    return last in lexicon.heads or (last in lexicon.ordinary and not is_person)


def chance_across(reading: Reading, left: Piece, right: Piece, gaps: list[list[str]]) -> float:
    """The probability that one name spans the gap between `left` and `right`.

    `gaps` has the words of each gap in the name so far, this one last. The probability is high
    beside ordinary words, as in "Gone with the Wind", and low between names: "Ann in Rome".
    """
    grammar, settings = reading.grammar, reading.grammar.finders
    *earlier, gap = gaps
    if not grammar.title_links.issuperset(set(gap) - _MARKS) or reading.is_title(left[1] - 1):
        return 0.0
    other = settings.other_gap if _MARKS.isdisjoint(gap) else 2 * settings.other_gap
    odds = settings.gaps.get(" ".join(gap), other)
    odds += _by_left(reading, left, gap, earlier)
    odds += _by_list(reading, left, gap, earlier)
    odds += _by_right(reading, right, gap)
    return 1 / (1 + exp(-odds))


def _by_left(reading: Reading, left: Piece, gap: list[str], earlier: list[list[str]]) -> float:
    """The log odds from the left side. A noun calls for a link, as "Academy" does for "of".

    The same link a second time in one name counts against it.
    """
    settings, last = reading.grammar.finders, left[1] - 1
    is_head = reading.lower[last] in reading.lexicon.heads
    if gap and gap[0] in reading.grammar.name_links:
        odds = settings.open_noun if is_head or reading.is_ordinary(last) else settings.whole_side
        return odds + settings.repeated_gap * (gap in earlier)
    return 0.0 if is_head and last > left[0] else _incomplete(reading, *left)


def _by_list(reading: Reading, left: Piece, gap: list[str], earlier: list[list[str]]) -> float:
    """In "Institute of Arts and Sciences" the "and" pairs words. In "X, Y and Z" it ends a list."""
    if gap[:1] != ["and"]:
        return 0.0
    after_link = earlier and not reading.grammar.name_links.isdisjoint(earlier[-1])
    if after_link and len(gap) == 1 and left[1] - left[0] == 1:
        return reading.grammar.finders.paired_gap
    return reading.grammar.finders.list_end if reading.lower[left[0] - 1] == "," else 0.0


def _by_right(reading: Reading, right: Piece, gap: list[str]) -> float:
    """In "Fellow of the Society for Optics" and "X and Journal of Y", the right side is whole."""
    start, end = right
    if (
        (gap[-1:] == ["the"] or gap == ["and"])
        and reading.lower[end - 1] in reading.lexicon.heads
        and (end - start > 1 or reading.lower[end] in reading.grammar.name_links)
    ):
        return 2 * reading.grammar.finders.whole_side
    return _incomplete(reading, start, end)


def _incomplete(reading: Reading, start: int, end: int) -> float:
    """The log odds that a run adds to a gap: more if it is ordinary words, less if a name."""
    settings = reading.grammar.finders
    if end - start == 1 and reading.lower[start] in reading.lexicon.standalone:
        return 0.0 if reading.is_ordinary(start) else settings.whole_side
    if all(reading.is_ordinary(i) for i in range(start, end) if reading.words[i][0].isalnum()):
        return settings.ordinary_side if end - start == 1 else settings.all_ordinary_side
    return 0.0
