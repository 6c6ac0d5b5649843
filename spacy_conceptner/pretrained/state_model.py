"""A language model's states: how each word looks to it in its sentence."""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_matrix

from ..text.document import LINE_BREAK, Document
from .language_model import LanguageModel, Source

# Higher layers serve the guessing of masked words more than they describe a word.
DEPTH = 8
# The layers whose states are kept, counted down from the highest that is run.
BELOW_TOP = (4, 2, 0)
# Pieces that are read at once. More are no faster, and take more memory.
BATCH_PIECES = 768


class StateModel:
    def __init__(self, source: Source) -> None:
        self.language_model = loaded = LanguageModel(source, DEPTH)
        self.encoder, config = loaded.model.base_model, loaded.model.config
        loaded.speed_up(self.encoder)
        self.layers = [max(config.num_hidden_layers - below, 0) for below in BELOW_TOP]
        self.width = len(self.layers) * config.hidden_size
        marks = loaded.tokenizer("").input_ids
        self._opening, self._closing = marks[:1], marks[1:]

    def read(self, passages: list[Document]) -> np.ndarray:
        """A row for each word of the passages: the mean of its pieces' states."""
        rows: list[list[int]] = []
        words: list[int] = []
        pieces: list[int] = []
        word_count = piece_count = 0
        room = self.language_model.window - len(self._opening) - len(self._closing)
        for passage in passages:
            text, owners = _text_and_owners(passage)
            ids, offsets = self.language_model.pieces(text)
            rows += [ids[start : start + room] for start in range(0, len(ids), room)]
            for piece, (start, end) in enumerate(offsets, piece_count):
                for word in set(owners[start:end]) - {-1}:
                    words.append(word_count + word)
                    pieces.append(piece)
            word_count, piece_count = word_count + len(passage.words), piece_count + len(ids)
        shares = (1 / np.bincount(np.array(words, int))[words]).astype(np.float32)
        mean = csr_matrix((shares, (words, pieces)), shape=(word_count, piece_count))
        return mean @ self._states(rows)

    def _states(self, rows: list[list[int]]) -> np.ndarray:
        """Of all the rows' pieces, in order."""
        import torch

        starts = np.cumsum([0, *map(len, rows)])
        states = np.empty((starts[-1], self.width), np.float32)
        device, first = self.language_model.device, len(self._opening)
        for batch in _batches(rows):
            framed = [[*self._opening, *rows[i], *self._closing] for i in batch]
            inputs = self.language_model.tokenizer.pad({"input_ids": framed}, return_tensors="pt")
            with torch.inference_mode():
                hidden = self.encoder(**inputs.to(device), output_hidden_states=True).hidden_states
            kept = torch.cat([hidden[layer] for layer in self.layers], dim=-1).cpu().numpy()
            for i, of_row in zip(batch, kept, strict=True):
                states[starts[i] : starts[i + 1]] = of_row[first : first + len(rows[i])]
        return states


def _text_and_owners(passage: Document) -> tuple[str, list[int]]:
    """The text, and the word of each of its characters: -1 for a space."""
    parts, owners = [], []
    for i, (word, space) in enumerate(zip(passage.words, passage.spaces, strict=True)):
        parts.append((" " if word == LINE_BREAK else word) + " " * space)
        owners += [i] * len(word) + [-1] * space
    return "".join(parts), owners


def _batches(rows: list[list[int]]) -> Iterator[list[int]]:
    """The numbers of rows of about one length, so that little is padded."""
    batch: list[int] = []
    for i in sorted(range(len(rows)), key=lambda i: len(rows[i])):
        if batch and (len(batch) + 1) * len(rows[i]) > BATCH_PIECES:
            yield batch
            batch = []
        batch.append(i)
    if batch:
        yield batch
