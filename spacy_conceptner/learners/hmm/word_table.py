"""What the decoder needs to know of each word, in arrays with a row for each.

A model stores the rows of the corpus's frequent words. Other words are worked out when they are
first met, a batch's together.
"""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np
from spacy.strings import hash_string  # type: ignore[attr-defined]

from spacy_conceptner.text import looks
from spacy_conceptner.text.document import LINE_BREAK, normal
from spacy_conceptner.text.grammar import EVERYDAY, FAMILIAR, Grammar
from spacy_conceptner.text.line_breaks import line_ends
from .recutting import pieces_of
from .settings import HmmSettings
from .states import OUTSIDE, StateSpace
from .steps import grown
from .vocabulary import BOUNDARY, LEGAL_FORM, Vocabulary, is_name_like

# Beyond the stored rows. The table then starts again, which bounds a service's memory.
MAX_CACHED = 50_000

# Where a word can stand: nowhere in a name, only between two of its words, or anywhere. A student
# may overrule these, but not `NEVER`.
NEVER, NOWHERE, WITHIN, ANYWHERE = b"x-wa"
# Beside the letters of `text/looks.py`: space within a line, a single line break, and a token that
# is several words.
BLANK, ONE_BREAK, UNCUT = " ", "\n", "?"
# The rows that every table begins with.
BOUNDARY_ROW, LEGAL_FORM_ROW, REGION_ROW = range(3)
# A state's code in an address has the first of these labels that the model has.
PLACE_LABELS = ("GPE", "LOC", "LOCATION", "PLACE")

# A legal form ends the name before it. It is no name, and stands outside one with this weight.
_STRAY_FORM = 1e-4
# An unknown name stands for the code of any state. Its other readings have this weight.
_REGION, _NO_REGION = "Xyzzq", 1e-9
FIXED_WORDS = [2 * LINE_BREAK, LEGAL_FORM, _REGION]  # of those rows
_SLOTS = 1 << 19


class Words(NamedTuple):
    keys: np.ndarray  # the hash of the word in spaCy's string store
    looks: np.ndarray
    places: np.ndarray
    symbols: np.ndarray
    identities: np.ndarray  # equal for one name-like word however cased; else 0
    weights: np.ndarray  # by state: P(t | word) / P(t | symbol)


def describe(
    spellings: list[str], keys: list[int], vocabulary: Vocabulary, states: StateSpace
) -> Words:
    grammar = vocabulary.lexicon.grammar
    words = [normal(spelling) or BOUNDARY for spelling in spellings]
    canonical = list(map(vocabulary.canonical, words))
    symbols, chances = vocabulary.look_up(canonical)
    weights = chances / vocabulary.priors.take(symbols, axis=0)
    weights *= _biases(states, vocabulary.settings, vocabulary.uncased)
    within, edge = np.einsum("ws,ks->kw", chances, states.inner_and_edge).tolist()
    places = bytearray(map(partial(_place, vocabulary), canonical, within, edge))
    letters = [_look(*pair, vocabulary) for pair in zip(spellings, words, strict=True)]
    identities = [0] * len(words)
    for i, (word, symbol) in enumerate(zip(canonical, symbols.tolist(), strict=True)):
        if word == vocabulary.legal_form:
            weights[i, 1:][states.opens[1:]] = 0
            weights[i, OUTSIDE] *= _STRAY_FORM
            places[i] = ANYWHERE
        elif word == BOUNDARY or looks.is_no_name(words[i], grammar):
            places[i] = NEVER
        elif symbol == len(vocabulary.symbols) - 1 and words[i].islower() and not grammar.literal:
            # A small corpus had no such word. All states know it equally little, and those that
            # were never seen would win it.
            places[i] = NOWHERE
        elif _is_unseen_and_plain(word, symbol, vocabulary) or _lacks_evidence(word, vocabulary):
            places[i] = NOWHERE
        elif is_name_like(vocabulary.symbols[symbol]):
            identities[i] = hash_string(word)
    weights[np.frombuffer(places, np.uint8) == NOWHERE] = 1  # as in the stored rows
    return Words(
        np.array(keys, np.uint64),
        np.frombuffer("".join(letters).encode(), np.uint8),
        np.frombuffer(places, np.uint8),
        symbols,
        np.array(identities, np.uint64),
        weights,
    )


@lru_cache(maxsize=8)
def _biases(states: StateSpace, settings: HmmSettings, uncased: bool) -> np.ndarray:
    biases = np.where(states.opens_background, settings.background_weight, 1).astype(np.float32)
    biases[OUTSIDE] = settings.uncased_outside if uncased else 1
    return biases


def _place(vocabulary: Vocabulary, word: str, within: float, edge: float) -> int:
    """Where a word can stand, from its probabilities of being within a name and at its edge."""
    settings, grammar = vocabulary.settings, vocabulary.lexicon.grammar
    if edge > settings.name_chance and (
        edge > settings.plain_name_chance or vocabulary.uncased or not _is_plain(word, grammar)
    ):
        return ANYWHERE
    return WITHIN if within > settings.name_chance / 4 else NOWHERE


def _is_unseen_and_plain(word: str, symbol: int, vocabulary: Vocabulary) -> bool:
    if not vocabulary.settings.doubt_unseen:
        return False
    if symbol == len(vocabulary.symbols) - 1:
        return not any(map(str.isalpha, word))
    lexicon = vocabulary.lexicon
    return (
        vocabulary.uncased
        and is_name_like(vocabulary.symbols[symbol])
        and word not in lexicon.capitalised
        and lexicon.grammar.commonness(word) >= EVERYDAY
    )


def _lacks_evidence(word: str, vocabulary: Vocabulary) -> bool:
    """Whether it is an ordinary word that a tiny corpus never has in a name."""
    if len(vocabulary.symbols) + len(vocabulary.words) >= vocabulary.settings.few_words:
        return False
    grammar, (_, row) = vocabulary.lexicon.grammar, vocabulary.symbol(word)
    is_ordinary = _is_plain(word, grammar) or (word.istitle() and word.lower() in grammar.closed)
    return is_ordinary and (row is None or not vocabulary.word_counts[row, OUTSIDE + 1 :].any())


def _is_plain(word: str, grammar: Grammar) -> bool:
    if word.islower():
        return grammar.commonness(word) >= FAMILIAR
    return not any(map(str.isalnum, word))


def _look(spelling: str, word: str, vocabulary: Vocabulary) -> str:
    if word == LINE_BREAK and line_ends(spelling) == 1:
        return ONE_BREAK
    if word == BOUNDARY and not normal(spelling):
        return BLANK
    if not spelling.isascii() and len(pieces_of(spelling)) > 1:
        return UNCUT
    return (
        looks.abbreviation_look(word, vocabulary.lexicon.grammar)
        if vocabulary.uncased
        else looks.look(word, vocabulary.lexicon)
    )


def to_store(vocabulary: Vocabulary, states: StateSpace) -> dict[str, np.ndarray]:
    """The rows of the corpus's frequent words, without the columns that `from_stored` derives."""
    frequent = [*vocabulary.symbols, *vocabulary.words][: vocabulary.settings.ready_words]
    words = describe(frequent, list(map(hash_string, frequent)), vocabulary, states)
    with np.errstate(divide="ignore"):
        logs = np.log(words.weights[words.places != NOWHERE]).astype(np.float16)
    stored = {"keys": words.keys, "looks": words.looks, "places": words.places, "logs": logs}
    return stored | {"symbols": words.symbols.astype(np.int32), "recurs": words.identities > 0}


def from_stored(stored: dict[str, np.ndarray]) -> Words:
    keys, places, logs = stored["keys"], stored["places"], stored["logs"]
    weights = np.ones((len(keys), logs.shape[1]), np.float32)
    weights[places != NOWHERE] = np.exp(logs.astype(np.float32))
    return Words(keys, stored["looks"], places, stored["symbols"], keys * stored["recurs"], weights)


class WordTable:
    def __init__(
        self, vocabulary: Vocabulary, states: StateSpace, ready: Words | None = None
    ) -> None:
        self.vocabulary, self.states = vocabulary, states
        # Key 0 is no word's. It stands between two Docs.
        self.words = describe(FIXED_WORDS, [0] * 3, vocabulary, states)
        self.place = next((label for label in PLACE_LABELS if label in states.classes), None)
        if self.place:
            (state,) = states.of_name(1, states.classes.index(self.place))
            prior = vocabulary.priors[self.words.symbols[REGION_ROW], state]
            self.words.weights[REGION_ROW] = _NO_REGION
            self.words.weights[REGION_ROW, state] = 1 / prior
            self.words.places[REGION_ROW], self.words.identities[REGION_ROW] = ANYWHERE, 0
        self.size = len(self.words.keys)
        self._rows = {0: BOUNDARY_ROW}
        # By a key's last bits, its row. Where two keys share them, one is only in `_rows`.
        self._slots = np.zeros(_SLOTS, np.intp)
        if ready:
            self._add(ready)

    def rows(self, keys: np.ndarray, spell: Callable[[list[int]], list[str]]) -> np.ndarray:
        """The row of each key in `words`, which gains those that it lacks."""
        rows = self._slots.take(keys.view(np.int64) & (_SLOTS - 1))
        wrong = (self.words.keys.take(rows) != keys).nonzero()[0]
        if others := keys[wrong].tolist():
            if new := [key for key in dict.fromkeys(others) if key not in self._rows]:
                self._add(describe(spell(new), new, self.vocabulary, self.states))
            rows[wrong] = list(map(self._rows.__getitem__, others))
        return rows

    def _add(self, new: Words) -> None:
        start, end = self.size, self.size + len(new.keys)
        if end > len(self.words.keys):
            self.words = Words(*(grown(column, end) for column in self.words))
        for column, values in zip(self.words, new, strict=True):
            column[start:end] = values
        slots = self._slots.data
        for row, key in enumerate(new.keys.tolist(), start):
            self._rows[key] = row
            if not slots[key % _SLOTS]:  # the earlier and so likely the more frequent word keeps it
                slots[key % _SLOTS] = row
        self.size = end
