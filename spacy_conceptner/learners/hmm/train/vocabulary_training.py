"""Choosing the HMM's symbols, inducing its word classes, and learning what letters say."""

from collections.abc import Callable
from functools import partial
from itertools import repeat

import numpy as np

from spacy_conceptner.text.casing import CAPITAL, NUMBER, case
from spacy_conceptner.text.lexicon import Lexicon
from ...labelling.train.views import binary_view
from ..settings import HmmSettings
from ..states import OUTSIDE, StateSpace
from ..vocabulary import BOUNDARY, Vocabulary, canonical, letters, uncased_class, word_class
from .counting import compact
from .shard_counts import Uses


def normalised(counts: np.ndarray) -> np.ndarray:
    return counts / counts.sum(axis=-1, keepdims=True)


def learn_vocabulary(
    uses: Uses,
    states: StateSpace,
    lexicon: Lexicon,
    settings: HmmSettings,
    *,
    uncased: bool,
) -> Vocabulary:
    """The vocabulary, from how many documents have each word in each state. Priors come later."""
    words, counts = _count_matrix(
        uses,
        partial(canonical, lexicon=lexicon, uncased=uncased, recase=settings.recase),
        settings.max_words,
    )
    own, rows, bases, classes = {BOUNDARY}, [], [], []
    for row, (word, total, usual) in enumerate(
        zip(words, counts.sum(axis=1).tolist(), counts.argmax(axis=1).tolist(), strict=True)
    ):
        kind = case(word)
        frequent = total >= (settings.capital_symbol if kind == CAPITAL else settings.lower_symbol)
        ordinary = frequent and usual == OUTSIDE
        if word == BOUNDARY or (ordinary and kind != NUMBER and len(own) < settings.max_symbols):
            own.add(word)
            continue
        base = (
            uncased_class(word, lexicon, rare=total < 2) if uncased else word_class(word, lexicon)
        )
        rows.append(row)
        # Letters must tell names from other words, which they cannot learn from classes that do.
        bases.append(uncased_class(word, lexicon, rare=True) if uncased else base)
        familiar = settings.induced_classes and total >= settings.familiar
        classes.append(f"{base[:-1]} {states.name(usual)}>" if familiar else base)
    symbols = [*sorted(own), *sorted(set(classes)), "<any other>"]
    number = {symbol: i for i, symbol in enumerate(symbols)}
    classed = [words[row] for row in rows]
    return Vocabulary(
        settings,
        lexicon,
        symbols,
        np.zeros(0),
        classed,
        np.array([number[name] for name in classes], np.int32),
        compact(counts[rows]),
        *_letter_ratios(classed, bases, normalised(counts[rows]), settings.letter_smoothing),
        uncased,
    )


def _count_matrix(
    uses: Uses, spell: Callable[[str], str], most: int
) -> tuple[list[str], np.ndarray]:
    """The words, most frequent first, and their counts by state."""
    spelt = [list(map(spell, of_state)) for of_state in uses]
    totals: dict[str, int] = {}
    for spellings, of_state in zip(spelt, uses, strict=True):
        for word, n in zip(spellings, of_state.values(), strict=True):
            totals[word] = totals.get(word, 0) + n
    words = sorted(sorted(totals), key=totals.__getitem__, reverse=True)[:most]
    row = {word: i for i, word in enumerate(words)}
    counts = np.zeros((len(words) + 1, len(uses)), np.float32)  # the last row takes rarer words
    for state, spellings in enumerate(spelt):
        rows = np.fromiter(map(row.get, spellings, repeat(len(words))), int)
        counts[:, state] = np.bincount(rows, list(uses[state].values()), len(counts))
    return words, counts[:-1]


def _letter_ratios(
    words: list[str], classes: list[str], shares: np.ndarray, worth: float
) -> tuple[list[str], np.ndarray]:
    """How much likelier each state is for words with a feature than their classes predict."""
    distinct, rows = np.unique(classes, return_inverse=True)
    by_class = np.full((len(distinct), shares.shape[1]), 0.01)
    np.add.at(by_class, rows, shares.astype(float))  # much faster with equal types
    view = binary_view(map(letters, words))
    seen, foreseen = view.matrix.T @ shares, view.matrix.T @ normalised(by_class)[rows]
    smoothing = worth * normalised(foreseen) + 0.5
    return view.features, np.log((seen + smoothing) / (foreseen + smoothing)).astype(np.float16)
