"""The examples of Collins and Singer (1999), sections 2.1 and 2.2: a spelling and a context.

In "says Mr. Cooper, a vice president", the spelling is "Mr. Cooper" and the context "president".
In "a plant in Georgia", the spelling is "Georgia" and the context "plant_in".
"""

from ..casing import LOWER
from ..document import Parse
from ..grammar import Grammar
from ..reading import Reading
from .by_order import REACH

_MODIFIERS = frozenset({"JJ", "NN", "NNP", "CD", "POS", "PRP$"})


def full_string(name: str) -> str:
    return f"full-string={name.replace(' ', '_')}"


def contains(word: str) -> str:
    return f"contains({word.rstrip('.')})"  # "Mr." is "Mr" in British papers


def spelling_features(name: str, grammar: Grammar, title: str = "") -> list[str]:
    """The title is no part of the name, but counts as one of its words."""
    words = [*title.split(), *name.split()]
    features = [full_string(name)]
    if len(words) > 1:
        closed = grammar.closed  # the paper's names have no "of"
        features += [contains(word) for word in words if not (word.islower() and word in closed)]
    if name.isupper() and name.replace(".", "").isalpha():
        features.append("allcap2" if "." in name else "allcap1")
    if marks := "".join(mark for mark in name if not (mark.isalpha() or mark == " ")):
        features.append(f"nonalpha={marks}")
    return list(dict.fromkeys(features))


def apposition(noun: str) -> list[str]:
    return [f"context={noun}", "context-type=appos"]


def prepositional(noun: str, preposition: str) -> list[str]:
    return [f"context={noun}_{preposition}", "context-type=prep", f"preposition={preposition}"]


def is_default(feature: str) -> bool:
    """Whether the feature is on so many examples that it can only be a last resort."""
    return feature.startswith(("context-type=", "preposition="))


class ParseContexts:
    def __init__(self, reading: Reading, parse: Parse) -> None:
        self.lower = reading.lower
        self.tags, self.heads, self.deps = parse
        self.appositives = {
            self.heads[i]: i
            for i in reversed(range(len(self.deps)))
            if self.deps[i] == "appos" and self.tags[i] == "NN" and reading.cases[i] == LOWER
        }

    def of(self, start: int, end: int) -> list[str]:
        """The context features of the name in these tokens; none if it is no example."""
        for i in range(start, end):
            if self.appositives.get(i, 0) >= end:
                return apposition(self.lower[self.appositives[i]])
        for i in range(start, end):
            preposition = self.heads[i]
            if self.deps[i] == "pobj" and preposition < start:
                noun = self.heads[preposition]
                if self.tags[noun] == "NN":
                    return prepositional(self.lower[noun], self.lower[preposition])
        return []


class OrderContexts:
    """The same two contexts without a parser."""

    def __init__(self, reading: Reading) -> None:
        self.tag, self.word, self.hyphen = reading.tag, reading.word, reading.hyphen
        self.grammar = reading.grammar

    def of(self, start: int, end: int) -> list[str]:
        if self.tag(end) in ("POS", "NN") or self.hyphen(end):
            return []  # the name only modifies the head of its phrase
        before = start - 1 - (self.tag(start - 1) == "DT")
        if self.tag(before) == "IN":
            # Not an apposition: in "In Paris, a man was held", no man is called Paris.
            noun = before - 1
            return prepositional(self.word(noun), self.word(before)) if self._is_noun(noun) else []
        return self._apposition(end + 1) if self.word(end) == "," else []

    def _apposition(self, first: int) -> list[str]:
        first += self.tag(first) == "DT"
        end = first
        while end - first < REACH and (self.tag(end) in _MODIFIERS or self.hyphen(end)):
            end += 1
        # Before a verb, the noun is the subject of a new clause.
        if end > first and self._is_noun(end - 1) and self.tag(end) in (".", "IN", "WP", "CC"):
            return apposition(self.word(end - 1))
        return []

    def _is_noun(self, i: int) -> bool:
        return self.tag(i) == "NN" and self.grammar.singular(self.word(i)) == self.word(i)
