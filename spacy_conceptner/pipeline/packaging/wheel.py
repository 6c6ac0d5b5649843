"""Building a model's wheel, through `spacy package`."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import spacy
from spacy.language import Language

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.files import new_file
from spacy_conceptner.version import DISTRIBUTION, requirement
from ..factories import FACTORIES
from ..storage import HEADER
from ..teacher_ner import TeacherNer
from .folders import load_model


def package_model(
    model: Path | Language,
    output: Path,
    *,
    name: str | None,
    version: str | None,
    card: Callable[[Language, str], str],
) -> Path:
    """Build a wheel in the folder `output`. `card(nlp, package_name)` writes its model card."""
    if isinstance(model, Path) and not model.is_dir():
        raise ConceptnerError(f"{model} is not a folder. Give one that `conceptner train` wrote.")
    nlp = load_model(str(model)) if isinstance(model, Path) else model
    if name is not None and not re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII):
        raise ConceptnerError(f"--name is '{name}'. Use letters, digits and _, as in ship_names.")
    if version is not None and spacy.util.get_minor_version(version) is None:
        raise ConceptnerError(f"--version is '{version}'. Give numbers, as in 1.2.0.")
    # spaCy puts the language before the name, and fails on a name that has it already.
    name = re.sub(rf"^({nlp.lang}_)+(?=.)", "", name or nlp.meta["name"])
    options = ["--name", name, *(["--version", version] if version else [])]
    with tempfile.TemporaryDirectory(prefix="conceptner-") as scratch:
        copy = Path(scratch) / "model"
        if isinstance(model, Path):
            shutil.copytree(model, copy)
        else:
            model.to_disk(copy)
        _require_its_format(copy, nlp)
        readme = copy / "README.md"  # `spacy package` makes it the wheel's description
        own = b"\n" + readme.read_bytes() if readme.exists() else b""
        readme.write_bytes(card(nlp, f"{nlp.lang}_{name}").encode() + own)
        command = [
            sys.executable,
            "-m",
            "spacy",
            "package",
            str(copy),
            scratch,
            "--build",
            "wheel",
            *options,
        ]
        run = subprocess.run(command, capture_output=True, text=True, errors="replace")
        wheel = next(Path(scratch).glob("*/dist/*.whl"), None)
        if run.returncode or wheel is None:
            last = "\n".join((run.stdout + run.stderr).strip().splitlines()[-3:])
            raise ConceptnerError(
                "`spacy package` could not build the wheel. Check that pip can install "
                f"setuptools. It ended with:\n{last}"
            )
        with new_file(output / wheel.name) as draft:
            shutil.copyfile(wheel, draft)
    return output / wheel.name


def _require_its_format(folder: Path, nlp: Language) -> None:
    """An old model that was loaded and saved again is in today's format, but has its old meta."""
    headers = [json.loads(file.read_bytes()) for file in folder.glob(f"*/{HEADER}")]
    if formats := [header["format"] for header in headers if header.get("component") in FACTORIES]:
        meta = json.loads((folder / "meta.json").read_bytes())
        others = [own for own in meta.get("requirements", []) if not own.startswith(DISTRIBUTION)]
        extras = {part.extra for _, part in nlp.components if isinstance(part, TeacherNer)}
        meta["requirements"] = [requirement(max(formats), extra=",".join(sorted(extras))), *others]
        (folder / "meta.json").write_text(json.dumps(meta, indent=2), "utf-8")
