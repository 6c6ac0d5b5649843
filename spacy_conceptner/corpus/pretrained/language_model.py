"""Loading a masked language model with `transformers`, for a CPU or a GPU."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from typing import Any, NamedTuple

from spacy_conceptner.errors import ConceptnerError, loading

CPU = "cpu"
_PACKAGES = ("torch", "transformers")
# The extra has had these only since format 3, so an older install runs in full floats.
_EIGHT_BIT_PACKAGES = ("onnx", "onnxruntime")
# Any text will do: it only shows which of the model's channels are large.
_SAMPLE = (
    'On 3 May, Dr. Ann Lee (of Acme Inc.) said: "We flew to Oslo, and it rained!" Other cities, '
    "such as Lima, had 25% more sun in 2019; nobody knows why."
)


class UnloadableError(ConceptnerError):
    """The model or its runtime is not to be had on this machine."""


class ModelSource(NamedTuple):
    """Which model, and where it runs."""

    name: str  # on Hugging Face, or a folder
    revision: str | None
    device: str = CPU


class LanguageModel:
    def __init__(self, source: ModelSource, most_layers: int | None = None) -> None:
        """The layers above `most_layers` are not loaded."""
        require_extra()
        import transformers

        name, self.device = source.name, check_device(source.device)
        options: dict[str, Any] = {"revision": source.revision, "trust_remote_code": False}
        with loading(f"the teacher {name}", how_to_get(name), UnloadableError), _quietly():
            config = transformers.AutoConfig.from_pretrained(name, **options)
            if most_layers and config.num_hidden_layers > most_layers:
                _keep_layers(config, most_layers)
            self.tokenizer = transformers.AutoTokenizer.from_pretrained(name, **options)
            self.model, report = transformers.AutoModelForMaskedLM.from_pretrained(
                name, config=config, output_loading_info=True, dtype="float32", **options
            )
        if report["missing_keys"] or self.tokenizer.mask_token is None:
            raise ConceptnerError(
                f"The model {name} has no trained head for masked words, so it cannot teach. Name "
                "a masked language model, on Hugging Face or in a folder, or use --teacher default."
            )
        if not self.tokenizer.is_fast:
            raise ConceptnerError(
                f"The tokenizer of {name} does not say where its tokens are in the text, so the "
                "model cannot teach. Name a model with a fast tokenizer, or use --teacher default."
            )
        self.model.eval().to(self.device)
        positions = config.max_position_embeddings - 2  # RoBERTa does not use two
        self.window = min(self.tokenizer.model_max_length, positions)
        marks = self.tokenizer("").input_ids
        self.opening, self.closing = marks[:1], marks[1:]
        self.room = self.window - len(marks)
        self._special = set(self.tokenizer.all_special_ids)

    def pieces(self, text: str) -> tuple[list[int], list[tuple[int, int]]]:
        """The model's tokens for a text, and their offsets. A "<mask>" in it is no mask."""
        encoded = self.tokenizer(
            text,
            add_special_tokens=False,
            split_special_tokens=True,
            return_offsets_mapping=True,
            verbose=False,
        )
        # XLM-R's vocabulary has its special tokens as plain pieces too.
        unknown = self.tokenizer.unk_token_id
        ids = [unknown if i in self._special else i for i in encoded.input_ids]
        return ids, encoded.offset_mapping

    def speed_up(self, part: Any) -> None:
        """On a CPU, run this part of the model in eight bits from now on."""
        if self.device == CPU and all(map(find_spec, _EIGHT_BIT_PACKAGES)):
            from .eight_bits import to_eight_bits

            to_eight_bits(part, lambda: self.run_sample(part))

    def run_sample(self, part: Any) -> None:
        ids = self.tokenizer(_SAMPLE, return_tensors="pt", verbose=False).input_ids
        part(input_ids=ids[:, : self.window])


def _keep_layers(config: Any, count: int) -> None:
    """Drop the upper layers, also from any setting that has a value for each layer."""
    for key, value in config.to_dict().items():
        if isinstance(value, list) and len(value) == config.num_hidden_layers:
            setattr(config, key, value[:count])
    config.num_hidden_layers = count


def check_device(device: str) -> str:
    if device != CPU:
        require_extra()
        import torch

        with loading(f"PyTorch on the device '{device}'", "Set --device to cpu, cuda or mps."):
            torch.ones(1, device=device).cpu()
    return device


def use_one_thread() -> None:
    """A forked process must, since PyTorch would wait there for the threads of its parent."""
    require_extra()
    import torch

    torch.set_num_threads(1)


def how_to_get(name: str) -> str:
    if os.path.isdir(name):  # noqa: PTH112 - a name need not be a valid path
        return "Name the folder of a masked language model, with its tokenizer."
    return (
        "It is downloaded from Hugging Face on first use. Check the name and the network, or copy "
        "it from another machine's Hugging Face cache."
    )


def require_extra() -> None:
    """Check that the extra is installed, without importing it, which takes seconds."""
    if missing := [name for name in _PACKAGES if not find_spec(name)]:
        raise UnloadableError(
            f"The teacher needs {missing[0]}. Install the extra: pip install '.[teacher]' in a "
            "clone of spacy-conceptner."
        )


@contextmanager
def _quietly() -> Iterator[None]:
    """Keep `transformers` from printing a bar and a table of unused weights in every worker, and
    from asking the hub to convert old weights. A download still shows its progress."""
    from transformers import logging

    os.environ.setdefault("DISABLE_SAFETENSORS_CONVERSION", "1")
    verbosity = logging.get_verbosity()
    hook = logging.set_tqdm_hook(lambda bar, args, kwargs: bar(*args, **kwargs | {"disable": True}))
    logging.set_verbosity_error()
    try:
        yield
    finally:
        logging.set_verbosity(verbosity)
        logging.set_tqdm_hook(hook)
