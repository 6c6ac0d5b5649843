"""A document with the cases and tags from the lexicon. Candidates and relations start from it."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import compress, count
from typing import TypeVar

from .casing import CAPITAL, LOWER, MARK
from .document import Document
from .formulas import inverted_names, numbered_forms
from .grammar import FAMILIAR
from .idle_capitals import idle_capitals
from .lexicon import Lexicon
from .looks import address_pieces, brand_endings, capital_passages
from .tags import TagChoice, guess_tags, tag_choice
from .tokens import Tokens

_OUTSIDE = ["."] * 64  # further than any pattern reaches
_MODIFIERS = frozenset({"NN", "NNS", "JJ", "VBG", "VBN"})

Found = TypeVar("Found")


def _in_lower_case(lower: str, lexicon: Lexicon) -> TagChoice:
    return tag_choice(lower, LOWER, lexicon)


class Reading(Tokens):
    """Tokens with their `cases`, in which a capital is kept only where it marks a name."""

    def __init__(self, document: Document, lexicon: Lexicon) -> None:
        super().__init__(document, lexicon)
        self._found: dict[Callable, list] = {}
        # `word` and `tag` take any position. The lists behind them are for the busiest loops.
        self.padded_lower = self.lower + _OUTSIDE
        self.word: Callable[[int], str] = self.padded_lower.__getitem__
        self._lower_idle_capitals()
        parse = document.parse
        self.tags = [*parse.tags, "."] if parse else guess_tags(self.lower, self._tag_choices)
        self.padded_tags = self.tags + _OUTSIDE
        self.tag: Callable[[int], str] = self.padded_tags.__getitem__

    @cached_property
    def brand_endings(self) -> set[int]:
        """Each "'s" that is the end of a name."""
        return {i - 1 for i in brand_endings(self.looks)}

    @cached_property
    def name_commas(self) -> set[int]:
        """The comma of each name that has its surname first."""
        return {name.comma - 1 for name in inverted_names(self.looks, self._looked, self.lexicon)}

    def found(self, find: Callable[["Reading"], Iterable[Found]]) -> list[Found]:
        """What a finder gives. It runs once, though several others may build on it."""
        if find not in self._found:
            self._found[find] = list(find(self))
        return self._found[find]

    def places(self, words: set[str]) -> Iterator[int]:
        """The tokens that are written as one of these words."""
        return compress(count(), map(words.__contains__, self.words)) if words else iter(())

    def tagged(self, tags: frozenset[str]) -> list[int]:
        """The tokens that have one of these tags."""
        return [i for i, tag in enumerate(self.tags) if tag in tags]

    def is_title(self, i: int) -> bool:
        return self.padded_lower[i].rstrip(".") in self.lexicon.titles

    def is_ordinary(self, i: int) -> bool:
        """Whether it is a word that most readers know, with no capital but the first."""
        rest = self.words[i][1:]
        return rest == rest.lower() and self.grammar.commonness(self.lower[i]) >= FAMILIAR

    def compound_start(self, i: int) -> int:
        """Where the hyphenated word that ends at `i` begins."""
        while self.hyphen(i - 1):
            i -= 2
        return i

    def noun_phrases(self, head: int) -> list[str]:
        """What a seed may be: the noun in the singular, alone and after one and two words."""
        tags, start, phrases = self.padded_tags, head, []
        if not self.hyphen(head - 1):
            phrases.append(self.grammar.singular(self.lower[head]))
            if tags[head - 1] not in _MODIFIERS or self.cases[head - 1] != LOWER:
                return phrases
            start -= 1
        while True:
            start = self.compound_start(start)
            phrases.append(self.grammar.singular(self.document.text(start, head + 1).lower()))
            start -= 1
            if len(phrases) == 3 or tags[start] not in _MODIFIERS or self.cases[start] != LOWER:
                return phrases

    def _looked(self, i: int) -> str:
        """The word that has `looks[i]`."""
        return self.words[i - 1] if 0 < i <= len(self.words) else ""

    def _lower_idle_capitals(self) -> None:
        words, cases, looks, spaces = self.words, self.cases, self.looks, self.document.spaces
        pieces = address_pieces(looks, lambda i: "" if spaces[i - 2] else words[i - 1])
        for i in (*pieces, *numbered_forms(looks, self._looked, self.grammar).no_names):
            cases[i - 1] = MARK
            self._tag_choices[i - 1] = tag_choice(self.lower[i - 1], MARK, self.lexicon)
        for start, end in capital_passages(looks):  # left to the HMM, which can do without case
            for i in range(start - 1, end - 1):
                if cases[i] == CAPITAL:
                    self._ignore_capital(i)
        for i in idle_capitals(self):
            self._ignore_capital(i)

    def _ignore_capital(self, i: int) -> None:
        self.cases[i] = LOWER
        self._tag_choices[i] = self.lexicon.memo(_in_lower_case)[self.lower[i]]
