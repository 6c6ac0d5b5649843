"""States without a teacher: a word's spelling and its habits in the corpus.

Each feature has a fixed random direction, and a word's state is the sum of its features'. They
know far less than a language model's, but let a user's examples correct the first learner.
"""

import re
from collections.abc import Iterator
from functools import cache
from zlib import crc32

import numpy as np

from spacy_conceptner.text.lexicon import Lexicon
from ..proofreader import LEVELS

WIDTH = 768
# A feature's direction is a row of a random table, chosen by its hash.
DIRECTIONS = 2**14
_REPEATED = re.compile(r"(.)\1+")


def word_inputs(words: list[str], lexicon: Lexicon) -> np.ndarray:
    """A row of bytes a word."""
    numbers: dict[str, int] = {}
    rows = [numbers.setdefault(word, len(numbers)) for word in words]
    table = np.zeros((len(numbers), WIDTH), np.int8)
    for word, number in numbers.items():
        hashes = [crc32(feature.encode(errors="replace")) for feature in _features(word, lexicon)]
        state = _directions()[[each % DIRECTIONS for each in hashes]].sum(axis=0)
        table[number] = (state * LEVELS).clip(-127, 127)
    return table[rows]


def _features(word: str, lexicon: Lexicon) -> Iterator[str]:
    lower = word.lower()
    shape = "".join(map(_shape, word))
    yield from (f"word {lower}", f"as written {word}", f"case {shape[:1]}")
    yield "shape " + _REPEATED.sub(r"\1\1", shape)
    yield from (f"prefix {lower[:3]}", f"suffix {lower[-2:]}", f"suffix {lower[-4:]}")
    yield f"commonness {lexicon.grammar.commonness(lower) // 2}"
    for habit in ("lowly", "nouns", "verbs", "adjectives", "given_names", "heads", "demonyms"):
        if lower in getattr(lexicon, habit):
            yield habit


def _shape(letter: str) -> str:
    if letter.isalpha():
        return "X" if letter.isupper() else "x"
    return "0" if letter.isdigit() else letter


@cache
def _directions() -> np.ndarray:
    return np.random.default_rng(0).integers(0, 2, (DIRECTIONS, WIDTH), np.int8) * 2 - 1
