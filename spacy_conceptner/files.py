"""Output is written beside its target and moved into place, so a failure spoils nothing."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .errors import ConceptnerError


@contextmanager
def new_file(target: Path) -> Iterator[Path]:
    """Yield a path to write, which replaces `target` when the block ends without an error."""
    if target.is_dir():
        raise ConceptnerError(f"{target} is a folder. Give the name of a file to write.")
    if target.exists() and not target.is_file():
        yield target  # a pipe or a device, such as /dev/stdout, must stay what it is
        return
    with _beside(target) as (draft, final):
        draft.touch()
        yield draft
        _flush(draft)
        if final.exists():
            shutil.copymode(final, draft)
        draft.replace(final)


@contextmanager
def new_folder(target: Path, *, marker: str) -> Iterator[Path]:
    """Yield an empty folder, which replaces `target` when the block ends without an error.

    `marker` is the relative path of a file by which an earlier output of this kind is known.
    """
    check_output(target, marker=marker)
    with _beside(target) as (draft, final):
        draft.mkdir()
        yield draft
        for path in draft.rglob("*"):
            if path.is_file():
                _flush(path)
        check_output(target, marker=marker)  # the block may have run for an hour
        _swap(draft, final)


def check_output(target: Path, *, marker: str) -> None:
    """Refuse a target that holds anything but an earlier output, known by the file `marker`."""
    with _reporting(target):
        final = Path(os.path.realpath(target))
        # A run that was killed in the middle of `_swap` left the previous output aside.
        if not final.exists() and (_aside(final) / marker).is_file():
            _aside(final).rename(final)
        nearest = next(path for path in (final, *final.parents) if path.exists())
        if not nearest.is_dir():
            raise ConceptnerError(f"{nearest} is a file. Give a new or empty folder as the output.")
        if Path.cwd().is_relative_to(final):
            raise ConceptnerError(
                f"{target} is or holds the working directory, which cannot be replaced. "
                "Give a new folder as the output."
            )
        if final.exists() and any(final.iterdir()) and not (final / marker).is_file():
            raise ConceptnerError(
                f"{target} holds other files (it has no {marker}), and was left as it is. "
                "Give a new or empty folder as the output."
            )


@contextmanager
def _beside(target: Path) -> Iterator[tuple[Path, Path]]:
    """A draft's path on the target's file system, and the target with its links followed."""
    with _reporting(target):
        final = Path(os.path.realpath(target))
        final.parent.mkdir(parents=True, exist_ok=True)
        # The draft lies inside the private folder, to keep its name and ordinary permissions.
        with tempfile.TemporaryDirectory(
            prefix=f".{final.name[:50]}.",
            suffix=".partial",
            dir=final.parent,
            ignore_cleanup_errors=True,
        ) as folder:
            yield Path(folder) / final.name, final


@contextmanager
def _reporting(target: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ConceptnerError(
            f"Cannot write {target}: {error}. Check the path, its permissions and the free space."
        ) from error


def _swap(draft: Path, final: Path) -> None:
    """No portable call replaces a folder, so the old one steps aside until the new one is in."""
    aside = _aside(final)
    shutil.rmtree(aside, ignore_errors=True)
    try:
        with suppress(FileNotFoundError):
            final.rename(aside)
        draft.rename(final)
    finally:
        if aside.exists() and not final.exists():
            aside.rename(final)
    shutil.rmtree(aside, ignore_errors=True)


def _aside(final: Path) -> Path:
    return final.parent / f".{final.name}.previous"


def _flush(path: Path) -> None:
    """Without this, a power cut could keep the new name and lose the contents."""
    # Windows flushes only what is open for writing, and a copied file may be read-only.
    with suppress(PermissionError), path.open("rb+") as file:
        os.fsync(file.fileno())
