"""How a student's scores join those of the HMM."""

import numpy as np

from ..network import layers
from ..network.layers import PLACES, WordScores
from .settings import HmmSettings
from .states import OUTSIDE, StateSpace
from .word_table import ANYWHERE, NEVER, NOWHERE

# The network's place for each of a class's four states.
_PLACES = [layers.ONLY, layers.FIRST, layers.INNER, layers.LAST]
# The lowest log probability. It keeps the products along a path within the range of floats.
_FLOOR = -15


def places(own: np.ndarray, outputs: np.ndarray, settings: HmmSettings) -> np.ndarray:
    """Where each word can stand in a name: as the HMM has it, unless the student is sure."""
    odds = outputs[:, 1:PLACES].max(axis=1) - outputs[:, layers.OUTSIDE]
    result = np.where((odds > settings.student_opens) & (own != NEVER), np.uint8(ANYWHERE), own)
    result[odds < settings.student_closes] = NOWHERE
    return result


def factors(outputs: np.ndarray, states: StateSpace) -> np.ndarray:
    """The student's probability of each of the HMM's states, a row a word."""
    scores = WordScores.of(outputs)
    result = np.empty((len(outputs), states.count), np.float32)
    result[:, OUTSIDE] = scores.places[:, layers.OUTSIDE]
    named = scores.classes[:, :, None] + scores.places[:, None, _PLACES]
    result[:, 1:] = named.reshape(len(outputs), -1)
    return np.exp(np.maximum(result, _FLOOR))
