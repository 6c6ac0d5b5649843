"""A language model's states: how each word looks to it in its sentence."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_matrix

from spacy_conceptner.text.document import LINE_BREAK, Document
from .language_model import LanguageModel, ModelSource
from .packing import ROW_TOKENS, Block, Packer

# Higher layers serve the guessing of masked words more than they describe a word.
DEPTH = 8
# The layers whose states are kept, counted down from the highest that is run.
BELOW_TOP = (4, 2, 0)


class StateModel:
    def __init__(self, source: ModelSource) -> None:
        self.language_model = loaded = LanguageModel(source, DEPTH)
        self._packer, config = Packer(loaded), loaded.model.config
        loaded.speed_up(loaded.model.base_model)
        self.layers = [max(config.num_hidden_layers - below, 0) for below in BELOW_TOP]
        self.width = len(self.layers) * config.hidden_size
        marks = loaded.tokenizer("").input_ids
        self._opening, self._closing = marks[:1], marks[1:]

    def read(self, passages: list[Document]) -> np.ndarray:
        """A row for each word of the passages: the mean of its pieces' states."""
        texts: list[list[int]] = []
        words: list[int] = []
        pieces: list[int] = []
        word_count = piece_count = 0
        room = self.language_model.window - len(self._opening) - len(self._closing)
        for passage in passages:
            text, owners = _text_and_owners(passage)
            ids, offsets = self.language_model.pieces(text)
            texts += [ids[start : start + room] for start in range(0, len(ids), room)]
            for piece, (start, end) in enumerate(offsets, piece_count):
                for word in set(owners[start:end]) - {-1}:
                    words.append(word_count + word)
                    pieces.append(piece)
            word_count, piece_count = word_count + len(passage.words), piece_count + len(ids)
        shares = (1 / np.bincount(np.array(words, int))[words]).astype(np.float32)
        mean = csr_matrix((shares, (words, pieces)), shape=(word_count, piece_count))
        return mean @ self._states(texts)

    def _states(self, texts: list[list[int]]) -> np.ndarray:
        """Of all the texts' pieces, in order."""
        import torch

        states = [np.empty((0, self.width), np.float32)]
        for row in self._rows(texts):
            hidden = self._packer.read(row).hidden_states
            kept = torch.cat([hidden[layer][0] for layer in self.layers], dim=-1)
            for framed in kept.cpu().split([len(block.ids) for block in row]):
                states.append(framed[len(self._opening) : len(framed) - len(self._closing)].numpy())
        return np.concatenate(states)

    def _rows(self, texts: list[list[int]]) -> Iterator[list[Block]]:
        row: list[Block] = []
        for ids in texts:
            row.append(Block([*self._opening, *ids, *self._closing], 0, len(row)))
            if not self._packer.packs or sum(len(block.ids) for block in row) >= ROW_TOKENS:
                yield row
                row = []
        if row:
            yield row


def _text_and_owners(passage: Document) -> tuple[str, list[int]]:
    """The text, and the word of each of its characters: -1 for a space."""
    parts, owners = [], []
    for i, (word, space) in enumerate(zip(passage.words, passage.spaces, strict=True)):
        parts.append((" " if word == LINE_BREAK else word) + " " * space)
        owners += [i] * len(word) + [-1] * space
    return "".join(parts), owners
