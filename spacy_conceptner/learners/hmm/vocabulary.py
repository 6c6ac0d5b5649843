"""From a word to the symbol that the HMM sees, and to what its spelling adds to that.

The paper's back-off knows nothing of an unseen word but 1/V. Here only frequent ordinary words
are symbols. Any other word is emitted in two steps: its class, such as "rare, with a capital",
goes through the back-off, and the word is drawn from the class at the lowest level, by Bayes' rule:

    P(word | class, t)  is proportional to  P(t | word) / P(t | class)

P(t | word) is the word's own counts, smoothed with a guess from its letters.
"""

from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from spacy_conceptner.text.casing import CAPITAL, LOWER, case
from spacy_conceptner.text.document import LINE_BREAK
from spacy_conceptner.text.features.spelling import unshouted, word_kind
from spacy_conceptner.text.lexicon import Lexicon
from spacy_conceptner.text.markup import is_divider
from spacy_conceptner.text.memo import Memo
from .features import FEATURES, token_feature
from .settings import HmmSettings

# Also stands before and after every text.
BOUNDARY = "."
# Stands for every legal form, so that a rare one such as "GmbH" has the counts of them all.
LEGAL_FORM = "Inc"
# A longer word in capitals is more often a shouted name than an acronym.
MAX_ACRONYM = 5

_NO_FEATURES = [-1] * 8  # as many as `letters` gives at most


def canonical(word: str, lexicon: Lexicon, uncased: bool = False, recase: bool = True) -> str:
    """The spelling under which a word is counted."""
    lower = word.lower()
    if not word.isalpha() and (word in (BOUNDARY, LINE_BREAK) or is_divider(word)):
        return BOUNDARY
    if lower in lexicon.grammar.legal_forms:
        return LEGAL_FORM.lower() if uncased else LEGAL_FORM
    if uncased:
        return lower.removesuffix(".")  # the tokenizer leaves it on "Mr.", and not on "mr."
    return _recased(word, lexicon) if recase else unshouted(word, lexicon)


def _recased(word: str, lexicon: Lexicon) -> str:
    lower = word.lower()
    if word == lower:
        return word.title() if lexicon.needs_capital(word) else word
    if word.isupper() and len(word) > 3 and lower in lexicon.never_named:
        return lower
    if (
        word.isupper()
        and len(word) > MAX_ACRONYM
        and word.isalpha()
        and lower not in lexicon.capitalised
    ):
        return word.title()
    return unshouted(word, lexicon)


def is_class(symbol: str) -> bool:
    return symbol.startswith("<") and " " in symbol


def is_name_like(symbol: str) -> bool:
    """Whether the symbol's words tend to keep their class throughout a document."""
    return symbol.startswith(("<capital ", "<unknown "))


def symbol_feature(symbol: str) -> int:
    """The paper's token feature of a word, or of a class's typical word."""
    if is_class(symbol):
        symbol = "Xx" if is_name_like(symbol) else "x" if symbol.startswith("<lower ") else "."
    return FEATURES.index(token_feature(symbol))


def word_class(word: str, lexicon: Lexicon) -> str:
    """The class of a word that the corpus says little about. No word can be spelled like one."""
    lower, kind = word.lower(), case(word)
    if kind == CAPITAL:
        if lower in lexicon.grammar.closed and not word.isupper():
            role = "function word"
        elif lower.rstrip(".") in lexicon.titles:
            role = "title"
        elif lower in lexicon.heads:
            role = "head"
        elif lower in lexicon.never_named:
            role = "never named"
        else:
            role = word_kind(word, lexicon)
        return f"<capital {role}>"
    if kind == LOWER:
        grammar = lexicon.grammar
        ending = next(
            filter(lower.endswith, grammar.inflection_endings + grammar.adverb_endings), ""
        )
        return f"<lower {'particle' if lower in grammar.name_particles else ending}>"
    return f"<other {token_feature(word)}>"


def uncased_class(word: str, lexicon: Lexicon, *, rare: bool) -> str:
    """The same for a word whose case is lost, from how the corpus writes it.

    A `rare` word stands in for those that the corpus lacks, so its own spelling there is not used.
    """
    if case(word) != LOWER or lexicon.is_inflected(word) and (rare or word in lexicon.lowly):
        return word_class(word, lexicon)
    if rare:
        return f"<unknown {'derived' if lexicon.is_derived(word) else 'word'}>"
    if word in lexicon.never_named:
        return word_class(word, lexicon)
    acronym = word not in lexicon.title_cased and word not in lexicon.lowly and len(word) > 3
    return word_class(word.upper() if acronym else word.title(), lexicon)


def letters(word: str) -> list[str]:
    """Features for a word's length, prefixes and suffixes. Each also names the word's case."""
    kind, lower = case(word), word.lower()
    size = len(lower)
    if word.isupper():
        return [f"{kind}#{min(len(word), 8)}", f"{kind}>{word[-1]}", f"{kind}<{word[0]}"]
    ends, begins = kind + ">", kind + "<"
    features = [
        f"{kind}={min(len(word), 12)}",
        ends + lower[-1:],
        ends + lower[-2:],
        begins + lower[:2],
    ]
    features += ends + lower[-3:], begins + lower[:3], ends + lower[-4:], begins + lower[:4]
    return features[: max(2 * size - 2, 1)]  # none is the whole word


@dataclass
class Vocabulary:
    settings: HmmSettings
    lexicon: Lexicon
    symbols: list[str]  # words, then classes
    priors: np.ndarray  # P(t | symbol)
    words: list[str]  # the corpus's words that are no symbol and may be in a name
    word_symbols: np.ndarray
    word_counts: np.ndarray  # word by state: in how many documents
    letter_features: list[str]
    letter_ratios: np.ndarray  # log of P(t | feature) over what the words' classes predict
    uncased: bool = False  # whether it reads every word in lower case

    @cached_property
    def _rows(self) -> list[dict[str, int]]:
        lists = (self.symbols, self.words, self.letter_features)
        return [dict(zip(items, range(len(items)), strict=True)) for items in lists]

    @cached_property
    def _ratios(self) -> np.ndarray:
        """`letter_ratios` with their weight, and a last row for the features that it lacks."""
        ratios = self.letter_ratios.astype(np.float32) * self.settings.letter_weight
        return np.pad(ratios, ((0, 1), (0, 0)))

    @cached_property
    def legal_form(self) -> str:
        return self.canonical(LEGAL_FORM)

    @cached_property
    def name_like(self) -> np.ndarray:
        """`is_name_like` by symbol."""
        return np.array(list(map(is_name_like, self.symbols)))

    @cached_property
    def symbol_numbers(self) -> Memo[str, int]:
        """The symbol of each word as it is written."""
        return Memo(self._symbol_number)

    def _symbol_number(self, word: str) -> int:
        return self.symbol(self.canonical(word))[0]

    def canonical(self, word: str) -> str:
        return canonical(word, self.lexicon, self.uncased, self.settings.recase)

    def symbol(self, word: str) -> tuple[int, int | None]:
        """A canonical word's symbol, and its row among `words` if it has one."""
        symbols, words, _ = self._rows
        if word in symbols:
            return symbols[word], None
        if word in words:
            return int(self.word_symbols[words[word]]), words[word]
        lexicon = self.lexicon
        name = (
            uncased_class(word, lexicon, rare=True) if self.uncased else word_class(word, lexicon)
        )
        return symbols.get(name, len(symbols) - 1), None

    def look_up(self, words: list[str]) -> tuple[np.ndarray, np.ndarray]:
        """Each canonical word's symbol, and P(t | word)."""
        own, _, features = self._rows
        found = list(map(self.symbol, words))
        symbols = np.array([symbol for symbol, _ in found])
        cells = [
            [] if word in own else list(map(features.get, letters(word), _NO_FEATURES))
            for word in words
        ]
        rows = np.array([row + _NO_FEATURES[len(row) :] for row in cells])
        chances = self.priors.take(symbols, axis=0)
        chances *= np.exp(self._ratios.take(rows.T, axis=0).sum(axis=0))
        chances /= chances.sum(axis=1, keepdims=True)
        if known := [(i, row) for i, (_, row) in enumerate(found) if row is not None]:
            at, rows = np.array(known).T
            counts = self.settings.guess_weight * chances[at] + self.word_counts[rows]
            chances[at] = counts / counts.sum(axis=1, keepdims=True)
        return symbols, chances

    def to_dict(self, *, lexicon: bool = True) -> dict[str, Any]:
        data = {name: getattr(self, name) for name in self.__dataclass_fields__}
        stored = self.lexicon.to_dict() if lexicon else None
        return data | {"settings": asdict(self.settings), "lexicon": stored}

    @classmethod
    def from_dict(cls, data: dict[str, Any], lexicon: Lexicon | None = None) -> "Vocabulary":
        parts: dict[str, Any] = {
            "settings": HmmSettings(**data["settings"]),
            "lexicon": lexicon or Lexicon.from_dict(data["lexicon"]),
        }
        return cls(**data | parts)
