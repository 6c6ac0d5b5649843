"""Asking a masked language model what kind of thing a name is."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from ..text.languages import grammar_of, language_file
from .language_model import LanguageModel, Source
from .vectors import principal_components

# The language in which the teacher is asked, and so that of its nouns.
LANG = "en"
# How many of the likeliest nouns are kept of an answer.
NOUNS = 24
# Snippets are laid side by side up to this many tokens. Longer rows are slower to attend over.
ROW_TOKENS = 256
# The length to which the model's vectors of single words are reduced.
WORD_DIMENSIONS = 192


class Snippet(NamedTuple):
    """A few words of the corpus, and the names in it that are asked about."""

    text: str
    names: list[str]


class Answer(NamedTuple):
    nouns: list[str]  # in the singular; none if the name was too long for the model
    chances: list[float]
    vector: np.ndarray  # the model's state at the mask


class _Block(NamedTuple):
    """Tokens that see each other, and the block numbered `sees`."""

    ids: list[int]
    position: int
    sees: int


class MaskedModel:
    def __init__(self, source: Source) -> None:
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
        self._first_position = self._find_first_position()
        self.packs = self._first_position is not None
        loaded.speed_up(self.model.base_model)  # after that test, which needs exact answers

    def word_vectors(self) -> tuple[list[str], np.ndarray]:
        """The words that have a token of their own, and their embeddings in fewer dimensions."""
        vectors = self.model.get_input_embeddings().weight.detach()[list(self._words)].cpu().numpy()
        return list(self._words.values()), principal_components(vectors, WORD_DIMENSIONS)

    def answer(self, snippets: list[Snippet]) -> Iterator[Answer]:
        """One for each name. A snippet is read once, however many probes stand behind it."""
        blocks: list[_Block] = []
        fits: list[bool] = []
        for text, names in snippets:
            ids = [*self._opening, *self._encode(text)]
            context = len(blocks)
            blocks.append(_Block(ids[: self.window], 0, context))  # no probe fits if this cuts
            for name in names:
                probe = [*self._before_name, *self._encode(f" {name}.")]
                fits.append(len(ids) + len(probe) <= self.window)
                if fits[-1]:
                    blocks.append(_Block(probe, len(ids), context))
            if sum(len(block.ids) for block in blocks) >= ROW_TOKENS:
                yield from self._answers(blocks, fits)
                blocks, fits = [], []
        yield from self._answers(blocks, fits)

    def _encode(self, text: str) -> list[int]:
        return self.language_model.pieces(text)[0]

    def _answers(self, blocks: list[_Block], fits: list[bool]) -> Iterator[Answer]:
        probes = [block for block in blocks if block.position]
        if not self.packs:
            rows = [self._forward([blocks[probe.sees], probe], None) for probe in probes]
        else:
            rows = [self._forward(blocks, self._first_position)] if probes else []
        answers = (
            Answer(*self._likeliest(p), v) for row in rows for v, p in zip(*row, strict=True)
        )
        nothing = Answer([], [], np.zeros(self.model.config.hidden_size))
        return (next(answers) if fit else nothing for fit in fits)

    def _likeliest(self, chances: np.ndarray) -> tuple[list[str], list[float]]:
        nouns: Counter = Counter()
        most = min(3 * NOUNS, len(chances) - 1)
        for i in sorted(np.argpartition(-chances, most)[:most].tolist()):
            if i in self._nouns:
                nouns[self._nouns[i]] += chances[i].item()
        best = dict(nouns.most_common(NOUNS))
        return list(best), list(best.values())

    def _forward(self, blocks: list[_Block], first: int | None) -> tuple[np.ndarray, np.ndarray]:
        """At each mask: the model's state, and the probability of each token."""
        import torch

        ids = torch.tensor([[i for block in blocks for i in block.ids]])
        inputs = {"input_ids": ids}
        if first is not None:
            own = np.arange(len(blocks)).repeat([len(block.ids) for block in blocks])
            sees = np.array([block.sees for block in blocks])[own]
            visible = (own[:, None] == own) | (sees[:, None] == own)
            positions = np.concatenate([b.position + np.arange(len(b.ids)) for b in blocks])
            inputs["attention_mask"] = torch.tensor(visible[None, None])
            inputs["position_ids"] = torch.tensor(first + positions[None])
        inputs = {key: value.to(self.language_model.device) for key, value in inputs.items()}
        masks, states = inputs["input_ids"][0] == self.tokenizer.mask_token_id, []

        def keep_masks(_module: Any, _inputs: Any, output: Any) -> None:
            # The output layer costs as much as all others together, so it sees the masks alone.
            output["last_hidden_state"] = output["last_hidden_state"][:, masks]
            states.append(output["last_hidden_state"][0])

        with torch.inference_mode(), self.model.base_model.register_forward_hook(keep_masks):
            chances = self.model(**inputs).logits[0].softmax(dim=-1)
        return states[0].cpu().numpy(), chances.cpu().numpy()

    def _find_first_position(self) -> int | None:
        """BERT counts positions from 0 and RoBERTa from 2. None if the model cannot be packed,
        which shows when a probe beside another does not answer as it does alone."""
        probes = [[*self._opening, *self._before_name, *self._encode(n)] for n in (" oak", " 12")]
        blocks = [_Block(ids, 0, number) for number, ids in enumerate(probes)]
        alone = self._forward(blocks[1:], None)[0]
        for first in (0, 2):
            with suppress(RuntimeError, TypeError, ValueError, IndexError):
                if np.allclose(self._forward(blocks, first)[0][1:], alone, atol=1e-3):
                    return first
        return None

    def _whole_words(self) -> dict[int, str]:
        """The word of each token that is a whole word, and does not merely continue one."""
        pieces = {i: piece for piece, i in self.tokenizer.get_vocab().items()}
        marked = any(piece.startswith("##") and piece[2:].isalpha() for piece in pieces.values())
        size = self.model.get_input_embeddings().num_embeddings
        words = {i: p if marked else p[1:] * (p[0] in "Ġ▁") for i, p in sorted(pieces.items())}
        return {i: w for i, w in words.items() if i < size and re.fullmatch("[A-Za-z]{2,}", w)}
