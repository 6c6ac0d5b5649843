"""The probability that each of several overlapping candidates has the right boundaries."""

from operator import attrgetter

from ..casing import LOWER
from ..overlaps import without_overlaps
from ..reading import Reading
from .finder import Candidate


def weigh_rivals(reading: Reading, candidates: list[Candidate]) -> list[Candidate]:
    """Turn each span's chance of being within a name into its chance of being the whole name.

    If "Boeing" has 1.0 and "Boeing 737" around it has 0.45, "Boeing" is left with 0.55.
    """
    weighed: list[Candidate] = []
    open_: list[Candidate] = []
    reach, settings = 0, reading.grammar.finders
    for found in sorted(candidates, key=lambda c: (c.start, -c.end)):
        alone = found.start >= reach
        if found.end > reach:
            reach = found.end
        if alone and found.chance >= settings.rival_floor:  # as most are, without a rival around it
            weighed.append(found)
            open_ = [found]
            continue
        open_ = [other for other in open_ if other.end > found.start]
        term = spans_term(reading, found)
        # A name or a term may modify a noun and still be whole: "rock musicians", "Java code".
        around = [
            other.chance
            for other in open_
            if other.end == found.end
            or (other.end > found.end and not term and not spans_term(reading, other))
        ]
        longer = min(max(around, default=0.0), settings.most_taken)
        nested = term and longer < found.chance
        chance = found.chance - longer if nested else found.chance * (1 - longer)
        weighed.append(found._replace(chance=max(chance, settings.rival_floor)))
        open_.append(found)
    return weighed


def spans_term(reading: Reading, candidate: Candidate) -> bool:
    """Whether it is a noun phrase in lower case, which only a `lowercase` type can have."""
    return candidate.head is not None and reading.cases[candidate.head] == LOWER


def leading(reading: Reading, candidates: list[Candidate]) -> list[Candidate]:
    """The likeliest spans that do not overlap, in order, judged by their boundaries alone."""
    bonus = reading.grammar.finders.length_bonus
    ranked = sorted(candidates, key=lambda c: -c.chance * (c.end - c.start) ** bonus)
    return sorted(without_overlaps(ranked), key=attrgetter("start"))
