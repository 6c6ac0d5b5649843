"""Joining "Ministry of Trade and Industry" and "People's Bank" from their pieces."""

from ..acronyms import capitals_in, initials
from ..reading import Reading
from .finder import Candidate
from .gaps import is_inside_name


def link(reading: Reading, pieces: list[Candidate]) -> list[Candidate]:
    names: list[Candidate] = []
    for piece in pieces:
        if reading.lower[piece.start - 1] == "(":
            _join_by_acronym(reading, names, piece)
        if names and piece.start - names[-1].end <= 2 and _continues(reading, names[-1], piece):
            names[-1] = names[-1]._replace(end=piece.end)
        else:
            names.append(piece)
    return names


def _join_by_acronym(reading: Reading, names: list[Candidate], piece: Candidate) -> None:
    """An acronym in brackets shows how far back the name before it reaches."""
    acronym = reading.words[piece.start]
    if len(names) < 2 or names[-1].end != piece.start - 1:
        return
    end = names[-1].end
    for n in range(1, min(len(names), 4) + 1):
        words = reading.words[names[-n].start : end]
        if len(words) > reading.grammar.finders.max_tokens + 4 or not all(
            w[0].isupper() or w in reading.grammar.closed or w in ",-" for w in words
        ):
            return
        if initials(words) == capitals_in(acronym):
            names[-n:] = [Candidate(names[-n].start, end)]
            return


def _continues(reading: Reading, left: Candidate, right: Candidate) -> bool:
    """Whether two pieces, with at most two tokens between them, are one name."""
    too_long = right.end - left.start > reading.grammar.finders.max_tokens
    if left.title or right.title or too_long:
        return False
    return is_inside_name(reading, left[:2], right[:2])
