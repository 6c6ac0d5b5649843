"""What a corpus shows about each word's case and use, without any seeds."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import cached_property, partial
from typing import Any, TypeVar

import numpy as np

from .grammar import Grammar
from .memo import Memo

Value = TypeVar("Value")


@dataclass(frozen=True)
class Lexicon:
    """Sets of lower-case words. `word_counts.py` says how each is found."""

    grammar: Grammar = field(default_factory=Grammar, compare=False)  # what was known beforehand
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
        sets = self.__getstate__()
        grammar = sets.pop("grammar").to_dict()
        words = sorted(frozenset().union(*sets.values()))
        rows, masks = {word: i for i, word in enumerate(words)}, {}
        for name, members in sets.items():
            masks[name] = np.zeros(len(words), bool)
            masks[name][[rows[word] for word in members]] = True
        return {"words": words, "masks": masks, "grammar": grammar}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Lexicon":
        words = np.array(data["words"], dtype=object)
        sets = {name: frozenset(words[mask].tolist()) for name, mask in data["masks"].items()}
        return cls(Grammar.from_dict(data["grammar"]), **sets)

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
        return {each.name: getattr(self, each.name) for each in fields(self)}

    @cached_property
    def plain(self) -> frozenset[str]:
        """Ordinary words that do not double as first names, as "bill" does."""
        return self.ordinary - self.given_names

    @cached_property
    def homelands(self) -> frozenset[str]:
        """The words that demonyms may be derived from."""
        bases = self.grammar.demonym_bases
        return frozenset(base for word in self.demonyms for base in bases(word)) - self.demonyms

    @cached_property
    def verb_lemmas(self) -> Memo[str, str]:
        """The base of each lower-case verb: of the possible ones, the first that the corpus has."""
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
        grammar = self.grammar
        for ending in grammar.adverb_endings:
            if word.endswith(ending):
                return word.removesuffix(ending) in self.never_named
        return word.endswith(grammar.inflection_endings) and any(
            base != word and base in self.never_named for base in grammar.verb_bases(word)
        )

    def is_derived(self, word: str) -> bool:
        """Whether a lower-case word is a known name with a demonym's ending: "ugandan"."""
        return any(
            base != word and base in self.capitalised and base not in self.lowly
            for base in self.grammar.demonym_bases(word)
        )


def _verb_lemma(word: str, lexicon: Lexicon) -> str:
    bases = lexicon.grammar.verb_bases(word)
    return next((base for base in bases if base in lexicon.ordinary), bases[0])
