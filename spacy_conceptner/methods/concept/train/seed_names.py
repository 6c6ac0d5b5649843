"""`names` and `contains` in the default method: they settle a name, whatever its context."""

import numpy as np

from ....features.spelling import pooling_key, word_feature, words_of
from ....seeds.types import Seeds
from ....text.document import normal

# The score of a name that the seeds settle, which no context outweighs.
CERTAIN = 1000.0


def fixed_names(seeds: Seeds, classes: list[str], names: list[str]) -> dict[str, int]:
    """By pooling key, the class of each seed name and of those `names` that have a seed word."""
    words = _classes_of_words(seeds, classes)
    fixed = {}
    for name in names if words else ():
        if len(found := {words[word] for word in words_of(name.lower()) if word in words}) == 1:
            fixed[pooling_key(name)] = found.pop()
    return fixed | {
        pooling_key(normal(name)): classes.index(label)
        for label, kind in seeds.items()
        for name in kind.names
    }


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
