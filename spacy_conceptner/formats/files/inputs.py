"""Refusing an output that would replace something that is read.

A function names its outputs once, with `writing`. Whatever opens a user's file under it calls
`check_inputs` first. Files are compared by identity, so links, `..` and letter case hide nothing.
"""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from spacy_conceptner.errors import ConceptnerError

Identity = tuple[int, int] | str  # device and inode, or the resolved path where there are no inodes

_outputs: ContextVar[dict[Identity, Any] | None] = ContextVar("outputs", default=None)


@contextmanager
def writing(*outputs: object) -> Iterator[None]:
    """Within the block, reading one of these paths or open files is an error."""
    found = {identity: output for output in outputs if (identity := _identity(output))}
    token = _outputs.set(found)
    try:
        yield
    finally:
        _outputs.reset(token)


def check_inputs(*inputs: object) -> None:
    """Refuse an input that is an output, lies in one, or is a folder with an output file.

    What is neither a path nor an open file, such as None or a dict of seeds, is passed over.
    """
    if not (outputs := _outputs.get()):
        return
    for given in inputs:
        for identity in _at_stake(given, outputs.values()):
            if identity in outputs:
                output, read = _name(outputs[identity]), _name(given)
                cause = "" if output == read else f", through {read}"
                raise ConceptnerError(f"{output} is also an input{cause}. Give another output.")


def _at_stake(given: object, outputs: Iterable[object]) -> Iterator[Identity | None]:
    """The files and folders that cannot be replaced without changing this input."""
    if (identity := _identity(given)) is None:
        return
    yield identity
    if isinstance(given, str | os.PathLike):
        yield from map(_identity, Path(os.path.realpath(given)).parents)
        if not all(map(_is_folder, outputs)):
            yield from map(_identity, _files_below(Path(given)))


def _is_folder(place: object) -> bool:
    return isinstance(place, str | os.PathLike) and Path(os.path.realpath(place)).is_dir()


def _files_below(top: Path) -> Iterator[Path]:
    seen = set()
    for folder, folders, files in os.walk(top, followlinks=True):
        if (identity := _identity(folder)) in seen:  # links can form a loop
            folders.clear()
        else:
            seen.add(identity)
            yield from (Path(folder, name) for name in files)


def _identity(place: Any) -> Identity | None:
    """None where nothing can be lost: for a new path, a pipe, a terminal or an empty open file."""
    try:
        if isinstance(place, str | os.PathLike):
            # As the writers resolve it: `new/../a.txt` is `a.txt` even if there is no `new`.
            path = os.path.realpath(place)
            found = Path(path).stat()
        else:
            path, found = None, os.fstat(place.fileno())
            if not found.st_size:
                return None
    except (OSError, ValueError, AttributeError):
        return None
    if not (stat.S_ISREG(found.st_mode) or stat.S_ISDIR(found.st_mode)):
        return None
    return (found.st_dev, found.st_ino) if found.st_ino else path


def _name(place: object) -> str:
    return str(place if isinstance(place, str | os.PathLike) else getattr(place, "name", place))
