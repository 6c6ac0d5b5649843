"""Replacing a whole folder, and refusing one that holds something else."""

import ctypes
import os
import shutil
import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from spacy_conceptner.errors import ConceptnerError
from .drafts import beside, flush, is_draft, reporting
from .litter import is_litter

# What in a folder belongs to an earlier output, as relative paths such as "vocab/vectors". A
# folder's own name stands for all that is in it. It may name some that are not there.
Owned = Callable[[Path], Collection[str]]

_AT_FDCWD, _RENAME_EXCHANGE = -100, 2


@contextmanager
def new_folder(target: Path, owned: Owned) -> Iterator[Path]:
    """Yield an empty folder, which replaces `target` when the block ends without an error."""
    check_output(target, owned)
    with beside(target) as (draft, final):
        draft.mkdir()
        yield draft
        for path in draft.rglob("*"):
            if path.is_file():
                flush(path)
        check_output(target, owned)  # the block may have run for an hour
        if not _exchange(draft, final):
            _swap(draft, final)


def check_output(target: Path, owned: Owned) -> None:
    """Refuse a target that holds anything but an earlier output."""
    with reporting(target):
        final = Path(os.path.realpath(target))
        # A run that was killed in the middle of `_swap` left the previous output aside.
        if not final.exists() and _aside(final).is_dir():
            _aside(final).rename(final)
        nearest = next(path for path in (final, *final.parents) if path.exists())
        if not nearest.is_dir():
            raise ConceptnerError(f"{nearest} is a file. Give a new or empty folder as the output.")
        if Path.cwd().is_relative_to(final):
            raise ConceptnerError(
                f"{target} is or holds the working directory, which cannot be replaced. "
                "Give a new folder as the output."
            )
        if final.exists() and (others := list(_others(final, set(owned(final))))):
            listed = ", ".join(others[:3]) + ", …" * (len(others) > 3)
            raise ConceptnerError(
                f"{target} holds other files ({listed}), and was left as it is. Move them, or "
                "give a new or empty folder as the output."
            )


def _others(folder: Path, owned: set[str], prefix: str = "") -> Iterator[str]:
    """The paths below the folder, at any depth, that we did not write."""
    for path in sorted(folder.iterdir()):
        name = prefix + path.name
        if name in owned or is_litter(path) or is_draft(path):
            continue
        if path.is_dir() and any(other.startswith(f"{name}/") for other in owned):
            yield from _others(path, owned, f"{name}/")
        else:
            yield name


def _exchange(one: Path, other: Path) -> bool:
    """Whether two folders changed places in one step, which most of Linux's file systems can."""
    rename = getattr(ctypes.CDLL(None), "renameat2", None) if sys.platform == "linux" else None
    if rename is None:
        return False
    return rename(_AT_FDCWD, bytes(one), _AT_FDCWD, bytes(other), _RENAME_EXCHANGE) == 0


def _swap(draft: Path, final: Path) -> None:
    """Replace the folder in two steps: the old one is moved aside until the new one is in."""
    aside = _aside(final)
    shutil.rmtree(aside, ignore_errors=True)
    try:
        with suppress(FileNotFoundError):
            final.rename(aside)
        draft.rename(final)
    finally:
        if aside.exists() and not final.exists():
            aside.rename(final)
    with suppress(FileNotFoundError):
        aside.rename(draft)  # to be removed there: half deleted, it must never be put back


def _aside(final: Path) -> Path:
    return final.parent / f".{final.name}.conceptner-previous"
