"""The five relations, written as the paper writes them: `Possess(mayor)`."""

from typing import Protocol

from .. import english
from .casing import CAPITAL
from .reading import Reading

HAS_PREDICATE = "Has_Predicate"
OBJECT_OF = "Object_Of"
HAS_AMOD = "Has_AMod"
POSSESS = "Possess"
IS_A = "IsA"


class Relations(Protocol):
    def of(self, start: int, end: int) -> list[str]:
        """The relations of the noun phrase in these tokens, each once."""


def relation(name: str, argument: str) -> str:
    return f"{name}({argument})"


def is_a(reading: Reading, head: int) -> list[str]:
    """IsA the phrase that ends at `head`: a whole name, or each form that a seed could take."""
    if reading.cases[head] != CAPITAL or reading.lower[head] in reading.lexicon.titles:
        return [relation(IS_A, phrase) for phrase in reading.noun_phrases(head)]
    start = head
    while reading.cases[start - 1] == CAPITAL and head - start < 5:
        start -= 1
    return [relation(IS_A, reading.document.text(start, head + 1))]


def introduces_examples(lower: list[str], i: int) -> bool:
    return lower[i] in english.words("example_marks") or (
        lower[i] == "as" and lower[i - 1] == "such"
    )
