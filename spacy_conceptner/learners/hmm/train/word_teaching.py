"""What a pretrained encoder knows of single words, as extra counts for the HMM's lowest level.

A regression from a word's vector to its states is fitted on the corpus's words. It then speaks for
every word that the encoder has a token for, so "Barbados" is a place though the corpus lacks it.
"""

import warnings
from dataclasses import replace
from typing import Any

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LogisticRegression

from spacy_conceptner.corpus.pretrained.words import WordVectors
from ..vocabulary import Vocabulary

# A word is learned from if it is in this many documents, in the states that have this share.
MIN_DOCUMENTS = 2
MIN_SHARE = 0.1
# Inverse regularisation, and the optimiser's steps.
C = 5.0
STEPS = 60


def teach_words(vocabulary: Vocabulary, encoder: WordVectors) -> Vocabulary:
    """With the encoder's words and counts added. Each word keeps the symbol that it had."""
    ordinary = vocabulary.lexicon.lowly | {symbol.lower() for symbol in vocabulary.symbols}
    spelt = [vocabulary.canonical(word.title()) for word in encoder.words() if word not in ordinary]
    taught = list(dict.fromkeys(spelt))
    words = list(dict.fromkeys([*vocabulary.words, *taught]))
    row = {word: i for i, word in enumerate(words)}
    rows, new = [row[word] for word in taught], words[len(vocabulary.words) :]
    counts = np.pad(vocabulary.word_counts.astype(np.float32), ((0, len(new)), (0, 0)))
    totals = counts[rows].sum(axis=1, keepdims=True)
    shares = counts[rows] / np.maximum(totals, 1)
    examples, states = np.nonzero((shares > MIN_SHARE) & (totals >= MIN_DOCUMENTS))
    if len(set(states)) < 2:
        return vocabulary
    vectors, model = encoder.encode(taught), _logistic_regression(C, solver="lbfgs", max_iter=STEPS)
    with warnings.catch_warnings(action="ignore", category=ConvergenceWarning):
        model.fit(vectors[examples], states, shares[examples, states])
    counts[np.ix_(rows, model.classes_)] += (
        vocabulary.settings.encoder_weight * model.predict_proba(vectors)
    )
    symbols = np.array([vocabulary.symbol(word)[0] for word in words], np.int32)
    halved = counts.clip(max=np.finfo(np.float16).max).astype(np.float16)  # half the size
    return replace(vocabulary, words=words, word_symbols=symbols, word_counts=halved)


def _logistic_regression(c: float, **options: Any) -> LogisticRegression:
    """`c` is the inverse regularisation. From 1.10, scikit-learn takes `alpha` = 1 / c instead."""
    strength = {"alpha": 1 / c} if "alpha" in LogisticRegression().get_params() else {"C": c}
    return LogisticRegression(**strength, **options)
