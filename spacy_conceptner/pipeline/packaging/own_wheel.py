"""A wheel of this package, which a model requires and no index has.

It is packed from the installed files, since an installation from a wheel or from git keeps neither
that wheel nor the sources that would build one.
"""

import base64
import hashlib
import zipfile
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.version import DISTRIBUTION, __version__

_PACKAGE = Path(__file__).parents[2]
_STEM = f"{_PACKAGE.name}-{__version__}"
OWN_WHEEL = f"{_STEM}-py3-none-any.whl"
_WHEEL = (
    f"Wheel-Version: 1.0\nGenerator: {DISTRIBUTION}\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
)


def write_own_wheel(path: Path) -> None:
    record_name = f"{_STEM}.dist-info/RECORD"
    record = []
    with zipfile.ZipFile(path, "w") as wheel:

        def add(name: str, data: bytes) -> None:
            entry = zipfile.ZipInfo(name)  # with a fixed date, so that all copies are the same
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, data, zipfile.ZIP_DEFLATED)

        for name, data in (*_package_files(), *_metadata_files()):
            add(name, data)
            digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip("=")
            record.append(f"{name},sha256={digest},{len(data)}\n")
        add(record_name, "".join([*record, f"{record_name},,\n"]).encode())


def _package_files() -> Iterator[tuple[str, bytes]]:
    for path in sorted(_PACKAGE.rglob("*")):
        name = path.relative_to(_PACKAGE.parent)
        hidden = any(part.startswith(".") or part == "__pycache__" for part in name.parts)
        if path.is_file() and not hidden:
            yield name.as_posix(), path.read_bytes()


def _metadata_files() -> Iterator[tuple[str, bytes]]:
    """From the installation's dist-info. A clone on the path also has an egg-info, with less."""
    for installed in metadata.distributions(name=DISTRIBUTION):
        if installed.version == __version__ and installed.read_text("METADATA"):
            break
    else:
        raise ConceptnerError(
            f"This is {DISTRIBUTION} {__version__}, but pip has no record of that version, so its "
            "dependencies are unknown. Install it again: `pip install --editable .` in its clone."
        )
    for name in ("METADATA", "entry_points.txt", "top_level.txt", "licenses/LICENSE"):
        if text := installed.read_text(name):
            yield f"{_STEM}.dist-info/{name}", text.encode()
    yield f"{_STEM}.dist-info/WHEEL", _WHEEL.encode()
