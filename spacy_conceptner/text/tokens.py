"""A document's tokens, with what the lexicon says of each word by itself."""

from collections.abc import Callable
from functools import cached_property

from .casing import CAPITAL, is_hyphen
from .document import Document, letter_positions
from .lexicon import Lexicon
from .looks import DIVIDER, settle_cries
from .traits import HYPHEN, traits_of


class Tokens:
    def __init__(self, document: Document, lexicon: Lexicon) -> None:
        self.document = document
        self.lexicon, self.grammar = lexicon, lexicon.grammar
        self.words = document.words
        traits = traits_of(self.words, lexicon)
        self.lower, self.written_cases, self.cases = traits.lower, traits.cases, list(traits.cases)
        # One more at each end: token i is at i + 1.
        self.looks = settle_cries(DIVIDER + traits.looks)
        self.list_looks, self.roles = traits.list_looks, traits.roles
        self.capitals = letter_positions(CAPITAL, traits.cases)  # as written, marking names or not
        joining = {i for i in letter_positions(HYPHEN, self.roles) if is_hyphen(document, i)}
        self.hyphen: Callable[[int], bool] = joining.__contains__
        self._tag_choices = traits.tag_choices

    @cached_property
    def written(self) -> set[str]:
        return set(self.words)
