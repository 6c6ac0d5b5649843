"""The generators that supply each kind of candidate. Register a new generator here."""

from operator import attrgetter

from ..reading import Reading
from .chunks import find_chunks
from .codes import find_codes
from .finder import Candidate, Finder
from .items import find_items
from .names import find_names
from .numbered import find_numbered
from .parts import find_parts
from .phrases import find_phrases
from .serials import find_serials
from .terms import find_terms
from .uncapitalised import find_uncapitalised
from .uncut import find_uncut
from .works import find_works

_NAMES = (
    find_names,
    find_items,
    find_works,
    find_uncut,
    find_numbered,
    find_codes,
    find_serials,
    find_parts,
    find_uncapitalised,
)
FINDERS: dict[str, tuple[Finder[Reading], ...]] = {
    "spans": _NAMES,
    "phrases": (*_NAMES, find_phrases),
    "names": (find_names,),
    "terms": (find_terms,),
    "chunks": (find_chunks,),
}


def find_candidates(kind: str, reading: Reading) -> list[Candidate]:
    """Those of all the kind's finders, from left to right. The first to find a span keeps it."""
    spans: dict[tuple[int, int], Candidate] = {}
    for find in FINDERS[kind]:
        for found in reading.found(find):
            spans.setdefault(found[:2], found)
    return sorted(spans.values(), key=attrgetter("start"))


def finder_names() -> list[tuple[str, str]]:
    """What a repository's index depends on: with another finder, it is made again."""
    return [
        (kind, getattr(find, "__name__", type(find).__name__))
        for kind, finders in FINDERS.items()
        for find in finders
    ]
