"""Telling names from nouns where both have a capital, as in German.

Four tries over the capitalised words hold mass for "name" and for "non-entity". The words that they
take for nouns are put in lower case, and the text is then read as that of any other language.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from spacy_conceptner.text.casing import CAPITAL, case, opens_sentence
from spacy_conceptner.text.document import Document
from .known import NameMatcher
from .settings import TrieSettings
from .text import LEFT, TrieText, spellings
from .trie import ROOT, Trie, name_odds


@dataclass
class Nouns:
    tries: list[Trie]  # prefix, suffix, left and right
    odds: dict[str, float]  # for each capitalised word of the corpus, the log odds of a name
    prior: float  # the same for any such word
    ordinary: frozenset[str]  # words that are also written without a capital
    seeds: NameMatcher
    settings: TrieSettings

    def lowered(self, text: TrieText) -> TrieText:
        """The text with capitals only on names."""
        places = capitalised(text, self.ordinary)
        names = {i for start, end, *_ in self.seeds.find(text) for i in range(start, end)}
        for i, odds in zip(places, self._odds(text, places), strict=True):
            if odds + self.settings.after_name * (i - 1 in names) > 0:
                names.add(i)
        words = [word if i in names else word.lower() for i, word in enumerate(text.words)]
        return TrieText(Document(words, text.document.spaces))

    def _odds(self, text: TrieText, places: list[int]) -> list[float]:
        """Each use has a say of its own, beside what the corpus or the word's spelling says."""
        if not places:
            return []
        words = [text.words[i] for i in places]
        strings = [
            spellings(word, self.ordinary) + contexts
            for word, contexts in zip(words, contexts_of(text, places), strict=True)
        ]
        lifts = np.log(
            [
                name_odds(trie.look_up(side)) / name_odds(trie.smoothed[ROOT])
                for trie, side in zip(self.tries, zip(*strings, strict=True), strict=True)
            ]
        )
        known = np.array([self.odds.get(word, np.nan) for word in words])
        own = self.settings.own_context * lifts[LEFT:].sum(axis=0)
        odds = np.where(np.isnan(known), self.prior + lifts.sum(axis=0), known + own)
        return (odds + self.settings.name_bias).tolist()

    def to_dict(self) -> dict[str, Any]:
        return {
            "tries": [trie.to_dict() for trie in self.tries],
            "odds": self.odds,
            "prior": self.prior,
            "ordinary": sorted(self.ordinary),
            "seeds": sorted(self.seeds.names),
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any], settings: TrieSettings) -> "Nouns":
        tries = [Trie(**trie, inherited=settings.noun_inherited) for trie in data["tries"]]
        ordinary, seeds = frozenset(data["ordinary"]), NameMatcher(data["seeds"])
        return cls(tries, data["odds"], data["prior"], ordinary, seeds, settings)


def capitalised(text: TrieText, ordinary: frozenset[str]) -> list[int]:
    """The words with a capital, but for ordinary ones that open a sentence."""
    return [
        i
        for i, word in enumerate(text.words)
        if case(word) == CAPITAL
        and not (word.lower() in ordinary and opens_sentence(text.document, i))
    ]


def contexts_of(text: TrieText, places: list[int]) -> list[tuple[str, str]]:
    """Each begins with whether the neighbour has a capital: two nouns seldom stand side by side."""
    capitals, contexts = set(places), []
    for i in places:
        left, right = text.contexts(i, i + 1)
        contexts.append(("xX"[i - 1 in capitals] + left, "xX"[i + 1 in capitals] + right))
    return contexts
