"""Name candidates: where a name begins and ends, before anything is known of its type."""

from typing import NamedTuple

from .. import english
from .casing import CAPITAL, LOWER, NUMBER
from .reading import Reading

# Longer runs of capitals are lists and headings.
MAX_TOKENS = 14


class Candidate(NamedTuple):
    start: int
    end: int
    title: str = ""  # the one split off before it, in lower case


def find_names(reading: Reading) -> list[Candidate]:
    pieces = [piece for run in _runs(reading) for piece in _split(reading, *run)]
    return [name for name in _link(reading, pieces) if _is_name(reading, name)]


def _runs(reading: Reading) -> list[tuple[int, int]]:
    """Capitalised words in a row, joined across hyphens, ampersands and particles."""
    runs: list[tuple[int, int]] = []
    end = 0
    for start in [i for i, kind in enumerate(reading.cases) if kind == CAPITAL]:
        if start < end or _is_date(reading, start):
            continue
        end = start + 1
        while step := _step(reading, end):
            end += step
        if reading.hyphen(start - 1) and reading.lower[start - 2] in english.words(
            "name_particles"
        ):
            start = max(start - 2, runs[-1][1] if runs else 0)
        runs.append((start, end))
    return runs


def _step(reading: Reading, i: int) -> int:
    """How many tokens from `i` on continue the run that ends there."""
    cases, lower, particles = reading.cases, reading.lower, english.words("name_particles")
    if cases[i] == CAPITAL:
        return not _is_date(reading, i)
    if reading.hyphen(i):
        if {lower[i - 1], lower[i + 1]} <= reading.lexicon.standalone:
            return 0  # "Russia-Ukraine talks"
        syllable = (
            cases[i + 1] == LOWER
            and len(lower[i + 1]) <= 5
            and lower[i + 1] not in reading.lexicon.ordinary
        )
        short_syllable = (
            cases[i + 1] == LOWER
            and len(lower[i + 1]) <= 3
            and cases[i - 2] == CAPITAL
            and not english.is_past(lower[i + 1])
        )
        return 2 if cases[i + 1] == CAPITAL or syllable or short_syllable else 0
    j = i
    while j < i + 2 and (lower[j] in particles or lower[j] == "&"):
        j += 1 + reading.hyphen(j + 1)
    return j + 1 - i if j > i and cases[j] == CAPITAL else 0


def _is_date(reading: Reading, i: int) -> bool:
    """A calendar word, unless it is part of a name, as in "Theresa May" and "Sunday Times"."""
    if reading.lower[i] not in english.words("calendar"):
        return False
    cases, lower = reading.cases, reading.lower
    if cases[i + 1] == NUMBER or cases[i - 1] == NUMBER:
        return True
    surname = cases[i - 1] == CAPITAL and (
        lower[i - 1] in reading.lexicon.given_names or lower[i - 1] in reading.lexicon.titles
    )
    return not (surname or (cases[i + 1] == CAPITAL and lower[i + 1] in reading.lexicon.heads))


def _split(reading: Reading, start: int, end: int) -> list[Candidate]:
    """Part "U.S. Defense Secretary Jim Mattis" into "U.S." and a titled "Jim Mattis"."""
    if end - start > MAX_TOKENS:
        return []
    for i in range(end - 1, start - 1, -1):
        if reading.hyphen(i + 1) and i + 1 < end or reading.cases[i] != CAPITAL:
            continue
        if _is_title(reading, i, start, end):
            name = [Candidate(i + 1, end, reading.lower[i].rstrip("."))] if i + 1 < end else []
            return [*_employer(reading, start, i), *name]
        if _precedes_person(reading, i, end):
            return [*_employer(reading, start, i + 1), Candidate(i + 1, end)]
    return [Candidate(start, end)]


def _is_title(reading: Reading, i: int, start: int, end: int) -> bool:
    lower, lexicon = reading.lower, reading.lexicon
    word = lower[i].rstrip(".")
    if word not in lexicon.titles:
        return False
    if i + 1 == end:  # "the Finance Minister", but not "Stephen King"
        return i == start or lower[i - 1] not in lexicon.given_names
    if (
        lower[end - 1] in lexicon.heads
        and lower[end - 1] in lexicon.lowly
        and word not in english.words("honorifics")
    ):
        return False  # "King Saud University"
    return (
        lower[i + 1] not in lexicon.plain
        or word in english.words("honorifics")
        or lower[end - 1] not in lexicon.plain
    )


def _precedes_person(reading: Reading, i: int, end: int) -> bool:
    """Whether an ordinary word or a demonym at `i` is followed by what looks like a full name."""
    lower, lexicon = reading.lower, reading.lexicon
    if end - i < 3 or reading.cases[i + 1] != CAPITAL or len(lower[i]) < 4:
        return False
    if (
        lower[i] not in lexicon.lowly
        and lower[i] not in lexicon.demonyms
        and lower[i] not in lexicon.heads
        or lower[i] in lexicon.given_names
    ):
        return False
    if lower[i + 1] in lexicon.given_names:
        return lower[end - 1] not in lexicon.heads
    return not any(
        lower[j] in lexicon.ordinary and reading.cases[j] == CAPITAL for j in range(i + 1, end)
    )


def _employer(reading: Reading, start: int, end: int) -> list[Candidate]:
    """The name, if any, among the words before a title."""
    lower, lexicon = reading.lower, reading.lexicon
    while end > start and (
        reading.cases[end - 1] != CAPITAL
        or lower[end - 1].rstrip(".") in lexicon.titles
        or (
            lower[end - 1] in lexicon.ordinary
            and lower[end - 1] not in lexicon.heads
            and not reading.words[end - 1].isupper()
        )
    ):
        end -= 1
    return [Candidate(start, end)] if end > start else []


def _link(reading: Reading, pieces: list[Candidate]) -> list[Candidate]:
    """Join "Ministry of Trade and Industry" and "People's Bank" from their pieces."""
    names: list[Candidate] = []
    for piece in pieces:
        if (
            names
            and not piece.title
            and piece.end - names[-1].start <= MAX_TOKENS
            and _belongs(reading, names[-1], piece)
        ):
            names[-1] = names[-1]._replace(end=piece.end)
        else:
            names.append(piece)
    return names


def _belongs(reading: Reading, left: Candidate, right: Candidate) -> bool:
    if right.start - left.end > 2 or left.title:
        return False
    lower, lexicon = reading.lower, reading.lexicon
    gap = " ".join(lower[left.end : right.start])
    last, first = lower[left.end - 1], lower[right.start]
    if last not in lexicon.ordinary or reading.words[left.end - 1].isupper():
        return False
    if lower[left.start] in lexicon.given_names and left.end - left.start == 2:
        return False
    plain_right = first in lexicon.ordinary and not reading.words[right.start].isupper()
    linked = not english.words("name_links").isdisjoint(lower[left.start : left.end])
    if gap in ("of", "of the"):
        return gap == "of" or plain_right
    if gap in ("for", "for the", "on", "against"):
        return plain_right and last in lexicon.heads
    if gap in ("'s", "'"):
        return (
            last in lexicon.lowly
            and last not in lexicon.heads
            or last in ("people", "women", "children")
        )
    if gap == "and" and plain_right:
        new_name = lower[right.end] == "of" or (
            linked
            and right.end - right.start > 1
            and lower[right.end - 1] in lexicon.heads
            and first not in lexicon.lowly
        )
        return not new_name and (linked or last not in lexicon.heads)
    return False


def _is_name(reading: Reading, name: Candidate) -> bool:
    start, end, title = name
    lower, lexicon = reading.lower, reading.lexicon
    if end - start == 1 and len(lower[start].rstrip(".")) < 2:
        return False
    portfolio = lower[start - 1] in ("of", "for") and reading.word(start - 2) in lexicon.titles
    return not (
        portfolio
        and all(word in lexicon.ordinary for word in lower[start:end])
        and (end - start == 1 or lexicon.heads.isdisjoint(lower[start:end]))
        and not reading.words[start].isupper()
    )
