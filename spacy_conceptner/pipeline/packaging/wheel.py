"""Building a model's wheel through `spacy package`, in a folder that can be handed on."""

import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path

import spacy
from packaging.utils import canonicalize_name
from packaging.version import Version
from spacy.language import Language

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.files import new_file
from spacy_conceptner.version import DISTRIBUTION, requirement
from ..factories import FACTORIES
from ..storage import HEADER
from ..teacher_ner import TeacherNer
from .folders import load_model
from .own_wheel import OWN_WHEEL, write_own_wheel

# In a folder of its own, so that "*.whl" matches only models.
DEPENDENCY = Path("dependencies", OWN_WHEEL)
_TAG = "-py3-none-any.whl"


def package_model(
    model: Path | Language,
    output: Path,
    *,
    name: str | None,
    version: str | None,
    card: Callable[[Language, str, str], str],
) -> Path:
    """Write the model's wheel, its card and this package's wheel to the folder `output`.

    `card(nlp, package_name, install_command)` gives the card.
    """
    if isinstance(model, Path) and not model.is_dir():
        raise ConceptnerError(f"{model} is not a folder. Give one that `conceptner train` wrote.")
    nlp = load_model(str(model)) if isinstance(model, Path) else model
    if name is not None and not re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII):
        raise ConceptnerError(f"--name is '{name}'. Use letters, digits and _, as in ship_names.")
    version = nlp.meta["version"] if version is None else version
    if spacy.util.get_minor_version(version) is None:
        raise ConceptnerError(f"--version is '{version}'. Give numbers, as in 1.2.0.")
    # spaCy puts the language before the name, and fails on a name that has it already.
    name = re.sub(rf"^({nlp.lang}_)+(?=.)", "", name or nlp.meta["name"])
    package = f"{nlp.lang}_{name}"
    wheel = Path(f"{canonicalize_name(package).replace('-', '_')}-{Version(version)}{_TAG}")
    with tempfile.TemporaryDirectory(prefix="conceptner-") as scratch:
        copy, own_wheel = Path(scratch, "model"), Path(scratch, OWN_WHEEL)
        write_own_wheel(own_wheel)
        if isinstance(model, Path):
            shutil.copytree(model, copy)
        else:
            model.to_disk(copy)
        _require_its_format(copy, nlp)
        readme = copy / "README.md"  # `spacy package` makes it the wheel's description
        users = b"\n" + readme.read_bytes() if readme.exists() else b""
        readme.write_bytes(card(nlp, package, install_command(wheel)).encode() + users)
        built = _build(copy, name, version)
        for source, target in (own_wheel, DEPENDENCY), (readme, card_path(wheel)), (built, wheel):
            with new_file(output / target) as draft:
                shutil.copyfile(source, draft)
    return output / wheel


def install_command(wheel: Path) -> str:
    """It names both files, since pip would also look for a package's name on its index."""
    paths = [path.as_posix() for path in (wheel, wheel.parent / DEPENDENCY)]
    join = subprocess.list2cmdline if sys.platform == "win32" else shlex.join
    return join(["pip", "install", *paths])


def card_path(wheel: Path) -> Path:
    return wheel.with_name(f"{wheel.name.removesuffix(_TAG)}.md")


def import_name(wheel: Path) -> str:
    """What `spacy.load` takes. Unlike the file's name, it keeps its capitals."""
    with zipfile.ZipFile(wheel) as files:
        return next(name for name in files.namelist() if name.endswith("/meta.json")).split("/")[0]


def _build(model: Path, name: str, version: str) -> Path:
    options = ["--build", "wheel", "--name", name, "--version", version]
    command = [sys.executable, "-m", "spacy", "package", str(model), str(model.parent), *options]
    run = subprocess.run(command, capture_output=True, text=True, errors="replace")
    wheel = next(model.parent.glob("*/dist/*.whl"), None)
    if run.returncode or wheel is None:
        last = "\n".join((run.stdout + run.stderr).strip().splitlines()[-3:])
        raise ConceptnerError(
            "`spacy package` could not build the wheel. Check that pip can install "
            f"setuptools. It ended with:\n{last}"
        )
    return wheel


def _require_its_format(folder: Path, nlp: Language) -> None:
    """An old model that was loaded and saved again is in today's format, but has its old meta."""
    headers = [json.loads(file.read_bytes()) for file in folder.glob(f"*/{HEADER}")]
    if formats := [header["format"] for header in headers if header.get("component") in FACTORIES]:
        meta = json.loads((folder / "meta.json").read_bytes())
        others = [own for own in meta.get("requirements", []) if not own.startswith(DISTRIBUTION)]
        extras = {part.extra for _, part in nlp.components if isinstance(part, TeacherNer)}
        meta["requirements"] = [requirement(max(formats), extra=",".join(sorted(extras))), *others]
        (folder / "meta.json").write_text(json.dumps(meta, indent=2), "utf-8")
