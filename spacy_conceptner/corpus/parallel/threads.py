"""Limiting a task to one thread.

More threads would compete with the other workers, and would sum floats in a varying order.
"""

import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from threadpoolctl import ThreadpoolController

# A worker's environment. A library reads these when it loads, which may be in the middle of a task.
ONE_THREAD = {
    f"{library}_NUM_THREADS": "1"
    for library in ("OMP", "OPENBLAS", "MKL", "BLIS", "NUMEXPR", "RAYON")
} | {"VECLIB_MAXIMUM_THREADS": "1"}


@contextmanager
def one_thread() -> Iterator[None]:
    """Limit the libraries that are loaded now, until the block ends.

    Those with one thread are left alone: a call in another thread may be about to restore them.
    """
    with ExitStack() as stack:
        torch = sys.modules.get("torch")  # it has a count of its own, which overrules OpenMP's
        if torch and torch.get_num_threads() > 1:
            stack.callback(torch.set_num_threads, torch.get_num_threads())
            torch.set_num_threads(1)
        pools = ThreadpoolController()
        wide = [pool["filepath"] for pool in pools.info() if pool["num_threads"] != 1]
        stack.enter_context(pools.select(filepath=wide).limit(limits=1))
        yield
