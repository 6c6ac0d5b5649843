"""A candidate with its evidence, as the repository stores it and a labeller reads it."""

from typing import NamedTuple


class Mention(NamedTuple):
    start: int
    end: int
    text: str
    name: str  # what it is pooled under: the full name, if the text is a short form of one
    relations: list[str]
    context: list[str]
    chance: float = 1.0  # that its boundaries are right, where it has rivals
