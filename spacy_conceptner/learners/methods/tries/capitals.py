"""Boundaries where names have capitals. Every word list here is learned from the corpus."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

from spacy_conceptner.text.candidates.finder import Candidate
from spacy_conceptner.text.casing import CAPITAL, LOWER, case, is_hyphen, opens_sentence
from spacy_conceptner.text.document import Document
from .known import NameMatcher
from .settings import TrieSettings
from .text import TrieText


@dataclass(frozen=True)
class Capitals:
    """A `Finder` of the runs of capitalised words."""

    settings: TrieSettings
    seeds: frozenset[str] = frozenset()
    phrases: frozenset[str] = frozenset()  # names with a word in lower case: "Rio de Janeiro"
    proper: frozenset[str] = frozenset()  # inside a sentence, mostly with a capital
    common: frozenset[str] = frozenset()  # mostly without
    ordinary: frozenset[str] = frozenset()  # at least now and then without
    openings: frozenset[str] = frozenset()  # the first two words of names inside a sentence
    titles: frozenset[str] = frozenset()  # stand before names: "President"
    leaders: frozenset[str] = frozenset()  # begin names of two words: given names
    whole: frozenset[str] = frozenset()  # mostly a name by themselves
    links: frozenset[str] = frozenset()  # join an unfinished name to its rest: "of"
    tails: frozenset[str] = frozenset()  # stems of lower-case words in names: "stranka"
    grammar: frozenset[str] = frozenset()  # function words; empty if no name ends in lower case

    @cached_property
    def _known(self) -> NameMatcher:
        return NameMatcher(self.seeds | self.phrases)

    def __call__(self, text: TrieText) -> list[Candidate]:
        return [
            Candidate(start, end, chance=self._prior(text.document, text, start, end))
            for run in self._runs(text.document, text)
            for start, end in self._parts(text, *run)
        ]

    def stands_alone(self, name: str) -> bool:
        return name in self.whole or name in self.seeds

    def _runs(self, document: Document, text: TrieText) -> Iterator[tuple[int, int]]:
        end = 0
        for start, word in enumerate(document.words):
            if start < end:
                continue
            known = self._known.end(text, start)
            may_start = known > start or case(word) == CAPITAL
            if known > start + 1 or (may_start and not self._is_mere_opener(document, start)):
                end = self._end(document, text, start, max(known, start + 1))
                end = self._tail_end(text, start, end)
                yield start, end

    def _is_mere_opener(self, document: Document, i: int) -> bool:
        """Whether a word owes its capital to the start of a sentence."""
        return (
            document.words[i][0].isupper()
            and document.words[i].lower() in self.common
            and _opens(document, i)
            and " ".join(document.words[i : i + 2]) not in self.openings
        )

    def _end(self, document: Document, text: TrieText, start: int, end: int) -> int:
        words = document.words
        while end < len(words) and not (words[end - 1].islower() and words[end - 1][-1] == "."):
            link = link_after(words, end, self.settings)
            if case(words[end]) == CAPITAL and not self._is_mere_opener(document, end):
                end = max(end + 1, self._known.end(text, end))
            elif self._is_joiner(document, end):
                end += 2
            elif " ".join(link) in self.links and self._link_continues(
                text, start, end, end + len(link)
            ):
                end += len(link)
            else:
                break
        return end

    def _is_joiner(self, document: Document, i: int) -> bool:
        """Whether token `i` binds the next to a name: "Jean-Paul", "NATO-a", "Black & Decker"."""
        if is_hyphen(document, i):
            after = document.words[i + 1]
            return (
                case(after) != LOWER
                or len(after) < self.settings.ending_letters
                or after not in self.ordinary
            )
        after = "".join(document.words[i + 1 : i + 2])
        return document.words[i] == "&" and after[:1].isupper()

    def _link_continues(self, text: TrieText, start: int, end: int, after: int) -> bool:
        """Whether a link such as "of" joins a run to the capitalised word after it.

        It does after ordinary words ("Bank of Japan"), or if the next word is seldom a name alone.
        """
        if text.name(start, end) in self.seeds:
            return False
        if {text.words[start].lower(), text.words[end - 1].lower()} <= self.ordinary:
            return True
        return (
            not text.words[end - 1].isupper()
            and not text.words[after].isupper()
            and text.words[after] not in self.whole
            and not "".join(text.words[after + 1 : after + 2])[:1].isupper()
        )

    def _tail_end(self, text: TrieText, start: int, end: int) -> int:
        """Where a run ends in a language that writes "Europska narodna stranka"."""
        if not self.grammar or text.name(start, end) in self.seeds or text.words[start].isupper():
            return end
        last = end
        for i, word in enumerate(text.words[end : end + self.settings.max_tail], end):
            if case(word) != LOWER or word in self.grammar:
                break
            unfinished = i == start + 1 and text.words[start].lower() in self.common
            if unfinished or (stem(word) in self.tails and (end == start + 1 or last > end)):
                last = i + 1
        return last

    def _parts(self, text: TrieText, start: int, end: int) -> list[tuple[int, int]]:
        """A run, cut after a title, and between one whole name and another."""
        if text.name(start, end) in self.seeds:
            return [(start, end)]
        words = text.words
        for i in range(end - 1, start, -1):
            if case(words[i]) != CAPITAL or case(words[i - 1]) != CAPITAL:
                continue
            if words[i - 1] in self.titles:
                return [(i, end)]
            finished = words[i - 1] in self.whole or text.name(start, i) in self.seeds
            begins = i < end - 1 and words[i] in self.leaders and words[i - 1] not in self.leaders
            if finished and begins:
                return [(start, i), (i, end)]
        return [(start, end)]

    def _prior(self, document: Document, text: TrieText, start: int, end: int) -> float:
        if end > start + 1 or text.name(start, end) in self.seeds:
            return 1.0
        word = document.words[start]
        if len(word.rstrip(".")) == 1 or word.lower() in self.common or word in self.titles:
            return 0.0
        if word.lower() in self.proper or word.isupper() or not _opens(document, start):
            return 1.0
        return self.settings.unseen_opener

    def to_dict(self) -> dict[str, Any]:
        lists = (field.name for field in fields(self) if field.name != "settings")
        return {name: sorted(getattr(self, name)) for name in lists}

    @classmethod
    def from_dict(cls, data: dict[str, Any], settings: TrieSettings) -> "Capitals":
        return cls(settings, **{name: frozenset(words) for name, words in data.items()})


def stem(word: str) -> str:
    """The first three to five letters, which most of a word's inflected forms share."""
    return word[: min(max(len(word) - 1, 3), 5)]


def link_after(words: list[str], end: int, settings: TrieSettings) -> list[str]:
    """The short lower-case words that lead from `end` to the next capital, if any do."""
    for i in range(end, min(end + settings.link_words + 1, len(words))):
        if case(words[i]) == CAPITAL:
            return words[end:i]
        if case(words[i]) != LOWER or len(words[i]) > settings.link_letters:
            break
    return []


def _opens(document: Document, i: int) -> bool:
    # Tokenizers leave the full stop on a word that could be an abbreviation.
    before = document.words[i - 1]
    is_initial = len(before) == 2 and before.isupper()
    return opens_sentence(document, i) or (before[-1] == "." and not is_initial)
