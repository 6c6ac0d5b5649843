"""What a corpus shows about its words without any seeds: their case and their habits."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import cache, cached_property, lru_cache, partial
from typing import Any, TypeVar

import numpy as np

from . import english
from .memo import Memo

Value = TypeVar("Value")


@dataclass(frozen=True)
class Lexicon:
    """Sets of lower-case words. `word_counts.py` says how each is found."""

    ordinary: frozenset[str] = frozenset()  # also written without a capital: "bank", "union"
    lowly: frozenset[str] = frozenset()  # more often without than with
    never_named: frozenset[str] = frozenset()  # hardly ever with, inside a sentence
    capitalised: frozenset[str] = frozenset()  # seen with a capital inside a sentence
    title_cased: frozenset[str] = frozenset()  # and then not in capitals throughout
    standalone: frozenset[str] = frozenset()  # often a whole name
    given_names: frozenset[str] = frozenset()
    titles: frozenset[str] = frozenset()  # stand before persons' names
    heads: frozenset[str] = frozenset()  # ordinary words that end names: "ministry"
    demonyms: frozenset[str] = frozenset()  # "french", "russians"
    nouns: frozenset[str] = frozenset()
    things: frozenset[str] = frozenset()  # end a phrase after a preposition, as mass nouns do
    qualifiers: frozenset[str] = frozenset()  # can be graded or predicated: "severe", not "renal"
    verbs: frozenset[str] = frozenset()
    adjectives: frozenset[str] = frozenset()
    possessive: frozenset[str] = frozenset()  # names that often have "'s", as brands do
    versioned: frozenset[str] = frozenset()  # names that have versions, as software does

    def to_dict(self) -> dict[str, Any]:
        """Each word once, and a mask for each set: that loads faster than the sets' own lists."""
        sets = {field.name: getattr(self, field.name) for field in fields(self)}
        words = sorted(frozenset().union(*sets.values()))
        rows, masks = {word: i for i, word in enumerate(words)}, {}
        for name, members in sets.items():
            masks[name] = np.zeros(len(words), bool)
            masks[name][[rows[word] for word in members]] = True
        return {"words": words, "masks": masks}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Lexicon":
        words = np.array(data["words"], dtype=object)
        return cls(
            **{name: frozenset(words[mask].tolist()) for name, mask in data["masks"].items()}
        )

    def memo(self, function: Callable[..., Value]) -> Memo[str, Value]:
        """The results of `function(word, lexicon)`, by word."""
        if function not in self._memos:
            self._memos[function] = Memo(partial(function, lexicon=self))
        return self._memos[function]

    @cached_property
    def _memos(self) -> dict[Callable, Memo]:
        return {}

    def __getstate__(self) -> dict[str, Any]:
        """Workers are sent the sets, and not what was worked out from them."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @cached_property
    def plain(self) -> frozenset[str]:
        """Ordinary words that do not double as first names, as "bill" does."""
        return self.ordinary - self.given_names

    @cached_property
    def homelands(self) -> frozenset[str]:
        """The words that demonyms may be derived from."""
        return (
            frozenset(base for word in self.demonyms for base in demonym_bases(word))
            - self.demonyms
        )

    def verb_lemma(self, word: str) -> str:
        """The base of a lower-case verb: of the possible ones, the first that the corpus has."""
        return self.verb_lemmas[word]

    @cached_property
    def verb_lemmas(self) -> Memo[str, str]:
        return self.memo(_verb_lemma)

    def needs_capital(self, word: str) -> bool:
        """Whether a lower-case word is one that the corpus has only as a name: "berlin"."""
        return (
            word in self.title_cased
            and word in self.standalone_or_given
            and word not in self.ordinary
        )

    @cached_property
    def standalone_or_given(self) -> frozenset[str]:
        return self.standalone | self.given_names

    def is_inflected(self, word: str) -> bool:
        """Whether a lower-case word is an ordinary one with an ending: "unveils", "fined"."""
        if word.endswith("ly"):
            return word[:-2] in self.never_named
        return word.endswith(("s", "ed", "ing")) and any(
            base != word and base in self.never_named for base in _verb_bases(word)
        )

    def is_derived(self, word: str) -> bool:
        """Whether a lower-case word is a known name with a demonym's ending: "ugandan"."""
        return any(
            base != word and base in self.capitalised and base not in self.lowly
            for base in demonym_bases(word)
        )


@cache
def _demonym_endings() -> tuple[str, ...]:
    return tuple(sorted(english.words("demonym_endings")))


def demonym_bases(word: str) -> list[str]:
    endings = _demonym_endings()
    if not word.endswith(endings):
        return []
    stems = [word.removesuffix(ending) for ending in endings if word.endswith(ending)]
    return [
        stem + vowel for stem in stems if len(stem) > 3 for vowel in ("", "a", "ia", "e", "o", "y")
    ]


def _verb_lemma(word: str, lexicon: Lexicon) -> str:
    bases = _verb_bases(word)
    return next((base for base in bases if base in lexicon.ordinary), bases[0])


@lru_cache(maxsize=1 << 15)
def _verb_bases(word: str) -> tuple[str, ...]:
    """What the base might be, likeliest first."""
    if word in english.irregular("irregular_verbs"):
        return (english.irregular("irregular_verbs")[word],)
    if word.endswith("ied") and len(word) > 4:
        return (word[:-3] + "y",)
    stem = word.removesuffix("ed") if word.endswith("ed") else word.removesuffix("ing")
    if stem == word or len(stem) < 2:
        return (word[:-1] if word.endswith("ves") else english.singular(word),)
    if stem[-1] == stem[-2]:
        return (stem, stem[:-1]) if stem[-1] in "lsfde" else (stem[:-1], stem)
    closed_syllable = stem[-2] not in "aeiou" and stem[-1] not in "cgvszl"
    return (stem, stem + "e", word) if closed_syllable else (stem + "e", stem, word)
