"""The files that file managers leave in any folder."""

from pathlib import Path

_NAMES = {".DS_Store", "Thumbs.db", "desktop.ini"}


def is_litter(path: Path) -> bool:
    """On other systems' drives and in archives, macOS keeps a file's attributes in `._NAME`."""
    return path.name in _NAMES or (path.name.startswith("._") and path.is_file())


def stored_files(folder: Path, pattern: str = "*") -> list[Path]:
    """The folder's files that match, in sorted order and without litter."""
    return sorted(path for path in folder.glob(pattern) if path.is_file() and not is_litter(path))
