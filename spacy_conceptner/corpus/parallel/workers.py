"""Running one function over many shards, here or in other processes, with results in order."""

import gc
import os
import pickle
import sys
import tempfile
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor
from contextlib import contextmanager, suppress
from functools import lru_cache
from itertools import chain, islice
from pathlib import Path
from typing import Any, Self, TypeVar

import loky
import psutil
from tqdm import tqdm

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.text.collector import collector_paused
from .memory import available_memory
from .threads import ONE_THREAD, one_thread

Task = TypeVar("Task")
Result = TypeVar("Result")

# loky takes 300 MB of growth for a leak, and restarts the worker. A parser grows by more.
_NO_RESTARTS = {"LOKY_MAX_MEMORY_LEAK_SIZE": "1e12"}
# After so many tasks the workers end. The work that follows on such a corpus needs their memory,
# and new workers hold only what the next pass needs: after ingest, not even spaCy.
MANY_TASKS = 100
# A Dask worker may have several threads, and the tasks share a parser and its caches.
_one_task = threading.Lock()


class Workers:
    """A pool that starts when there is first more than one task, and stops with its `with`."""

    def __init__(self, count: int | None = None) -> None:
        if count is not None and count < 1:
            raise ConceptnerError(f"--workers is {count}. Give 1 or more, or leave it out.")
        self.count = count or loky.cpu_count()
        self._executor: Executor | None = None
        self._width = 0  # the executor's number of processes
        self._other_threads = set(threading.enumerate())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def stop(self) -> None:
        """End this machine's worker processes. The next `map` starts new ones."""
        if self._executor is not None:
            self._executor.shutdown(kill_workers=True)  # type: ignore[call-arg]
            self._executor = None
            # loky leaves this thread to free its semaphores. Cut short by exit, it warns of a leak.
            for thread in set(threading.enumerate()) - self._other_threads:
                if thread.name == "QueueFeederThread" and thread.is_alive():
                    thread.join(timeout=2)  # it may be stuck on a task for a killed worker

    def map(
        self, function: Callable[[Task], Result], tasks: Iterable[Task], memory: int = 0
    ) -> Iterator[Result]:
        """Like `map`, and as lazy: only a few tasks are read ahead of their results.

        `memory` is the bytes that a worker needs for these tasks. No more workers run than fit.
        """
        tasks = iter(tasks)
        first = list(islice(tasks, 2))
        width = 1 if len(first) < 2 else self._fitting(memory)
        if width == 1:
            for task in chain(first, tasks):
                yield _on_one_thread(function, task)
            return
        if self._executor is None or self._width != width:
            self.stop()
            # loky's processes, unlike the standard library's, need no `__main__` guard in scripts.
            self._executor = loky.ProcessPoolExecutor(
                width,
                initializer=_start_worker,
                initargs=(os.getpid(),),
                env=_NO_RESTARTS | ONE_THREAD,
            )
            self._width = width
        with tempfile.TemporaryDirectory(prefix="conceptner-") as folder:
            # A function may carry a whole model, which is too large to send with each task.
            packed = Path(folder, "function")
            packed.write_bytes(pickle.dumps(function))
            results = in_order(self._executor.submit, packed, chain(first, tasks), width)
            done = 0
            try:
                for result in results:
                    done += 1
                    yield result
            except BrokenExecutor as error:
                raise ConceptnerError(
                    "A worker process died, most often for lack of memory. Run the command again "
                    "with fewer --workers."
                ) from error
        if done >= MANY_TASKS:
            self.stop()

    def _fitting(self, memory: int) -> int:
        if not memory or available_memory() >= self.count * memory:
            return self.count
        self.stop()  # idle workers still hold what an earlier pass loaded
        return min(self.count, max(1, available_memory() // memory))

    def require_reach(self, folder: Path | None = None) -> None:
        """Fail unless there are workers, and all see this folder, as those of one machine do."""

    def scratch_parent(self, repository: Path) -> Path | None:
        """Where temporary files for the workers go. None is the system's own place for them."""
        return None


def in_order(
    submit: Callable[..., Any], packed: bytes | Path, tasks: Iterable[Any], width: int
) -> Iterator[Any]:
    """Keep `width` workers busy through `submit`, which returns a future.

    `packed` is the function's pickle, or a file that has it. A worker unpacks it only once.
    """
    running: deque[Any] = deque()
    for task in tasks:
        running.append(submit(_run, packed, task))
        if len(running) > 2 * width:
            yield running.popleft().result()
    while running:
        yield running.popleft().result()


def _run(packed: bytes | Path, task: object) -> object:
    with _one_task:
        return _on_one_thread(_unpacked(packed), task)


@lru_cache(maxsize=1)
def _unpacked(packed: bytes | Path) -> Callable:
    return pickle.loads(packed.read_bytes() if isinstance(packed, Path) else packed)


def _on_one_thread(function: Callable[[Task], Result], task: Task) -> Result:
    with one_thread(), collector_paused():
        return function(task)


@contextmanager
def seldom_collected() -> Iterator[None]:
    """Run the garbage collector seldom, for work that is too long to pause it."""
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


def _start_worker(parent: int) -> None:
    # tqdm's own lock is a semaphore, which a killed worker would leak with a warning.
    tqdm.set_lock(threading.RLock())
    threading.Thread(target=_end_with_parent, args=(parent,), daemon=True).start()


def _end_with_parent(parent: int) -> None:
    """End this worker when its parent is gone, even if that was killed outright."""
    if sys.platform == "win32":  # where an orphan keeps its parent's id
        with suppress(psutil.NoSuchProcess):
            psutil.Process(parent).wait()
    else:
        while os.getppid() == parent:
            time.sleep(0.5)
    os._exit(1)
