"""Which finders supply each kind of candidate. A new finder is registered here."""

from heapq import merge

from ..text.reading import Reading
from .chunks import find_chunks
from .finder import Candidate, Finder
from .names import find_names
from .terms import find_terms

FINDERS: dict[str, tuple[Finder[Reading], ...]] = {
    "names": (find_names,),
    "terms": (find_terms,),
    "chunks": (find_chunks,),
}


def find_candidates(kind: str, reading: Reading) -> list[Candidate]:
    """Those of all the kind's finders, from left to right. A span is listed once."""
    spans: dict[tuple[int, int], Candidate] = {}
    for found in merge(*(find(reading) for find in FINDERS[kind]), key=lambda c: c.start):
        spans.setdefault((found.start, found.end), found)
    return list(spans.values())


def finder_names() -> list[tuple[str, str]]:
    """What a repository's index depends on: with another finder, it is made again."""
    return [
        (kind, getattr(find, "__name__", type(find).__name__))
        for kind, finders in FINDERS.items()
        for find in finders
    ]
