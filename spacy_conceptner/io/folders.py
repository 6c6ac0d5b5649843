"""From the paths that a user names to the files to read."""

import gzip
import warnings
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from ..errors import ConceptnerError, ConceptnerWarning
from .encodings import is_binary

STDIN = Path("-")
HEAD_BYTES = 4096
BINARY_FORMATS = (".parquet", ".spacy")


def find_files(paths: Iterable[str | Path]) -> list[Path]:
    """The named files, and those below the named folders in sorted order. `-` is standard input.

    Hidden and binary files in a folder are passed over, with a warning that lists them.
    """
    files: list[Path] = []
    passed_over: list[str] = []
    for path in map(Path, paths):
        try:
            if path == STDIN:
                files.append(path)
            elif path.is_dir():
                files.extend(_walk(path, passed_over, seen=set()))
            else:
                path.stat()
                files.append(path)
        except OSError as error:
            raise ConceptnerError(
                f"Cannot read {error.filename or path}: {error.strerror}. Check the path."
            ) from None
    warn_passed_over(passed_over)
    return files


def is_hidden(name: str) -> bool:
    """Whether the system or an office program made this file for itself."""
    return name.startswith((".", "~$")) or name.lower() in ("__macosx", "desktop.ini")


def warn_passed_over(names: list[str], shown: int = 10) -> None:
    if names:
        more = f" and {len(names) - shown:,} more" if len(names) > shown else ""
        warnings.warn(
            f"Passed over hidden or binary files: {', '.join(names[:shown])}{more}.",
            ConceptnerWarning,
            stacklevel=3,
        )


def _walk(folder: Path, passed_over: list[str], seen: set[Path]) -> Iterator[Path]:
    if folder.resolve() in seen:  # links can form a loop
        return
    seen.add(folder.resolve())
    for path in sorted(folder.iterdir(), key=lambda path: path.name):
        if is_hidden(path.name):
            passed_over.append(str(path))
        elif path.is_dir():
            yield from _walk(path, passed_over, seen)
        elif path.is_file() and _may_hold_text(path):
            yield path
        else:
            passed_over.append(str(path))


def _may_hold_text(path: Path) -> bool:
    name = path.name.lower()
    if name.removesuffix(".gz").endswith((".zip", *BINARY_FORMATS)):
        return True
    try:
        with gzip.open(path) if name.endswith(".gz") else path.open("rb") as file:
            return not is_binary(file.read(HEAD_BYTES))
    except (gzip.BadGzipFile, EOFError, zlib.error):
        return True  # damaged, which reading it will report
