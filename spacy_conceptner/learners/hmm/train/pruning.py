"""Most bigrams, such as "they said", are in no stretch that the decoder looks at.

Only their sums are stored. That changes no probability that is used, and the model loads faster.
"""

import numpy as np

from ..backoff import Bigrams, Idle
from ..states import OUTSIDE, StateSpace
from ..vocabulary import Vocabulary, is_class
from ..word_table import ANYWHERE, WITHIN, describe
from .counting import compact


def set_idle_aside(
    bigrams: Bigrams, vocabulary: Vocabulary, states: StateSpace
) -> tuple[Bigrams, Idle]:
    symbols, (before, symbol, state_before, state, times) = vocabulary.symbols, bigrams
    places = describe(symbols, [0] * len(symbols), vocabulary, states).places
    named = (places == ANYWHERE) | np.array([is_class(each) for each in symbols])
    inner = places == WITHIN
    needed = named[before] | named[symbol] | (inner[before] & inner[symbol])
    idle = ~needed & (state_before == OUTSIDE) & (state == OUTSIDE)
    sums = ((before, times * idle), (before, idle), (symbol, times * idle))
    return (
        Bigrams(*(column[~idle] for column in bigrams)),
        Idle(*(compact(np.bincount(keys, counts, len(symbols))) for keys, counts in sums)),
    )
