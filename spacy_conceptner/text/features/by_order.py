"""The five relations without a parser, from the order of words.

Each pattern is one method, whose docstring shows it. X is the phrase whose relations are sought.
The tags are those of `text/tags.py`.
"""

from ..reading import Reading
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
        self.reading, self.grammar = reading, reading.grammar
        self.tags, self.words = reading.padded_tags, reading.padded_lower
        self.lemmas = reading.lexicon.verb_lemmas

    def of(self, start: int, end: int) -> list[str]:
        after = self.tags[end]
        if self.tags[start] == "PRP$" and (possessed := self._possessed(end)):
            return possessed
        if after == "POS":
            return self._possessed(end + 1)
        if after == "NN" or self.reading.hyphen(end):
            return []  # a modifier: the phrase's relations belong to its head
        found, before = self._modifiers(start)
        found += self._governor(before, start)
        if after not in _ENDS_PHRASE or self.words[end] in _GOES_ON:
            found += self._following(start, end)
        return list(dict.fromkeys(found)) if len(found) > 1 else found

    def _possessed(self, i: int) -> list[str]:
        """As in "his wife" and "X's mayor". `i` is where the thing possessed begins."""
        head = self._head(i)
        return [] if head is None else [self._possess(head)]

    def _modifiers(self, start: int) -> tuple[list[str], int]:
        """As in "the young, well-known singer X". Also gives the token before all of that."""
        reading, tags, words = self.reading, self.tags, self.words
        own, i = tags[start], start - 1
        found = is_a(reading, i) if own == "NNP" and tags[i] == "NN" else []
        while tags[i] in _MODIFIERS and start - i < REACH and own != "PRP":
            first = reading.compound_start(i)
            if first < i or tags[i] == "JJ":
                found.append(relation(HAS_AMOD, reading.document.text(first, i + 1).lower()))
            listed = words[first - 1] == "," and tags[first - 2] == "JJ"
            i = first - 2 if listed else first - 1
        return found, i - 1 if tags[i] in ("DT", "PRP$") else i

    def _governor(self, i: int, start: int) -> list[str]:
        """The relation of the phrase to token `i`, the one before it: "visited X", "mayor of X"."""
        word, before = self.words[i], self.tags[i - 1]
        if self.tags[i] in _VERBS and self.words[start] not in self.grammar.nominative_pronouns:
            return self._verb_before(i)
        if word == "by" and before == "VBD":  # "founded by X"
            return [relation(HAS_PREDICATE, self.lemmas[self.words[i - 1]])]
        if word in self.grammar.genitive_links and before in ("NN", "NNP"):  # "mayor of X"
            return [self._possess(i - 1)]
        if word == "," and before == "NN" and self.tags[start] == "NNP":
            return self._noun_before_comma(i - 1, start)
        return self._kind_of_example(i) if i > 0 and introduces_examples(self.reading, i) else []

    def _verb_before(self, verb: int) -> list[str]:
        """X is the object in "visited X", and the subject in '"No," said X'."""
        lemma = self.lemmas[self.words[verb]]
        if lemma not in self.grammar.speech_verbs:
            return [relation(OBJECT_OF, lemma)]
        return [relation(HAS_PREDICATE, lemma)] if self.tags[verb - 1] == "." else []

    def _noun_before_comma(self, noun: int, start: int) -> list[str]:
        """As in "its capital, X," and not "on that day, X said"."""
        owned = any(self.tags[noun - back] in ("PRP$", "POS") for back in (1, 2, 3))
        end = next((j for j in range(start, start + REACH) if self.tags[j] != "NNP"), start)
        return is_a(self.reading, noun) if owned and self.words[end] in (",", ".") else []

    def _kind_of_example(self, mark: int) -> list[str]:
        """As in "cities such as X" and "cities, including X"."""
        noun = mark - 2 if self.words[mark] == "as" else mark - 1
        if self.words[noun] == ",":
            noun -= 1
        return is_a(self.reading, noun) if self.tags[noun] == "NN" else []

    def _following(self, start: int, end: int) -> list[str]:
        """The relations of the phrase to the words after it: "X resigned", "X, a lawyer"."""
        tags, i = self.tags, end
        if tags[start] == "NN" and tags[i] == "NNP":
            return self._name_after(i)
        governed = tags[start - 1] == "IN"  # in "talks with X began", X begins nothing
        if self.words[i] == ",":
            i += 1
            if tags[i] != "WP":  # "X, a lawyer"
                apposed = tags[start] == "NNP" and tags[i] in ("DT", "NN", "JJ")
                return self._described_by(i) if apposed and not governed else []
        if self.words[i] in ("who", "which"):
            return self._predicate(i + 1)
        return [] if governed else self._predicate(i)

    def _name_after(self, first: int) -> list[str]:
        """The noun of "spokesman Ann Lee" is that name."""
        last = next((j for j in range(first, first + REACH) if self.tags[j + 1] != "NNP"), first)
        return [relation(IS_A, self.reading.document.text(first, last + 1))]

    def _predicate(self, first: int) -> list[str]:
        """As in "X has resigned", "X was arrested", "X is a city" and "want X to join"."""
        tags, words, copulas = self.tags, self.words, self.grammar.copulas
        if words[first] == "to" and tags[first + 1] == "VB":
            first += 1
        i, after_copula = first, False
        while tags[i] in _HELPERS and i - first < REACH:
            after_copula = after_copula or words[i] in copulas
            i += 1
        if words[i] in copulas:
            return self._described_by(i + 1)
        if tags[i] in _VERBS:
            role = OBJECT_OF if after_copula and tags[i] == "VBD" else HAS_PREDICATE
            return [relation(role, self.lemmas[words[i]])]
        return self._described_by(i) if after_copula and tags[i] == "DT" else []

    def _described_by(self, i: int) -> list[str]:
        """IsA the phrase at `i`, unless that is the subject of a new clause."""
        head = self._head(i + (self.tags[i] == "DT"))
        if (
            head is None
            or self.tags[head + 1] in ("POS", "AUX", "MD")
            or self.words[head + 1] == "said"
        ):
            return []
        return is_a(self.reading, head)

    def _head(self, i: int) -> int | None:
        """The last common noun of the phrase that starts at `i`."""
        head = None
        for j in range(i, i + REACH):
            tag = self.tags[j]
            if tag == "NN":
                head = j
            elif (tag == "NNP" and head is not None) or (
                tag not in _MODIFIERS and not self.reading.hyphen(j)
            ):
                break
        return head

    def _possess(self, noun: int) -> str:
        return relation(POSSESS, self.grammar.singular(self.words[noun]))
