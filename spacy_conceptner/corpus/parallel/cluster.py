"""Running the same per-shard functions on a Dask cluster."""

import os
import pickle
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError
from functools import partial
from importlib.metadata import version
from pathlib import Path

from spacy_conceptner.errors import ConceptnerError
from .workers import Result, Task, Workers, in_order

# Seconds to wait for the scheduler, and then for its first worker.
PATIENCE = 20


def open_workers(count: int | None, scheduler: str | None) -> Workers:
    return Workers(count) if scheduler is None else Cluster(count, scheduler)


class Cluster(Workers):
    """Workers on a Dask cluster. A lost worker's tasks are run again.

    `count` only sets the threads of the queries, which run on this machine.
    """

    def __init__(self, count: int | None, scheduler: str) -> None:
        super().__init__(count)
        try:
            from distributed import Client
        except ImportError as error:
            raise ConceptnerError(
                "--scheduler needs Dask. Install the extra: pip install '.[dask]' in a clone of "
                "spacy-conceptner."
            ) from error
        try:
            self.client = Client(scheduler, timeout=PATIENCE, set_as_default=False)
        except (OSError, ValueError) as error:
            raise ConceptnerError(
                f"Cannot reach a Dask scheduler at {scheduler}: {error}. Start one with `dask "
                "scheduler`, and give the address that it prints."
            ) from error

    def __exit__(self, *_: object) -> None:
        self.client.close()

    def map(
        self, function: Callable[[Task], Result], tasks: Iterable[Task], memory: int = 0
    ) -> Iterator[Result]:
        """`memory` changes nothing here: whoever started the cluster chose its workers."""
        import dask.config
        from distributed import KilledWorker

        submit = partial(self.client.submit, pure=False)
        try:
            # A task carries its model, so that any worker can take over from a lost one.
            with dask.config.set({"distributed.admin.large-graph-warning-threshold": "1GB"}):
                width = max(len(self.client.nthreads()), 1)
                yield from in_order(submit, pickle.dumps(function), tasks, width)
        except (KilledWorker, CancelledError) as error:
            raise ConceptnerError(
                "The Dask cluster gave up: its scheduler is gone, or a task keeps killing its "
                "workers, most often for lack of memory. See their logs, and run the command again."
            ) from error

    def require_reach(self, folder: Path | None = None) -> None:
        try:
            self.client.wait_for_workers(1, timeout=PATIENCE)
        except TimeoutError as error:
            raise ConceptnerError(
                "The Dask scheduler has no worker. Start some with `dask worker ADDRESS`."
            ) from error
        ours = version("spacy-conceptner")
        releases = self.client.run(version, "spacy-conceptner", on_error="return")
        if others := [
            worker
            for worker, theirs in releases.items()
            if isinstance(theirs, ImportError) or isinstance(theirs, str) and theirs != ours
        ]:
            raise ConceptnerError(
                f"The Dask worker {others[0]} lacks spacy-conceptner {ours}. Install it there."
            )
        if folder is None:
            return
        seen = self.client.run(os.path.isdir, str(folder.resolve()), on_error="ignore")
        if blind := [worker for worker, found in seen.items() if not found]:
            raise ConceptnerError(
                f"The Dask worker {blind[0]} cannot see {folder}. Ingest into a repository that "
                "has the same path on every machine, and train from that."
            )

    def scratch_parent(self, repository: Path) -> Path:
        return repository
