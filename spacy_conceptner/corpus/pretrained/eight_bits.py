"""Running a PyTorch model's linear layers in eight-bit integers, with ONNX Runtime.

This is about twice as fast on a CPU. A few of a transformer's channels are outliers, which would
leave the others hardly any of the 256 levels. So each channel is divided by a power of its
magnitude, and its weights are multiplied by the same factor, as in SmoothQuant.
"""

import os
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np
import torch

os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")  # read when ONNX Runtime loads

import onnxruntime  # noqa: E402
from onnx import TensorProto, helper, numpy_helper  # noqa: E402

# The power of a channel's size that moves into the weights, from 0 to 1.
SMOOTHING = 0.6
# On processors without VNNI, sums of larger products overflow. This is seven bits.
PORTABLE_WEIGHT = 63
_CONTRIB = "com.microsoft"


def to_eight_bits(model: Any, run_sample: Callable[[], object]) -> None:
    """Replace the linear layers that `run_sample` uses."""
    for name, sizes in channel_sizes(model, run_sample).items():
        model.set_submodule(name, _Linear(model.get_submodule(name), sizes, _largest_weight()))


def channel_sizes(model: Any, run_sample: Callable[[], object]) -> dict[str, np.ndarray]:
    """For each linear layer that `run_sample` uses, the largest input of each channel."""
    sizes: dict[str, np.ndarray] = {}

    def measure(name: str, _layer: Any, inputs: Any) -> None:
        sizes[name] = inputs[0].abs().flatten(0, -2).amax(0).numpy()

    hooks = [
        layer.register_forward_pre_hook(partial(measure, name))
        for name, layer in model.named_modules()
        if type(layer) is torch.nn.Linear
    ]
    with torch.inference_mode():
        run_sample()
    for hook in hooks:
        hook.remove()
    return sizes


def smoothed(layer: Any, sizes: np.ndarray, largest: int) -> tuple[np.ndarray, ...]:
    """The layer is about `(inputs * factors) @ weights * steps + bias`. Return those four."""
    # A small sample says little of the small channels, so those are all treated alike.
    divisors = np.maximum(sizes, 2 * np.median(sizes) + 1e-6) ** SMOOTHING
    weights, steps = rounded_rows(layer.weight.detach().numpy() * divisors, largest)
    bias = np.zeros_like(steps) if layer.bias is None else layer.bias.detach().numpy()
    return 1 / divisors, weights.T, steps, bias


def rounded_rows(rows: np.ndarray, largest: int) -> tuple[np.ndarray, np.ndarray]:
    """The rows as integers up to `largest`, and the step of each row."""
    steps = np.maximum(rows.max(axis=1), -rows.min(axis=1)) / largest + 1e-12
    levels = rows / steps[:, None]
    return np.rint(levels, out=levels).astype(np.int8), steps


@cache
def _largest_weight() -> int:
    """The largest weight whose sums do not overflow on this processor."""
    layer, ones = torch.nn.Linear(64, 64, bias=False), torch.ones(8, 64)
    torch.nn.init.ones_(layer.weight)
    sums = _Linear(layer, np.ones(64, np.float32), 127)(ones)
    return 127 if torch.allclose(sums, 64 * ones, rtol=0.01) else PORTABLE_WEIGHT


class _Linear(torch.nn.Module):
    def __init__(self, layer: Any, sizes: np.ndarray, largest: int) -> None:
        super().__init__()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = torch.get_num_threads()
        # Each layer has a session, and none may hold memory or cores while the others run.
        options.enable_cpu_mem_arena = False
        options.enable_mem_pattern = False  # a plan for each shape, which fragments the heap
        options.add_session_config_entry("session.intra_op.allow_spinning", "0")
        self.session = onnxruntime.InferenceSession(
            _graph(layer, sizes, largest), options, providers=["CPUExecutionProvider"]
        )

    def forward(self, inputs: Any) -> Any:
        (outputs,) = self.session.run(None, {"x": inputs.flatten(0, -2).numpy()})
        return torch.from_numpy(outputs).unflatten(0, inputs.shape[:-1])


def _graph(layer: Any, sizes: np.ndarray, largest: int) -> bytes:
    factors, weights, steps, bias = smoothed(layer, sizes, largest)
    constants = {"factors": factors, "weights": weights, "steps": steps, "bias": bias}
    operands = ["smooth", "weights", "steps", "", "bias"]
    graph = helper.make_graph(
        [
            helper.make_node("Mul", ["x", "factors"], ["smooth"]),
            helper.make_node("DynamicQuantizeMatMul", operands, ["y"], domain=_CONTRIB),
        ],
        "linear",
        [helper.make_tensor_value_info("x", TensorProto.FLOAT, [None, len(sizes)])],
        [helper.make_tensor_value_info("y", TensorProto.FLOAT, [None, len(steps)])],
        [numpy_helper.from_array(value, name) for name, value in constants.items()],
    )
    opsets = [helper.make_opsetid("", 17), helper.make_opsetid(_CONTRIB, 1)]
    return helper.make_model(graph, ir_version=8, opset_imports=opsets).SerializeToString()
