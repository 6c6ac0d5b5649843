"""Rival boundaries: how likely each of several overlapping candidates is to be a whole name."""

from operator import attrgetter

from ..text.casing import LOWER
from ..text.reading import Reading
from .finder import Candidate

# A span stays a rival however likely a longer one is, since the types may yet favour it.
FLOOR = 0.05
MOST_TAKEN = 0.85
# In the first reading, a span counts for its tokens to this power.
LENGTH_BONUS = 0.8


def weigh_rivals(reading: Reading, candidates: list[Candidate]) -> list[Candidate]:
    """A finder's chance says that a name is at least that long. Here it becomes the chance that
    the name is exactly that long, by taking off that of the likeliest span around it."""
    weighed: list[Candidate] = []
    open_: list[Candidate] = []
    reach = 0
    for found in sorted(candidates, key=lambda c: (c.start, -c.end)):
        alone = found.start >= reach
        if found.end > reach:
            reach = found.end
        if alone and found.chance >= FLOOR:  # as most are, without a rival around it
            weighed.append(found)
            open_ = [found]
            continue
        open_ = [other for other in open_ if other.end > found.start]
        term = is_term(reading, found)
        # A name or a term may modify a noun and still be whole: "rock musicians", "Java code".
        around = [
            other.chance
            for other in open_
            if other.end == found.end
            or (other.end > found.end and not term and not is_term(reading, other))
        ]
        longer = min(max(around, default=0.0), MOST_TAKEN)
        nested = term and longer < found.chance
        chance = found.chance - longer if nested else found.chance * (1 - longer)
        weighed.append(found._replace(chance=max(chance, FLOOR)))
        open_.append(found)
    return weighed


def is_term(reading: Reading, candidate: Candidate) -> bool:
    """Whether it is a noun phrase in lower case, which only a `lowercase` type can have."""
    return candidate.head is not None and reading.cases[candidate.head] == LOWER


def leading(candidates: list[Candidate]) -> list[Candidate]:
    """The likeliest spans that do not overlap, in order: the reading before types are known."""
    taken: set[int] = set()
    chosen = []
    for found in sorted(candidates, key=lambda c: -c.chance * (c.end - c.start) ** LENGTH_BONUS):
        if taken.isdisjoint(tokens := range(found.start, found.end)):
            taken.update(tokens)
            chosen.append(found)
    return sorted(chosen, key=attrgetter("start"))
