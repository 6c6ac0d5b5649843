"""Exporting the teacher to ONNX, with its weights and word vectors in eight-bit integers."""

import json
import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
import torch
from torch.onnx.ops import symbolic

from .eight_bits import PORTABLE_WEIGHT, channel_sizes, rounded_rows, smoothed
from .exported_model import GRAPH, SETTINGS, TOKENIZER
from .language_model import CPU, LanguageModel, ModelSource
from .state_model import DEPTH, kept_layers

OPSET = 20
_ZERO = 128  # the byte that stands for an input of 0


def export(source: ModelSource) -> dict[str, bytes]:
    """The files of an `ExportedModel`."""
    loaded = LanguageModel(source._replace(device=CPU), DEPTH)
    base, config, tokenizer = loaded.model.base_model, loaded.model.config, loaded.tokenizer
    for name, sizes in channel_sizes(base, lambda: loaded.run_sample(base)).items():
        base.set_submodule(name, _ExportedLinear(base.get_submodule(name), sizes))
    if type(words := base.get_input_embeddings()) is torch.nn.Embedding:
        base.set_input_embeddings(_ExportedEmbedding(words))
    layers, any_size = kept_layers(config), torch.export.Dim.DYNAMIC
    with _quietly():
        program = torch.onnx.export(
            _Layers(base, layers).eval(),
            (torch.full((2, 9), tokenizer.mask_token_id),),
            dynamic_shapes={"ids": {0: any_size, 1: any_size}},
            opset_version=OPSET,
            dynamo=True,
            verbose=False,
        )
    graph = program.model_proto
    for node in graph.graph.node:
        node.ClearField("metadata_props")  # stack traces, with the paths of this machine
    settings = {
        "opening": loaded.opening,
        "closing": loaded.closing,
        "special": tokenizer.all_special_ids,
        "unknown": tokenizer.unk_token_id,
        "room": loaded.room,
        "width": len(layers) * config.hidden_size,
    }
    return {
        GRAPH: graph.SerializeToString(),
        TOKENIZER: tokenizer.backend_tokenizer.to_str().encode(),
        SETTINGS: json.dumps(settings).encode(),
    }


class _Layers(torch.nn.Module):
    def __init__(self, base: Any, layers: list[int]) -> None:
        super().__init__()
        self.base, self.layers = base, layers

    def forward(self, ids: Any) -> Any:
        hidden = self.base(input_ids=ids, output_hidden_states=True).hidden_states
        return torch.cat([hidden[layer] for layer in self.layers], dim=-1)


class _ExportedEmbedding(torch.nn.Module):
    def __init__(self, layer: Any) -> None:
        super().__init__()
        levels, steps = rounded_rows(layer.weight.detach().numpy(), 127)
        self.levels, self.steps = _constants(levels, steps[:, None])

    def forward(self, ids: Any) -> Any:
        look_up = torch.nn.functional.embedding
        return look_up(ids, self.levels).float() * look_up(ids, self.steps)


class _ExportedLinear(torch.nn.Module):
    """Each token is rounded on a scale of its own. ONNX Runtime's dynamic quantisation has one
    scale for the whole input, with which a text's states would depend on its batch."""

    def __init__(self, layer: Any, sizes: np.ndarray) -> None:
        super().__init__()
        parts = _constants(*smoothed(layer, sizes, PORTABLE_WEIGHT))
        self.factors, self.weights, self.steps, self.bias = parts
        self.one, self.zero = _constants(np.ones((), np.float32), np.array(_ZERO, np.uint8))

    def forward(self, inputs: Any) -> Any:
        rows = (inputs * self.factors).flatten(0, -2)
        scales = rows.abs().amax(1) / 127 + 1e-12
        operands = rows, scales, self.zero.expand(scales.shape)
        levels = symbolic(
            "QuantizeLinear", operands, {"axis": 0}, dtype=torch.uint8, shape=rows.shape
        )
        sums = symbolic(
            "com.microsoft::MatMulIntegerToFloat",
            (levels, self.weights, self.one, self.steps, self.zero),
            dtype=torch.float32,
            shape=(rows.shape[0], len(self.steps)),
            version=1,
        )
        return (sums * scales[:, None]).unflatten(0, inputs.shape[:-1]) + self.bias


def _constants(*arrays: np.ndarray) -> list[Any]:
    return [torch.nn.Buffer(torch.from_numpy(array.copy())) for array in arrays]


@contextmanager
def _quietly() -> Iterator[None]:
    """The exporter warns of its own internals, and of packages that the teacher does not need."""
    logger = logging.getLogger("torch.onnx")
    level = logger.level
    logger.setLevel(logging.ERROR)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    finally:
        logger.setLevel(level)
