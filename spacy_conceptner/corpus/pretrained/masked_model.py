"""Asking a masked language model what kind of thing a name is."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from spacy_conceptner.text.languages import grammar_of, language_file
from .language_model import LanguageModel, ModelSource
from .packing import ROW_TOKENS, Block, Packer
from .vectors import principal_components

# The language in which the teacher is asked, and so that of its nouns.
LANG = "en"
# How many of the likeliest nouns are kept of an answer.
NOUNS = 24
# The output layer is slow to fetch from memory, so it is run on this many masks at once.
MASKS_AT_ONCE = 64
# The length to which the model's vectors of single words are reduced.
WORD_DIMENSIONS = 192


class Snippet(NamedTuple):
    """A few words of the corpus, and the names in it that are asked about."""

    text: str
    names: list[str]


class Prediction(NamedTuple):
    nouns: list[str]  # in the singular; none if the name was too long for the model
    chances: list[float]
    vector: np.ndarray  # the model's state at the mask


class MaskedModel:
    def __init__(self, source: ModelSource) -> None:
        self.language_model = loaded = LanguageModel(source)
        self.tokenizer, self.model, self.window = loaded.tokenizer, loaded.model, loaded.window
        self._opening = self.tokenizer("").input_ids[:1]
        # It follows the snippet, and the name follows it.
        probe = " " + language_file(LANG, "probe.txt").strip()
        probe = probe.replace("{mask}", self.tokenizer.mask_token)
        self._before_name = self.tokenizer(probe, add_special_tokens=False).input_ids
        self._words = self._whole_words()
        lower = {i: word.lower() for i, word in self._words.items()}
        grammar = grammar_of(LANG)
        self._nouns = {i: grammar.singular(w) for i, w in lower.items() if w not in grammar.closed}
        self._packer = Packer(loaded)
        self.packs = self._packer.packs
        loaded.speed_up(self.model.base_model)

    def word_vectors(self) -> tuple[list[str], np.ndarray]:
        """The words that have a token of their own, and their embeddings in fewer dimensions."""
        vectors = self.model.get_input_embeddings().weight.detach()[list(self._words)].cpu().numpy()
        return list(self._words.values()), principal_components(vectors, WORD_DIMENSIONS)

    def answer(self, snippets: list[Snippet]) -> Iterator[Prediction]:
        """One for each name. A snippet is read once, however many probes stand behind it."""
        blocks: list[Block] = []
        fits: list[bool] = []
        states: list[np.ndarray] = []
        for text, names in snippets:
            ids = [*self._opening, *self._encode(text)]
            context = len(blocks)
            blocks.append(Block(ids[: self.window], 0, context))  # no probe fits if this cuts
            for name in names:
                probe = [*self._before_name, *self._encode(f" {name}.")]
                fits.append(len(ids) + len(probe) <= self.window)
                if fits[-1]:
                    blocks.append(Block(probe, len(ids), context))
            if sum(len(block.ids) for block in blocks) >= ROW_TOKENS:
                states += self._at_masks(blocks)
                blocks = []
        answers = self._answers([*states, *self._at_masks(blocks)])
        nothing = Prediction([], [], np.zeros(self.model.config.hidden_size))
        return (next(answers) if fit else nothing for fit in fits)

    def _encode(self, text: str) -> list[int]:
        return self.language_model.pieces(text)[0]

    def _at_masks(self, blocks: list[Block]) -> Iterator[np.ndarray]:
        """The model's state at each probe's mask."""
        probes = [block for block in blocks if block.position]
        if self.packs:
            rows = [blocks] if probes else []
        else:
            rows = [[blocks[probe.sees], probe] for probe in probes]
        for row in rows:
            masks = [i == self.tokenizer.mask_token_id for block in row for i in block.ids]
            yield from self._packer.read(row).last_hidden_state[0].cpu().numpy()[masks]

    def _answers(self, states: list[np.ndarray]) -> Iterator[Prediction]:
        for start in range(0, len(states), MASKS_AT_ONCE):
            some = np.array(states[start : start + MASKS_AT_ONCE])
            for state, chances in zip(some, self._token_chances(some), strict=True):
                yield Prediction(*self._likeliest(chances), state)

    def _token_chances(self, states: np.ndarray) -> np.ndarray:
        """For each state, the probability of each token.

        Models differ in how their output layers are called. So the whole model is run on a
        lone mask, and these states take the place of what its encoder gives.
        """
        import torch

        device = self.language_model.device

        def replace(_module: Any, _inputs: Any, output: Any) -> None:
            output["last_hidden_state"] = torch.tensor(states[None], device=device)

        lone = self.tokenizer(self.tokenizer.mask_token, return_tensors="pt").input_ids.to(device)
        with torch.inference_mode(), self.model.base_model.register_forward_hook(replace):
            return self.model(input_ids=lone).logits[0].softmax(dim=-1).cpu().numpy()

    def _likeliest(self, chances: np.ndarray) -> tuple[list[str], list[float]]:
        nouns: Counter = Counter()
        most = min(3 * NOUNS, len(chances) - 1)
        for i in sorted(np.argpartition(-chances, most)[:most].tolist()):
            if i in self._nouns:
                nouns[self._nouns[i]] += chances[i].item()
        best = dict(nouns.most_common(NOUNS))
        return list(best), list(best.values())

    def _whole_words(self) -> dict[int, str]:
        """The word of each token that is a whole word, and does not merely continue one."""
        pieces = {i: piece for piece, i in self.tokenizer.get_vocab().items()}
        marked = any(piece.startswith("##") and piece[2:].isalpha() for piece in pieces.values())
        size = self.model.get_input_embeddings().num_embeddings
        words = {i: p if marked else p[1:] * (p[0] in "Ġ▁") for i, p in sorted(pieces.items())}
        return {i: w for i, w in words.items() if i < size and re.fullmatch("[A-Za-z]{2,}", w)}
