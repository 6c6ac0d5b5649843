"""A pretrained text encoder, run with ONNX Runtime. Only training with `--encoder` loads one."""

import os
from collections import defaultdict
from pathlib import Path

import numpy as np
from spacy.util import minibatch
from tqdm import tqdm

from spacy_conceptner.errors import ConceptnerError, loading
from .vectors import unit_rows

MODEL_FILES = ("onnx/model.onnx", "model.onnx")
TOKENIZER_FILE = "tokenizer.json"
BATCH = 128
MAX_TOKENS = 32


class Encoder:
    def __init__(self, name: str) -> None:
        """`name` is a folder, or a model on Hugging Face."""
        os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")  # read when ONNX Runtime loads
        try:
            import onnxruntime
            from tokenizers import Tokenizer
        except ImportError as error:
            raise ConceptnerError(
                f"--encoder needs {error.name}. Install the extra: pip install '.[encoder]' in a "
                "clone of spacy-conceptner."
            ) from error
        self._vectors: dict[tuple[int, ...], np.ndarray] = {}
        model, tokenizer = _find(name, MODEL_FILES), _find(name, (TOKENIZER_FILE,))
        with loading(f"the encoder {name}", "Get it again."):
            self.tokenizer = Tokenizer.from_file(str(tokenizer))
            self.tokenizer.no_padding()
            self.tokenizer.enable_truncation(MAX_TOKENS)
            self.session = onnxruntime.InferenceSession(model, providers=["CPUExecutionProvider"])

    def words(self) -> list[str]:
        """The whole words that the encoder has a token for, in lower case."""
        pieces = (piece.lstrip("▁Ġ") for piece in self.tokenizer.get_vocab())
        return sorted({piece.lower() for piece in pieces if piece.isalpha()})

    def encode(self, texts: list[str]) -> np.ndarray:
        """A vector of unit length for each text: the mean of its tokens'."""
        by_length: dict[int, dict[tuple[int, ...], None]] = defaultdict(dict)
        keys = [tuple(self.tokenizer.encode(text).ids) for text in texts]
        for ids in keys:
            if ids not in self._vectors:
                by_length[len(ids)][ids] = None
        # A batch has one length, so that nothing is padded.
        batches = [batch for same in by_length.values() for batch in minibatch(same, size=BATCH)]
        for batch in tqdm(batches, "Encoding names", unit=" batches", mininterval=1):
            self._vectors.update(zip(batch, self._encode(np.array(batch, np.int64)), strict=True))
        return np.array([self._vectors[ids] for ids in keys])

    def _encode(self, ids: np.ndarray) -> np.ndarray:
        inputs = {
            "input_ids": ids,
            "attention_mask": np.ones_like(ids),
            "token_type_ids": np.zeros_like(ids),
        }
        wanted = {given.name: inputs[given.name] for given in self.session.get_inputs()}
        vectors = self.session.run(None, wanted)[0].mean(axis=1)
        return unit_rows(vectors)


def _find(name: str, choices: tuple[str, ...]) -> Path:
    cause = "it is not there"
    for choice in choices:
        if Path(name).is_dir():
            if (Path(name) / choice).is_file():
                return Path(name) / choice
            continue
        from huggingface_hub import hf_hub_download

        try:
            return Path(hf_hub_download(name, choice))
        except Exception as error:  # the hub's own errors, and those of its HTTP client
            cause = str(error).strip().partition("\n")[0]
    raise ConceptnerError(
        f"Cannot get {choices[0]} of the encoder {name}: {cause}. Name a folder or a Hugging Face "
        f"model with an ONNX export and {TOKENIZER_FILE}, such as Xenova/all-MiniLM-L6-v2."
    )
