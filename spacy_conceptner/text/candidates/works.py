"""Names with function words inside: "Gone with the Wind", "Academy Award for Best Picture".

Runs of capitals are joined while the probabilities of the gaps between them stay high enough.
"""

from collections.abc import Iterator

from ..casing import CAPITAL, opens_sentence
from ..reading import Reading
from .finder import Candidate
from .gaps import Piece, chance_across

_LONGEST_GAP = 2


def find_works(reading: Reading) -> Iterator[Candidate]:
    pieces, settings = _pieces(reading), reading.grammar.finders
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
                chance *= chance_across(reading, pieces[last - 1], pieces[last], gaps)
            if chance < settings.least_chance / 10 or end - start > settings.max_tokens:
                break
            if end - start > 1 and _is_quoted(reading, start, end):
                yield Candidate(start, end, chance=max(chance, settings.marked_work))
            elif last > first and chance >= settings.least_chance:
                yield Candidate(start, end, chance=chance)
            elif last == first and _has_function_word(reading, start, end):
                known = end - start == 2 and reading.lower[end - 1] in reading.lexicon.standalone
                yield Candidate(
                    start, end, chance=settings.around_name if known else settings.marked_work
                )


def _pieces(reading: Reading) -> list[Piece]:
    """Runs of capitalised words, including function words such as "I", "The" and "Don't"."""
    pieces: list[Piece] = []
    lower, cases, clitics = reading.lower, reading.cases, reading.grammar.clitics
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
    return reading.lower[i] in reading.grammar.closed and _goes_on_in_lower_case(reading, i)


def _goes_on_in_lower_case(reading: Reading, i: int) -> bool:
    """Whether a function word opens a sentence that no period announces: "the U.S. The law"."""
    after = reading.lower[i + 1]
    return after.isalpha() and reading.words[i + 1] == after and after not in reading.grammar.closed


def _may_be_part(reading: Reading, start: int, end: int) -> bool:
    """Whether a run can be part of a longer name. A date or a person with a title cannot."""
    if end - start == 1:
        return reading.lower[start] not in reading.grammar.calendar
    return not any(map(reading.is_title, range(start, end - 1))) or reading.is_ordinary(end - 1)


def _is_quoted(reading: Reading, start: int, end: int) -> bool:
    opening = reading.word(start - 1)
    if opening not in ('"', "'"):
        return False
    return reading.word(end + (reading.word(end) in (",", ".", "!", "?"))) == opening


def _has_function_word(reading: Reading, start: int, end: int) -> bool:
    """Whether a run mixes function words and other words: "I Wish It Could Be Christmas"."""
    if end - start < 2 or reading.cases[start:end].count(CAPITAL) == end - start:
        return False
    idle = [reading.cases[i] != CAPITAL for i in range(start, end) if not reading.hyphen(i)]
    opens = opens_sentence(reading.document, start)
    return any(idle[opens:]) and not all(idle) and len(idle) > 1
