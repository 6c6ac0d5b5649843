"""Running a pass of the teacher on the workers, each of which holds one model at a time."""

import gc
from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from ..parallel.workers import Result, Task, Workers
from .language_model import CPU, ModelSource

Model = TypeVar("Model")

# What a worker needs for a model of the default's size, in bytes.
WORKER_MEMORY = 1_600_000_000

_held: dict[tuple[object, ModelSource], Any] = {}


def loaded(kind: Callable[[ModelSource], Model], source: ModelSource) -> Model:
    if (kind, source) not in _held:
        _release()
        _held[kind, source] = kind(source)
    return _held[kind, source]


def run_tasks(
    workers: Workers, source: ModelSource, function: Callable[[Task], Result], tasks: Iterable[Task]
) -> Iterator[Result]:
    """This machine's GPU is used by this process alone. A cluster's workers each use their own."""
    here = source.device != CPU and type(workers) is Workers
    try:
        yield from map(function, tasks) if here else workers.map(function, tasks, WORKER_MEMORY)
    finally:
        _release()
        workers.stop()  # they hold the model, and what follows needs the memory


def _release() -> None:
    if _held:
        _held.clear()
        gc.collect()  # a model has cycles, and training seldom collects
