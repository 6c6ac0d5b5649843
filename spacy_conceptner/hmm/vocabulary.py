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

from ..features.spelling import unshouted, word_kind
from ..text import english
from ..text.casing import CAPITAL, LOWER, case
from ..text.document import LINE_BREAK
from ..text.lexicon import Lexicon
from .features import FEATURES, token_feature
from .settings import FORMAT_1, HmmSettings

# Also stands before and after every text.
BOUNDARY = "."


def canonical(word: str, lexicon: Lexicon) -> str:
    return BOUNDARY if word == LINE_BREAK else unshouted(word, lexicon)


def is_class(symbol: str) -> bool:
    return symbol.startswith("<") and " " in symbol


def is_name_like(symbol: str) -> bool:
    """Whether the symbol's words tend to keep their class throughout a document."""
    return symbol.startswith("<capital ")


def symbol_feature(symbol: str) -> int:
    """The paper's token feature of a word, or of a class's typical word."""
    if is_class(symbol):
        symbol = "Xx" if is_name_like(symbol) else "x" if symbol.startswith("<lower ") else "."
    return FEATURES.index(token_feature(symbol))


def word_class(word: str, lexicon: Lexicon) -> str:
    """The class of a word that the corpus says little about. No word can be spelled like one."""
    lower, kind = word.lower(), case(word)
    if kind == CAPITAL:
        if lower in english.closed() and not word.isupper():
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
        ending = next((e for e in ("ed", "ing", "ly", "s") if lower.endswith(e)), "")
        return f"<lower {'particle' if lower in english.words('name_particles') else ending}>"
    return f"<other {token_feature(word)}>"


def letters(word: str) -> list[str]:
    """Its length, beginnings and endings, apart for each case."""
    kind, lower = case(word), word.lower()
    if word.isupper():
        return [f"{kind}#{min(len(word), 8)}", f"{kind}>{word[-1]}", f"{kind}<{word[0]}"]
    return [
        f"{kind}={min(len(word), 12)}",
        *(f"{kind}>{lower[-n:]}" for n in (1, 2, 3, 4) if len(lower) > n),
        *(f"{kind}<{lower[:n]}" for n in (2, 3, 4) if len(lower) > n),
    ]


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

    @cached_property
    def _rows(self) -> list[dict[str, int]]:
        lists = (self.symbols, self.words, self.letter_features)
        return [dict(zip(items, range(len(items)), strict=True)) for items in lists]

    def symbol(self, word: str) -> tuple[int, int | None]:
        """The word's symbol, and its row among `words` if it has one."""
        symbols, words, _ = self._rows
        word = canonical(word, self.lexicon)
        if word in symbols:
            return symbols[word], None
        if word in words:
            return int(self.word_symbols[words[word]]), words[word]
        return symbols.get(word_class(word, self.lexicon), len(symbols) - 1), None

    def look_up(self, word: str) -> tuple[int, np.ndarray]:
        """The word's symbol, and P(t | word)."""
        symbol, row = self.symbol(word)
        prior = self.priors[symbol]
        if not is_class(self.symbols[symbol]):
            return symbol, prior
        features = [row for row in map(self._rows[2].get, letters(word)) if row is not None]
        guess = prior * np.exp(
            self.settings.letter_weight * self.letter_ratios[features].sum(0, np.float32)
        )
        chances = guess * (self.settings.guess_weight / guess.sum())
        if row is not None:
            chances = chances + self.word_counts[row]
        return symbol, chances / chances.sum()

    def to_dict(self) -> dict[str, Any]:
        data = {name: getattr(self, name) for name in self.__dataclass_fields__}
        return data | {"settings": asdict(self.settings), "lexicon": self.lexicon.to_dict()}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Vocabulary":
        parts: dict[str, Any] = {
            "settings": HmmSettings(**data["settings"]) if "settings" in data else FORMAT_1,
            "lexicon": Lexicon.from_dict(data["lexicon"]),
        }
        return cls(**data | parts)
