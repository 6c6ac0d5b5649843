"""A process of its own for the libraries that convert documents.

They have no limits of their own, and some are native code. Here a file that makes one run away or
crash costs a message and not the run. One process serves all the files of a corpus. Each request
is a line of JSON and the file's bytes; each item of the answer is a line of JSON.
"""

import json
import os
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from importlib import import_module
from typing import IO, Any

from spacy_conceptner.errors import ConceptnerError
from . import limits
from .records import Omission, Unreadable

Converter = Callable[[bytes], Iterator[Any]]  # a function at the top of a module

_SERVE = f"from {__name__} import serve; serve()"


class Sandbox:
    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def convert(self, converter: Converter, data: bytes, packed_size: int) -> Iterator[Any]:
        """What the converter yields for the data. Raises `Unreadable` if it fails."""
        size = min(len(data), packed_size)  # compression buys no time
        seconds = limits.CONVERTER_SECONDS + limits.SECONDS_PER_MB * size // 1_000_000
        memory = limits.CONVERTER_BYTES + limits.BYTES_PER_BYTE * size
        request = [converter.__module__, converter.__name__, len(data), seconds, memory]
        requests, answers = self._pipes()
        is_ready = False
        try:
            with suppress(OSError):  # it died, which reading shows
                requests.write(json.dumps(request).encode() + b"\n")
                requests.write(data)
                requests.flush()
            while (line := answers.readline()).endswith(b"\n"):
                kind, value = json.loads(line)
                if kind in ("item", "omission"):
                    yield value if kind == "item" else Omission(value)
                    continue
                is_ready = True
                if kind == "fault":
                    raise Unreadable(value)
                return
            raise Unreadable(
                f"converting it crashed, or took over {seconds:,} seconds or "
                f"{memory // 1_000_000:,} MB. Split it, or save it as plain text or CSV."
            )
        finally:
            if not is_ready:
                self.stop()

    def stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.kill()
            with suppress(OSError), process:  # closes the pipes, and waits
                pass

    def _pipes(self) -> tuple[IO[bytes], IO[bytes]]:
        if self._process is None:
            # The same modules as here, and no pool of threads in numpy, which openpyxl imports.
            paths = os.pathsep.join(map(str, sys.path))
            try:
                self._process = subprocess.Popen(
                    [sys.executable, "-P", "-c", _SERVE],
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                    env=os.environ | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"},
                )
            except OSError as error:
                raise ConceptnerError(
                    f"Cannot start {sys.executable} to convert documents: {error}. Convert them "
                    "to plain text first."
                ) from None
        assert self._process.stdin and self._process.stdout
        return self._process.stdin, self._process.stdout


def serve() -> None:
    """Answer requests until the parent is gone."""
    requests, answers = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what a library prints must not land among the answers
    while line := requests.readline():
        module, name, size, seconds, memory = json.loads(line)
        _cap(seconds, memory)
        converter = getattr(import_module(module), name)
        for answer in answers_of(converter, requests.read(size)):
            answers.write(json.dumps(answer).encode() + b"\n")
        answers.flush()


def answers_of(converter: Converter, data: bytes) -> Iterator[tuple[str, Any]]:
    try:
        for item in converter(data):
            yield ("omission", item.cause) if isinstance(item, Omission) else ("item", item)
    except Unreadable as fault:
        yield "fault", str(fault)
    except MemoryError:
        raise
    except RecursionError:
        yield "fault", "it is nested too deeply. Save it as plain text."
    except Exception as error:  # on a damaged file, the libraries fail in many ways
        cause = " ".join(str(error).split())[:200] or type(error).__name__
        yield "fault", f"it is damaged or of another format ({cause}). Save it again."
    else:
        yield "end", None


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
