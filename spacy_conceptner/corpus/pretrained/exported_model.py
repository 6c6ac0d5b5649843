"""Running the teacher that `exporting.py` wrote, with ONNX Runtime and `tokenizers` alone."""

import json
import os
from collections import defaultdict
from collections.abc import Mapping

import numpy as np
from spacy.util import minibatch

from spacy_conceptner.errors import ConceptnerError, loading
from spacy_conceptner.version import DISTRIBUTION, RUNTIME_EXTRA
from .word_states import WordStates

# `teacher_ner` knows these files by the start of their names.
GRAPH, TOKENIZER, SETTINGS = "teacher.onnx", "teacher-tokenizer.json", "teacher.json"
# Pieces read at once. The layers' outputs then stay in the processor's cache.
BATCH_PIECES = 200


class ExportedModel(WordStates):
    ignores_batch = True

    def __init__(self, files: Mapping[str, bytes]) -> None:
        os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")  # read when ONNX Runtime loads
        try:
            import onnxruntime
            from tokenizers import Tokenizer
        except ImportError as error:
            raise ConceptnerError(
                f"The stored teacher needs {error.name}. Install the extra: pip install "
                f"'.[{RUNTIME_EXTRA}]' in a clone of {DISTRIBUTION}."
            ) from error
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = 1  # so a forked process can share the session
        options.enable_mem_pattern = False  # it would keep a plan for each shape
        with loading("the stored teacher", "Upgrade onnxruntime and tokenizers."):
            self._tokenizer = Tokenizer.from_buffer(files[TOKENIZER])
            self._session = onnxruntime.InferenceSession(
                files[GRAPH],
                options,
                providers=["CPUExecutionProvider"],
                disabled_optimizers=["SkipLayerNormFusion"],  # its kernel is slower than the two
            )
        self._tokenizer.no_padding()
        self._tokenizer.no_truncation()
        self._tokenizer.encode_special_tokens = True  # a "<mask>" in the text is no mask
        settings = json.loads(files[SETTINGS])
        self._opening, self._closing = settings["opening"], settings["closing"]
        self._special = dict.fromkeys(settings["special"], settings["unknown"])
        self.width, self.room = settings["width"], settings["room"]

    def _pieces(self, text: str) -> tuple[list[int], list[tuple[int, int]]]:
        encoded = self._tokenizer.encode(text, add_special_tokens=False)
        return [self._special.get(i, i) for i in encoded.ids], encoded.offsets

    def _states(self, texts: list[list[int]]) -> list[np.ndarray]:
        # A batch has one length, since padding would change the rounding.
        by_length = defaultdict(list)
        states: dict[int, np.ndarray] = {}
        for number, ids in enumerate(texts):
            by_length[len(ids)].append(number)
        for length, numbers in by_length.items():
            for batch in minibatch(numbers, max(BATCH_PIECES // length, 1)):
                rows = np.array([self._opening + texts[n] + self._closing for n in batch], np.int64)
                (framed,) = self._session.run(None, {"ids": rows})
                states.update(zip(batch, framed[:, len(self._opening) :][:, :length], strict=True))
        return [states[number] for number in range(len(texts))]
