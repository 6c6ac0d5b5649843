"""The interface through which the HMM uses an encoder or a teacher."""

from typing import Protocol

import numpy as np


class WordVectors(Protocol):
    def words(self) -> list[str]:
        """The whole words that the model has a token for, in lower case."""

    def encode(self, texts: list[str]) -> np.ndarray:
        """A vector of unit length for each."""
