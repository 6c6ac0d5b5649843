"""Joining "Ministry of Trade and Industry" and "People's Bank" from their pieces."""

from ..text import english
from ..text.reading import Reading
from .finder import Candidate
from .runs import MAX_TOKENS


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
    wanted = "".join(filter(str.isupper, acronym))
    end = names[-1].end
    for n in range(1, min(len(names), 4) + 1):
        words = reading.words[names[-n].start : end]
        if len(words) > MAX_TOKENS + 4 or not all(
            w[0].isupper() or w in english.closed() or w in ",-" for w in words
        ):
            return
        if "".join(word[0] for word in words if word[0].isupper()) == wanted:
            names[-n:] = [Candidate(names[-n].start, end)]
            return


def _continues(reading: Reading, left: Candidate, right: Candidate) -> bool:
    """For pieces with at most two tokens between them."""
    if left.title or right.title or right.end - left.start > MAX_TOKENS:
        return False
    lower, lexicon = reading.lower, reading.lexicon
    last, first = lower[left.end - 1], lower[right.start]
    personal = left.end - left.start == 2 and lower[left.start] in lexicon.given_names
    personal = personal and last not in lexicon.heads
    if (
        personal
        or reading.words[left.end - 1].isupper()
        or not (last in lexicon.ordinary or last in lexicon.heads)
    ):
        return False
    if left.end - left.start == 1 and reading.is_title(left.start):
        return False
    gap = " ".join(lower[left.end : right.start])
    linked = not english.words("name_links").isdisjoint(lower[left.start : left.end])
    plain_right = first in lexicon.ordinary and not reading.words[right.start].isupper()
    right_is_whole = lower[right.end] == "of" or (
        right.end - right.start > 1 and lower[right.end - 1] in lexicon.heads
    )
    if gap == "of":
        return True
    if gap == "of the":
        return last in lexicon.heads and not right_is_whole and not linked
    if gap in ("for", "for the", "on", "against"):
        return plain_right and last in lexicon.heads
    if gap in english.words("possessive_marks"):
        return last in lexicon.lowly and (
            last not in lexicon.heads or english.singular(last) != last
        )
    if gap == "and" and plain_right:
        if linked:
            return not (lower[right.end] == "of" or (right_is_whole and first not in lexicon.lowly))
        return lower[right.end] != "of" and last not in lexicon.heads
    return False
