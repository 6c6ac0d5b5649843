"""Computing a language model's hidden states for each word of a sentence."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from .language_model import LanguageModel, ModelSource
from .packing import ROW_TOKENS, Block, Packer
from .word_states import WordStates

# Higher layers serve the guessing of masked words more than they describe a word.
DEPTH = 8
# The layers whose states are kept, counted down from the highest that is run.
BELOW_TOP = (4, 2, 0)


def kept_layers(config: Any) -> list[int]:
    return [max(config.num_hidden_layers - below, 0) for below in BELOW_TOP]


class StateModel(WordStates):
    def __init__(self, source: ModelSource) -> None:
        self.language_model = loaded = LanguageModel(source, DEPTH)
        self._packer, config = Packer(loaded), loaded.model.config
        loaded.speed_up(loaded.model.base_model)
        self.layers = kept_layers(config)
        self.width, self.room = len(self.layers) * config.hidden_size, loaded.room
        self._opening, self._closing = loaded.opening, loaded.closing

    def _pieces(self, text: str) -> tuple[list[int], list[tuple[int, int]]]:
        return self.language_model.pieces(text)

    def _states(self, texts: list[list[int]]) -> list[np.ndarray]:
        import torch

        states = []
        for row in self._rows(texts):
            hidden = self._packer.read(row).hidden_states
            kept = torch.cat([hidden[layer][0] for layer in self.layers], dim=-1)
            for framed in kept.cpu().split([len(block.ids) for block in row]):
                states.append(framed[len(self._opening) : len(framed) - len(self._closing)].numpy())
        return states

    def _rows(self, texts: list[list[int]]) -> Iterator[list[Block]]:
        row: list[Block] = []
        for ids in texts:
            row.append(Block([*self._opening, *ids, *self._closing], 0, len(row)))
            if not self._packer.packs or sum(len(block.ids) for block in row) >= ROW_TOKENS:
                yield row
                row = []
        if row:
            yield row
