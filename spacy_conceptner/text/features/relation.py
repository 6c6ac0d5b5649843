"""The five relations, written as the paper writes them: `Possess(mayor)`."""

from typing import Protocol

from ..casing import CAPITAL, has_digit
from ..reading import Reading
from ..tags import NOUN_TAGS

HAS_PREDICATE = "Has_Predicate"
OBJECT_OF = "Object_Of"
HAS_AMOD = "Has_AMod"
POSSESS = "Possess"
IS_A = "IsA"
# Ours: a name with a digit, before a noun.
DESIGNATES = "Designates"
MAX_DESIGNATED = 3
# Weaker than IsA: "the Stata software", and an item in a list after a plural noun.
MODIFIES = "Modifies"
AMONG = "Among"
# The words right beside a name say what it is: "the ship X". A parser's IsA is less sure.
STATED = "Stated()"
# A neighbour in a list.
WITH = "With"
ITEM = "Item()"  # of a list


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


def designates(reading: Reading, start: int, end: int) -> list[str]:
    """Designates(bomber) for "Su-24 bombers". Without a digit it is an owner: "NATO bombers"."""
    found: list[str] = []
    modifies = reading.tags[end] in NOUN_TAGS or reading.tags[end] == "JJ"
    if modifies and has_digit("".join(reading.words[start:end])):
        for i in range(end, end + MAX_DESIGNATED):
            if reading.tag(i) in NOUN_TAGS:
                found += [relation(DESIGNATES, phrase) for phrase in reading.noun_phrases(i)]
            elif reading.tag(i) != "JJ":
                break
    return found


def introduces_examples(reading: Reading, i: int) -> bool:
    word = reading.lower[i]
    return word in reading.grammar.example_marks or (
        word == "as" and reading.lower[i - 1] == "such"
    )
