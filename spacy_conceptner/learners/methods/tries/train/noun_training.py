"""Learning which capitalised words are nouns, by EM between "name" and "non-entity".

Only the seeds are known at first. The words most like them in spelling and context start as names,
and all others as non-entities.
"""

from collections import Counter
from dataclasses import replace

import numpy as np
from scipy.special import expit, logit

from spacy_conceptner.text.casing import CAPITAL, LOWER, case, opens_sentence
from ..known import NameMatcher
from ..nouns import Nouns, capitalised, contexts_of
from ..settings import TrieSettings
from ..text import DEPTHS, TrieText
from ..trie import LEAST_NON_ENTITY, name_odds
from .graph import Side, links_of


def learn_nouns(
    texts: list[TrieText], seeds: frozenset[str], settings: TrieSettings
) -> Nouns | None:
    """Returns None unless so many words have a capital that nouns must have one too."""
    counts = Counter(
        word
        for text in texts
        for i, word in enumerate(text.words)
        if case(word) == LOWER or (case(word) == CAPITAL and not opens_sentence(text.document, i))
    )
    total, capitals = counts.total(), sum(n for w, n in counts.items() if case(w) == CAPITAL)
    if total <= settings.few_words or capitals <= settings.max_capitals * total:
        return None
    ordinary = frozenset(
        word for word, n in counts.items() if case(word) == LOWER and n >= counts[word.title()]
    )
    uses: list[tuple[str, tuple[str, str]]] = []
    for text in texts:
        places = capitalised(text, ordinary)
        uses += zip((text.words[i] for i in places), contexts_of(text, places), strict=True)
    # The last word of a longer seed may be a noun, as in "Deutsche Bank", but seldom is.
    given = sorted({word for seed in seeds if case(word := seed.split()[-1]) == CAPITAL})
    if not given:
        return None
    words = list(dict.fromkeys(given + [word for word, _ in uses]))
    smoothing = replace(settings, inherited=settings.noun_inherited)
    sides = [
        Side.build(links, [], 3, depth, smoothing)
        for links, depth in zip(links_of(words, uses, 0, ordinary), DEPTHS, strict=True)
    ]

    is_seed = np.arange(len(words)) < len(given)
    likeness = _evidence(sides, is_seed.astype(float), settings.least_likeness)
    odds = likeness - np.quantile(likeness, 1 - settings.first_names)
    for _ in range(settings.noun_rounds):
        chances = np.where(is_seed, 1, expit(odds))
        odds = _evidence(sides, chances) + logit(chances.mean())
    tries = [side.trie(_masses(chances)) for side in sides]
    by_word = dict(zip(words, odds.round(1).tolist(), strict=True))
    prior = float(logit(chances.mean()))
    return Nouns(tries, by_word, prior, ordinary, NameMatcher(seeds), settings)


def _masses(chances: np.ndarray) -> np.ndarray:
    """Each word's distribution over "name", "questionable" (always 0) and "non-entity"."""
    others = np.maximum(1 - chances, LEAST_NON_ENTITY)
    return np.column_stack([chances, np.zeros(len(chances)), others])


def _evidence(sides: list[Side], chances: np.ndarray, least: float = 0.0) -> np.ndarray:
    """For each word, the log of how far the other words raise its odds of being a name."""
    masses, evidence = _masses(chances), np.zeros((len(chances), 1))
    for side in sides:
        lift = name_odds(side.opinions(masses)) / name_odds(side.roots(masses))
        evidence += side.pooled(np.log((lift + least) / (1 + least))[:, None], len(chances))
    return evidence[:, 0]
