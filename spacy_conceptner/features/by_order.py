"""The five relations without a parser, from the order of words."""

from collections.abc import Iterator

from ..text import english
from ..text.reading import Reading
from .relation import (
    HAS_AMOD,
    HAS_PREDICATE,
    IS_A,
    OBJECT_OF,
    POSSESS,
    introduces_examples,
    is_a,
    relation,
)

# How many tokens a pattern may skip.
REACH = 6

_MODIFIERS = frozenset({"JJ", "NN", "NNP", "CD"})
_VERBS = frozenset({"VB", "VBD", "VBG"})
# After a phrase, these give it no relation, except for the words that go on.
_ENDS_PHRASE = frozenset({".", "IN", "CC", "DT"})
_GOES_ON = frozenset({",", "to"})
_HELPERS = frozenset({"AUX", "MD", "RB"})


class OrderRelations:
    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.tag, self.word = reading.tag, reading.word

    def of(self, start: int, end: int) -> list[str]:
        if self.tag(start) == "PRP$" and (possessed := self._possess(end)):
            return possessed
        after = self.tag(end)
        if after == "POS":
            return self._possess(end + 1)
        if after == "NN" or self.reading.hyphen(end):
            return []  # a modifier: the phrase's relations belong to its head
        found = [*self._leftward(start)]
        if after not in _ENDS_PHRASE or self.word(end) in _GOES_ON:
            found += self._rightward(start, end)
        return list(dict.fromkeys(found)) if len(found) > 1 else found

    def _head(self, i: int) -> int | None:
        """The last common noun of the phrase that starts at `i`."""
        head = None
        for j in range(i, i + REACH):
            if self.tag(j) == "NN":
                head = j
            elif (
                self.tag(j) == "NNP"
                and head is not None
                or self.tag(j) not in _MODIFIERS
                and not self.reading.hyphen(j)
            ):
                break
        return head

    def _possess(self, i: int) -> list[str]:
        head = self._head(i)
        return [] if head is None else [relation(POSSESS, english.singular(self.word(head)))]

    def _described_by(self, i: int) -> list[str]:
        """IsA the phrase at `i`, unless that is the subject of a new clause."""
        head = self._head(i + (self.tag(i) == "DT"))
        if (
            head is None
            or self.tag(head + 1) in ("POS", "AUX", "MD")
            or self.word(head + 1) == "said"
        ):
            return []
        return is_a(self.reading, head)

    def _verb(self, role: str, i: int) -> str:
        return relation(role, self.reading.lexicon.verb_lemma(self.word(i)))

    def _leftward(self, start: int) -> Iterator[str]:
        own, i = self.tag(start), start - 1
        named = own == "NNP"
        if named and self.tag(i) == "NN":  # "spokesman X"
            yield from is_a(self.reading, i)
        while self.tag(i) in _MODIFIERS and start - i < REACH and own != "PRP":
            first = self.reading.compound_start(i)
            if self.tag(i) == "JJ" or first < i:
                yield relation(HAS_AMOD, self.reading.document.text(first, i + 1).lower())
            listed = self.word(first - 1) == "," and self.tag(first - 2) == "JJ"
            i = first - 1 - listed
        i -= self.tag(i) in ("DT", "PRP$")
        word, before = self.word(i), self.tag(i - 1)
        if self.tag(i) in _VERBS and self.word(start) not in ("he", "she", "they", "we", "i"):
            lemma = self.reading.lexicon.verb_lemma(word)
            if lemma not in english.words("speech_verbs"):
                yield relation(OBJECT_OF, lemma)
            elif before == ".":  # '," said X'
                yield relation(HAS_PREDICATE, lemma)
        elif word == "by" and before == "VBD":
            yield self._verb(HAS_PREDICATE, i - 1)
        elif word == "of" and before in ("NN", "NNP"):
            yield relation(POSSESS, english.singular(self.word(i - 1)))
        elif i > 0 and introduces_examples(self.reading.lower, i):
            i -= 1 + (word == "as")
            i -= self.word(i) == ","
            if self.tag(i) == "NN":
                yield from is_a(self.reading, i)
        elif named and word == "," and before == "NN" and self._is_appositive(i - 1, start):
            yield from is_a(self.reading, i - 1)

    def _is_appositive(self, noun: int, start: int) -> bool:
        """As in "its capital, X," and not "on that day, X said"."""
        owned = any(self.tag(noun - back) in ("PRP$", "POS") for back in (1, 2, 3))
        end = next((j for j in range(start, start + REACH) if self.tag(j) != "NNP"), start)
        return owned and self.word(end) in (",", ".")

    def _rightward(self, start: int, end: int) -> Iterator[str]:
        i = end
        if self.tag(start) == "NN" and self.tag(i) == "NNP":
            last = next((j for j in range(i, i + REACH) if self.tag(j + 1) != "NNP"), i)
            yield relation(IS_A, self.reading.document.text(i, last + 1))
            return
        if self.word(i) == ",":
            i += 1
            if (
                self.tag(start) == "NNP"
                and self.tag(i) in ("DT", "NN", "JJ")
                and self.tag(start - 1) != "IN"
            ):
                yield from self._described_by(i)
            if self.tag(i) != "WP":
                return
        if self.word(i) in ("who", "which"):
            i += 1
        elif self.tag(start - 1) == "IN":
            return  # in "talks with X began", X begins nothing
        yield from self._predicate(i)

    def _predicate(self, first: int) -> Iterator[str]:
        first += self.word(first) == "to" and self.tag(first + 1) == "VB"  # "want him to join"
        i = first
        while i - first < REACH and self.tag(i) in _HELPERS:
            i += 1
        linked = not english.words("copulas").isdisjoint(self.reading.lower[first:i])
        if self.word(i) in english.words("copulas"):
            yield from self._described_by(i + 1)
        elif self.tag(i) in _VERBS:
            yield self._verb(OBJECT_OF if linked and self.tag(i) == "VBD" else HAS_PREDICATE, i)
        elif linked and self.tag(i) == "DT":
            yield from self._described_by(i)
