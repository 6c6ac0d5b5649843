"""From the paths that a user names to the files to read."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from spacy_conceptner.errors import ConceptnerError
from .extensions import HEAD_BYTES, suffix_of
from .files import check_inputs
from .run import warn_passed_over

STDIN = Path("-")

_PAGES = (".html", ".htm")
# What browsers add to a saved page's name, in several languages, for the folder of its parts.
_PARTS_OF = re.compile(r"(.+)[_.-](files|Dateien|fichiers|archivos|arquivos|bestanden|file|filer)")


def find_files(paths: Iterable[str | Path]) -> list[Path]:
    """The named files, and those below the named folders in sorted order. `-` is standard input.

    Hidden files and the parts of saved pages are passed over, with a warning that lists them.
    So are models and repositories, in silence.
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
    check_inputs(*(file for file in files if file != STDIN))  # now, and not after hours of work
    warn_passed_over(passed_over)
    return files


def is_hidden(name: str) -> bool:
    """Whether the system or an office program made this file for itself."""
    return name.startswith((".", "~$")) or name.lower() in ("__macosx", "desktop.ini")


def _walk(folder: Path, passed_over: list[str], seen: set[Path]) -> Iterator[Path]:
    if folder.resolve() in seen:  # links can form a loop
        return
    seen.add(folder.resolve())
    only_pages = _is_of_saved_page(folder)
    for path in sorted(folder.iterdir(), key=lambda path: path.name):
        if is_hidden(path.name) or (only_pages and _is_page_resource(path)):
            passed_over.append(str(path))
        elif path.is_dir():
            if not _is_output(path):
                yield from _walk(path, passed_over, seen)
        elif path.is_file():
            yield path
        else:
            passed_over.append(str(path))


def _is_of_saved_page(folder: Path) -> bool:
    page = _PARTS_OF.fullmatch(folder.name)
    return bool(page and any(folder.with_name(page[1] + suffix).is_file() for suffix in _PAGES))


def _is_page_resource(path: Path) -> bool:
    """Scripts and styles are saved under any name. Only frames and documents hold text."""
    return path.is_file() and suffix_of(path.name) not in (*_PAGES, ".pdf", ".docx")


def _is_output(folder: Path) -> bool:
    """Whether `train` or `ingest` wrote the folder, as after `ingest . --output repository`."""
    if all((folder / name).exists() for name in ("config.cfg", "meta.json", "vocab")):
        return True
    if not (manifest := folder / "repository.json").is_file():
        return False
    with manifest.open("rb") as file:
        head = file.read(HEAD_BYTES)
    return all(key in head for key in (b'"format"', b'"parser"', b'"shards"'))
