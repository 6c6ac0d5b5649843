"""`names` and `contains` in the default method: they settle a name, whatever its context."""

import numpy as np

from spacy_conceptner.formats.seeds.types import OTHER, Seeds
from spacy_conceptner.text.document import normal
from spacy_conceptner.text.features.spelling import is_term, name_key, word_feature, words_of
from spacy_conceptner.text.grammar import Grammar
from ..classifier import CERTAIN


def seed_keys(seeds: Seeds, classes: list[str], grammar: Grammar) -> dict[str, int]:
    """The class of each seed name by its key: with a capital, and as a term where that fits."""
    keys = {}
    for label, kind in seeds.items():
        for name in map(normal, kind.names):
            keys[name_key(name.upper() if name.islower() else name)] = classes.index(label)
            if kind.lowercase or label == OTHER or name.islower():
                keys[grammar.singular(name.lower())] = classes.index(label)
    return keys


def with_seed_words(seeds: Seeds, classes: list[str], names: list[str]) -> dict[str, int]:
    """By key, the class of those `names` that have a word under `contains`."""
    words = _classes_of_words(seeds, classes)
    fixed = {}
    for name in names if words else ():
        if len(found := {words[word] for word in words_of(name.lower()) if word in words}) == 1:
            column = found.pop()
            if not is_term(name) or seeds[classes[column]].lowercase:
                fixed[name_key(name)] = column
    return fixed


def fixed_words(seeds: Seeds, classes: list[str]) -> dict[str, np.ndarray]:
    """Spelling weights for the seed words. They are lighter than a whole name's, which wins."""
    weights = CERTAIN / 10 * np.eye(len(classes))
    return {word_feature(word): weights[n] for word, n in _classes_of_words(seeds, classes).items()}


def _classes_of_words(seeds: Seeds, classes: list[str]) -> dict[str, int]:
    return {
        normal(word).lower(): classes.index(label)
        for label, kind in seeds.items()
        for word in kind.contains
    }
