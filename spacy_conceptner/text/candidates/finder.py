"""The protocol of a candidate generator, which proposes spans and no types."""

from collections.abc import Iterable
from typing import NamedTuple, Protocol, TypeVar

Source = TypeVar("Source", contravariant=True)


class Candidate(NamedTuple):
    start: int  # in tokens
    end: int
    title: str = ""  # a title that was split off before it, in lower case: "president"
    chance: float = 1.0  # that a name covers these tokens; see `rivals.py`
    head: int | None = None  # the token of its head noun, if that need not be the last


class Finder(Protocol[Source]):
    """A function, or an object with what it learned from the corpus.

    The finders in this folder take a `Reading`. Those of the method `tries` take its own `Text`.
    """

    def __call__(self, source: Source, /) -> Iterable[Candidate]:
        """The candidates of one document, from left to right. They may overlap."""
