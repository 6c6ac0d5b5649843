"""Choosing the HMM's symbols, inducing its word classes, and learning what letters say."""

from collections import Counter

import numpy as np

from ...labelling.train.views import binary_view
from ...text.casing import CAPITAL, NUMBER, case
from ...text.lexicon import Lexicon
from ..states import OUTSIDE, States
from ..vocabulary import BOUNDARY, Vocabulary, canonical, letters, word_class
from .counting import compact

# The documents that a word needs to be a symbol, without a capital and with one.
LOWER_SYMBOL = 5
CAPITAL_SYMBOL = 50
# From this many documents a word's class also says what it mostly is, such as a whole place name.
FAMILIAR = 4
# Both bound the model's size. The most frequent words are kept.
MAX_SYMBOLS = 20_000
MAX_WORDS = 200_000
# How many words' worth of smoothing a letter feature gets.
LETTER_SMOOTHING = 5.0


def normalised(counts: np.ndarray) -> np.ndarray:
    return counts / counts.sum(axis=-1, keepdims=True)


def learn_vocabulary(
    uses: Counter[tuple[str, int]], states: States, lexicon: Lexicon
) -> Vocabulary:
    """From the documents in which each word has each state. The priors are left to be counted."""
    words, counts = _count_matrix(uses, states, lexicon)
    own, rows, bases, classes = {BOUNDARY}, [], [], []
    for row, (word, total, usual) in enumerate(
        zip(words, counts.sum(axis=1).tolist(), counts.argmax(axis=1).tolist(), strict=True)
    ):
        kind = case(word)
        frequent = total >= (CAPITAL_SYMBOL if kind == CAPITAL else LOWER_SYMBOL)
        if word == BOUNDARY or (
            frequent and usual == OUTSIDE and kind != NUMBER and len(own) < MAX_SYMBOLS
        ):
            own.add(word)
            continue
        base = word_class(word, lexicon)
        rows.append(row)
        bases.append(base)
        classes.append(f"{base[:-1]} {states.name(usual)}>" if total >= FAMILIAR else base)
    symbols = [*sorted(own), *sorted(set(classes)), "<any other>"]
    number = {symbol: i for i, symbol in enumerate(symbols)}
    classed = [words[row] for row in rows]
    return Vocabulary(
        lexicon,
        symbols,
        np.zeros(0),
        classed,
        np.array([number[name] for name in classes], np.int32),
        compact(counts[rows]),
        *_letter_ratios(classed, bases, normalised(counts[rows])),
    )


def _count_matrix(
    uses: Counter[tuple[str, int]], states: States, lexicon: Lexicon
) -> tuple[list[str], np.ndarray]:
    """The words, most frequent first, and their counts by state."""
    cells = [(canonical(word, lexicon), state, n) for (word, state), n in uses.items()]
    totals: Counter[str] = Counter()
    for word, _, n in cells:
        totals[word] += n
    words = sorted(totals, key=lambda word: (-totals[word], word))[:MAX_WORDS]
    row = {word: i for i, word in enumerate(words)}
    counts = np.zeros((len(words), states.count), np.float32)
    for word, state, n in cells:
        if word in row:
            counts[row[word], state] += n
    return words, counts


def _letter_ratios(
    words: list[str], classes: list[str], shares: np.ndarray
) -> tuple[list[str], np.ndarray]:
    """How much likelier each state is for words with a feature than their classes predict."""
    distinct, rows = np.unique(classes, return_inverse=True)
    by_class = np.full((len(distinct), shares.shape[1]), 0.01)
    np.add.at(by_class, rows, shares)
    view = binary_view(map(letters, words))
    seen, foreseen = view.matrix.T @ shares, view.matrix.T @ normalised(by_class)[rows]
    smoothing = LETTER_SMOOTHING * normalised(foreseen) + 0.5
    return view.features, np.log((seen + smoothing) / (foreseen + smoothing)).astype(np.float16)
