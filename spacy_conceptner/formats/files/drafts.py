"""Drafts beside their target, and replacing one file with its draft."""

import glob
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock

from spacy_conceptner.errors import ConceptnerError
from .litter import is_litter

SUFFIX = ".partial"

_LOCK, _DRAFTS = "lock", "draft"


@contextmanager
def new_file(target: Path) -> Iterator[Path]:
    """Yield a path to write, which replaces `target` when the block ends without an error."""
    if target.is_dir():
        raise ConceptnerError(f"{target} is a folder. Give the name of a file to write.")
    if target.exists() and not target.is_file():
        yield target  # a pipe or a device, such as /dev/stdout, must stay what it is
        return
    with beside(target) as (draft, final):
        draft.touch()
        yield draft
        flush(draft)
        if final.exists():
            shutil.copymode(final, draft)
        draft.replace(final)


@contextmanager
def beside(target: Path) -> Iterator[tuple[Path, Path]]:
    """A draft's path on the target's file system, and the target with its links followed."""
    with reporting(target), ExitStack() as stack:
        final = Path(os.path.realpath(target))
        final.parent.mkdir(parents=True, exist_ok=True)
        prefix = f".{final.name[:50]}."
        _remove_abandoned(final.parent, prefix)
        folder = stack.enter_context(_private_folder(final.parent, prefix))
        with suppress(OSError, NotImplementedError):  # some network drives have no locks
            stack.enter_context(FileLock(folder / _LOCK))
        # The draft lies inside the private folder, to keep its name and ordinary permissions.
        (folder / _DRAFTS).mkdir()
        yield folder / _DRAFTS / final.name, final


def is_draft(path: Path) -> bool:
    """Whether this is a private folder of `beside`, in use or left by a killed run."""
    named = path.name.startswith(".") and path.name.endswith(SUFFIX)
    if not (named and path.is_dir()):
        return False
    return all(part.name in (_LOCK, _DRAFTS) or is_litter(part) for part in path.iterdir())


@contextmanager
def reporting(target: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise ConceptnerError(
            f"Cannot write {target}: {error}. Check the path, its permissions and the free space."
        ) from error


def flush(path: Path) -> None:
    """Force the file to disk, or a power cut could keep its new name and lose its contents."""
    # Windows flushes only what is open for writing, and a copied file may be read-only.
    with suppress(PermissionError), path.open("rb+") as file:
        os.fsync(file.fileno())


@contextmanager
def _private_folder(parent: Path, prefix: str) -> Iterator[Path]:
    """A temporary folder that only its owner can open.

    `tempfile` will not do: on Windows, a file made in its folders stays private after a move.
    """
    folder = parent / f"{prefix}{secrets.token_hex(6)}{SUFFIX}"
    folder.mkdir()
    try:
        with suppress(OSError):  # some drives have no modes
            folder.chmod(folder.stat().st_mode & ~0o077)  # which Windows ignores
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _remove_abandoned(parent: Path, prefix: str) -> None:
    """Remove the drafts of killed runs. A living writer holds the lock beside its draft."""
    for drafts in list(parent.glob(f"{glob.escape(prefix)}*{SUFFIX}/{_DRAFTS}")):
        with suppress(OSError, NotImplementedError):
            with FileLock(drafts.parent / _LOCK, blocking=False):
                pass
            shutil.rmtree(drafts.parent)
