"""The protocol of a candidate finder: it says where a name may be, and nothing of its type."""

from collections.abc import Iterable
from typing import NamedTuple, Protocol, TypeVar

Source = TypeVar("Source", contravariant=True)


class Candidate(NamedTuple):
    start: int  # in tokens
    end: int
    title: str = ""  # the one split off before it, in lower case: "president"
    chance: float = 1.0  # that it is a name or, among rivals, that the name reaches so far
    head: int | None = None  # the token of its head noun, if that need not be the last


class Finder(Protocol[Source]):
    """A function, or an object with what it learned from the corpus.

    The English finders take a `Reading`. Those of the tries, for any language, take its `Text`.
    """

    def __call__(self, source: Source, /) -> Iterable[Candidate]:
        """The candidates of one document, from left to right. They may overlap."""
