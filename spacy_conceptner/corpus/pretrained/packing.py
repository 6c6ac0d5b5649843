"""Packing short texts into one row of a model's input, so that nothing is padded."""

from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from .language_model import LanguageModel

# A row is filled up to about this many tokens. Longer rows are slower to attend over.
ROW_TOKENS = 256


class Block(NamedTuple):
    """Tokens that attend to each other, and to those of the row's block number `sees`."""

    ids: list[int]
    position: int  # of its first token
    sees: int


class Packer:
    """Runs a model's encoder on a row of blocks. `packs` says whether it can keep them apart.

    Make it before the model is sped up, since finding that out needs exact states.
    """

    def __init__(self, language_model: LanguageModel) -> None:
        self._language_model = language_model
        self._first_position = self._find_first_position()
        self.packs = self._first_position is not None

    def read(self, blocks: list[Block]) -> Any:
        """The encoder's output for one row. Unless it `packs`, the blocks are read as one text."""
        return self._read(blocks, self._first_position)

    def _read(self, blocks: list[Block], first: int | None) -> Any:
        import torch

        inputs = {"input_ids": torch.tensor([[i for block in blocks for i in block.ids]])}
        if first is not None:
            own = np.arange(len(blocks)).repeat([len(block.ids) for block in blocks])
            sees = np.array([block.sees for block in blocks])[own]
            visible = (own[:, None] == own) | (sees[:, None] == own)
            positions = np.concatenate([b.position + np.arange(len(b.ids)) for b in blocks])
            inputs["attention_mask"] = torch.tensor(visible[None, None])
            inputs["position_ids"] = torch.tensor(first + positions[None])
        inputs = {key: value.to(self._language_model.device) for key, value in inputs.items()}
        with torch.inference_mode():
            return self._language_model.model.base_model(**inputs, output_hidden_states=True)

    def _find_first_position(self) -> int | None:
        """BERT counts positions from 0 and RoBERTa from 2. None if the model cannot be packed,
        which shows when a text beside another has other states than it has alone."""
        if getattr(self._language_model.model.config, "sliding_window", None):
            return None  # our mask would replace its window, which short texts do not show
        texts = self._language_model.tokenizer(["It is an old oak.", "We saw 12 of them."])
        blocks = [Block(ids, 0, number) for number, ids in enumerate(texts.input_ids)]
        alone = self._read(blocks[1:], None).last_hidden_state[0].cpu()
        for first in (0, 2):
            with suppress(AssertionError, RuntimeError, TypeError, ValueError, IndexError):
                beside = self._read(blocks, first).last_hidden_state[0, -len(alone) :].cpu()
                if np.allclose(beside, alone, atol=1e-3):
                    return first
        return None
