"""The five relations without a parser, from the order of words."""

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
        self.tags, self.words = reading.padded_tags, reading.padded_lower
        self.lemmas = reading.lexicon.verb_lemmas
        self.copulas, self.speech_verbs = english.words("copulas"), english.words("speech_verbs")
        self.example_cues = english.words("example_marks") | {"as"}

    def of(self, start: int, end: int) -> list[str]:
        if self.tags[start] == "PRP$" and (possessed := self._possess(end)):
            return possessed
        after = self.tags[end]
        if after == "POS":
            return self._possess(end + 1)
        if after == "NN" or self.reading.hyphen(end):
            return []  # a modifier: the phrase's relations belong to its head
        found = self._leftward(start)
        if after not in _ENDS_PHRASE or self.words[end] in _GOES_ON:
            found += self._rightward(start, end)
        return list(dict.fromkeys(found)) if len(found) > 1 else found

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

    def _possess(self, i: int) -> list[str]:
        head = self._head(i)
        return [] if head is None else [relation(POSSESS, english.singular(self.words[head]))]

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

    def _leftward(self, start: int) -> list[str]:
        reading, tags, words = self.reading, self.tags, self.words
        own, i = tags[start], start - 1
        named = own == "NNP"
        found = is_a(reading, i) if named and tags[i] == "NN" else []  # "spokesman X"
        while tags[i] in _MODIFIERS and start - i < REACH and own != "PRP":
            first = reading.compound_start(i)
            if first < i:
                found.append(relation(HAS_AMOD, reading.document.text(first, i + 1).lower()))
            elif tags[i] == "JJ":
                found.append(relation(HAS_AMOD, words[i]))
            listed = words[first - 1] == "," and tags[first - 2] == "JJ"
            i = first - 2 if listed else first - 1
        if tags[i] in ("DT", "PRP$"):
            i -= 1
        word, before = words[i], tags[i - 1]
        if tags[i] in _VERBS and words[start] not in {"he", "she", "they", "we", "i"}:
            lemma = self.lemmas[word]
            if lemma not in self.speech_verbs:
                found.append(relation(OBJECT_OF, lemma))
            elif before == ".":  # '," said X'
                found.append(relation(HAS_PREDICATE, lemma))
        elif word == "by" and before == "VBD":
            found.append(relation(HAS_PREDICATE, self.lemmas[words[i - 1]]))
        elif word == "of" and before in ("NN", "NNP"):
            found.append(relation(POSSESS, english.singular(words[i - 1])))
        elif word in self.example_cues and i > 0 and introduces_examples(reading.lower, i):
            i -= 1 + (word == "as")
            i -= words[i] == ","
            if tags[i] == "NN":
                found += is_a(reading, i)
        elif named and word == "," and before == "NN" and self._is_appositive(i - 1, start):
            found += is_a(reading, i - 1)
        return found

    def _is_appositive(self, noun: int, start: int) -> bool:
        """As in "its capital, X," and not "on that day, X said"."""
        owned = any(self.tags[noun - back] in ("PRP$", "POS") for back in (1, 2, 3))
        end = next((j for j in range(start, start + REACH) if self.tags[j] != "NNP"), start)
        return owned and self.words[end] in (",", ".")

    def _rightward(self, start: int, end: int) -> list[str]:
        tags, words, i = self.tags, self.words, end
        if tags[start] == "NN" and tags[i] == "NNP":
            last = next((j for j in range(i, i + REACH) if tags[j + 1] != "NNP"), i)
            return [relation(IS_A, self.reading.document.text(i, last + 1))]
        if words[i] == ",":
            i += 1
            if tags[i] != "WP":
                apposed = tags[start] == "NNP" and tags[i] in ("DT", "NN", "JJ")
                return self._described_by(i) if apposed and tags[start - 1] != "IN" else []
        if words[i] in ("who", "which"):
            i += 1
        elif tags[start - 1] == "IN":
            return []  # in "talks with X began", X begins nothing
        return self._predicate(i)

    def _predicate(self, first: int) -> list[str]:
        tags, words = self.tags, self.words
        if words[first] == "to" and tags[first + 1] == "VB":  # "want him to join"
            first += 1
        i, linked = first, False
        while tags[i] in _HELPERS and i - first < REACH:
            linked = linked or words[i] in self.copulas
            i += 1
        if words[i] in self.copulas:
            return self._described_by(i + 1)
        if tags[i] in _VERBS:
            role = OBJECT_OF if linked and tags[i] == "VBD" else HAS_PREDICATE
            return [relation(role, self.lemmas[words[i]])]
        return self._described_by(i) if linked and tags[i] == "DT" else []
