"""What the decoder needs to know of each word, worked out once and then fetched as arrays."""

from collections.abc import Callable

import numpy as np
from spacy.strings import hash_string  # type: ignore[attr-defined]

from ..text.document import normal
from .states import OUTSIDE, States
from .vocabulary import Vocabulary, canonical, is_name_like

MAX_CACHED = 200_000

# Where a word can stand. BLANK is space within a line, which the HMM does not see.
BLANK, NOWHERE, WITHIN, ANYWHERE = range(4)


class WordTable:
    def __init__(self, vocabulary: Vocabulary, states: States) -> None:
        self.vocabulary = vocabulary
        self.inner = ~(states.opens | states.closes)
        self.record = np.dtype(
            [
                ("weights", np.float32, states.count),
                ("symbol", np.int32),
                ("place", np.int32),
                ("identity", np.uint64),  # equal for one name-like word however cased; else 0
            ]
        )
        self._cache: dict[int, bytes] = {}

    def look_up(self, keys: list[int], spell: Callable[[int], str]) -> np.ndarray:
        """A record for each key, which is the hash of a word in spaCy's string store."""
        if len(self._cache) > MAX_CACHED:
            self._cache = {}
        cache = self._cache
        for key in [key for key in keys if key not in cache]:
            cache[key] = self._describe(normal(spell(key)))
        return np.frombuffer(b"".join(map(cache.__getitem__, keys)), self.record)

    def _describe(self, word: str) -> bytes:
        if not word:
            return bytes(self.record.itemsize)
        vocabulary = self.vocabulary
        symbol, chances = vocabulary.look_up(word)
        within = chances @ self.inner
        if 1 - chances[OUTSIDE] - within > vocabulary.settings.name_chance:
            place = ANYWHERE
        else:
            place = WITHIN if within > vocabulary.settings.name_chance / 4 else NOWHERE
        identity = (
            hash_string(canonical(word, vocabulary.lexicon))
            if is_name_like(vocabulary.symbols[symbol])
            else 0
        )
        weights = chances / vocabulary.priors[symbol]
        return np.array((weights, symbol, place, identity), self.record).tobytes()
