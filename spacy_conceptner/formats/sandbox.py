"""Converting documents in another process, so that a crash or a runaway file costs only that file.

The pools of loky and of the standard library are not used, since they cannot start inside a user's
own pool.
"""

import os
import pickle
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from . import limits
from .records import Omit, Unreadable

Converter = Callable[[Any, Omit], Any]  # a function at the top of a module


class Sandbox:
    """One process serves all the files of a corpus."""

    def __init__(self) -> None:
        self._process: Any = None

    def convert(self, converter: Converter, data: bytes | str, size: int, omit: Omit) -> Any:
        """The converter's result. `size` sets the limits. Raises `Unreadable` if it fails."""
        seconds = limits.CONVERTER_SECONDS + limits.SECONDS_PER_MB * size // 1_000_000
        memory = limits.CONVERTER_BYTES + limits.BYTES_PER_BYTE * size
        # The same modules as here, and no pool of threads in numpy, which would count as memory.
        paths = os.pathsep.join(map(str, sys.path))
        self._process = self._process or subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"},
        )
        try:
            pickle.dump((converter, data, seconds, memory), self._process.stdin)
            self._process.stdin.flush()
            result, omissions = pickle.load(self._process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            self.stop()
            raise Unreadable(
                f"converting it crashed, or took over {seconds:,} seconds or "
                f"{memory // 1_000_000:,} MB. Split it, or save it as plain text or CSV."
            ) from None
        if isinstance(result, Unreadable):
            raise result
        for cause in omissions:
            omit(cause)
        return result

    def stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.kill()
            with suppress(OSError), process:  # closes the pipes, and waits
                pass


def serve() -> None:
    """Answer requests until the parent is gone."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not land among the answers
    while True:
        converter, data, seconds, memory = pickle.load(sys.stdin.buffer)
        _cap(seconds, memory)
        omissions: list[str] = []
        pickle.dump((attempt(converter, data, omissions.append), omissions), answers)
        answers.flush()


def attempt(converter: Converter, data: bytes | str, omit: Omit) -> Any:
    """The converter's result, or else an `Unreadable`."""
    try:
        return converter(data, omit)
    except Unreadable as fault:
        return fault
    except MemoryError:
        raise
    except RecursionError:
        return Unreadable("it is nested too deeply. Save it as plain text.")
    except Exception as error:  # on a damaged file, the libraries fail in many ways
        cause = " ".join(str(error).split())[:200] or type(error).__name__
        return Unreadable(f"it is damaged or of another format ({cause}). Save it again.")


def _cap(seconds: int, memory: int) -> None:
    if sys.platform == "win32":  # which has no such limits
        return
    import resource

    caps = {
        resource.RLIMIT_CPU: int(time.process_time()) + 1 + seconds,
        resource.RLIMIT_DATA: memory,
        resource.RLIMIT_CORE: 0,
    }
    for kind, most in caps.items():
        with suppress(ValueError, OSError):  # the user's own limit is lower
            resource.setrlimit(kind, (most, resource.getrlimit(kind)[1]))
