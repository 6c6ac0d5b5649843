"""Pooling the hidden states of word pieces into those of words, without PyTorch."""

from abc import ABC, abstractmethod

import numpy as np
from scipy.sparse import csr_matrix

from spacy_conceptner.text.document import LINE_BREAK, Document


class WordStates(ABC):
    width: int  # of a state
    room: int  # the pieces that fit the model's window, beside its opening and closing tokens
    ignores_batch = False  # whether a passage has exactly the same states beside any others

    def read(self, passages: list[Document]) -> np.ndarray:
        """A row for each word of the passages: the mean of its pieces' states."""
        texts: list[list[int]] = []
        words: list[int] = []
        pieces: list[int] = []
        word_count = piece_count = 0
        for passage in passages:
            text, owners = _text_and_owners(passage)
            ids, offsets = self._pieces(text)
            texts += [ids[start : start + self.room] for start in range(0, len(ids), self.room)]
            for piece, (start, end) in enumerate(offsets, piece_count):
                for word in set(owners[start:end]) - {-1}:
                    words.append(word_count + word)
                    pieces.append(piece)
            word_count, piece_count = word_count + len(passage.words), piece_count + len(ids)
        shares = (1 / np.bincount(np.array(words, int))[words]).astype(np.float32)
        mean = csr_matrix((shares, (words, pieces)), shape=(word_count, piece_count))
        return mean @ np.concatenate([np.empty((0, self.width), np.float32), *self._states(texts)])

    @abstractmethod
    def _pieces(self, text: str) -> tuple[list[int], list[tuple[int, int]]]:
        """The ids of the text's pieces, and their offsets."""

    @abstractmethod
    def _states(self, texts: list[list[int]]) -> list[np.ndarray]:
        """For each text, a row for each of its pieces."""


def _text_and_owners(passage: Document) -> tuple[str, list[int]]:
    """The text, and the word of each of its characters: -1 for a space."""
    parts, owners = [], []
    for i, (word, space) in enumerate(zip(passage.words, passage.spaces, strict=True)):
        parts.append((" " if word == LINE_BREAK else word) + " " * space)
        owners += [i] * len(word) + [-1] * space
    return "".join(parts), owners
