"""Saving, loading and packaging whole pipelines, for the commands."""

import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import spacy
from spacy.language import Language

from .errors import ConceptnerError
from .files import new_file, new_folder
from .parsers import NONE

# An output folder is replaced only if it has this file, and so is an earlier model of ours.
MARKER = "bigram_hmm_ner/header.json"


def save_model(nlp: Language, folder: Path) -> None:
    with new_folder(folder, marker=MARKER) as draft:
        nlp.to_disk(draft)


def load_model(model: str, enable: list[str] | None = None) -> Language:
    """A folder or an installed package, with only the components in `enable` if that is given."""
    is_folder = (Path(model) / "config.cfg").is_file()
    if not (is_folder or spacy.util.is_package(model)):
        raise ConceptnerError(
            f"{model} is neither a model's folder nor an installed model. Give the --output of "
            "`conceptner train`."
        )
    try:
        # Given the string "build", spaCy would take the package of that name over the folder.
        nlp = spacy.load(Path(model) if is_folder else model)
    except ConceptnerError:
        raise
    except Exception as error:  # spaCy's own files fail in many ways
        cause = " ".join(str(error).split())[:300]
        raise ConceptnerError(
            f"Cannot load {model}: {cause}. Copy it again, or train it anew."
        ) from error
    if enable:
        if unknown := sorted(set(enable) - set(nlp.pipe_names)):
            raise ConceptnerError(
                f"{model} has no {', '.join(unknown)}. Choose from {', '.join(nlp.pipe_names)}."
            )
        nlp.select_pipes(enable=enable)
    return nlp


def parser_of(nlp: Language) -> str:
    """What to give ingest as its parser, so that it reads text as this loaded pipeline does."""
    parses = any("token.dep" in nlp.get_pipe_meta(name).assigns for name in nlp.pipe_names)
    return str(nlp.path) if parses else NONE


def package_model(
    model: Path,
    output: Path,
    *,
    name: str | None,
    version: str | None,
    card: Callable[[Language, str], str],
) -> Path:
    """Build a wheel in the folder `output`. `card` is given the pipeline and its package's name."""
    if not model.is_dir():
        raise ConceptnerError(f"{model} is not a folder. Give the --output of `conceptner train`.")
    nlp = load_model(str(model))
    if name is not None and not re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII):
        raise ConceptnerError(f"--name is '{name}'. Use letters, digits and _, as in ship_names.")
    if version is not None and spacy.util.get_minor_version(version) is None:
        raise ConceptnerError(f"--version is '{version}'. Give numbers, as in 1.2.0.")
    options = [*(["--name", name] if name else []), *(["--version", version] if version else [])]
    with tempfile.TemporaryDirectory(prefix="conceptner-") as scratch:
        copy = Path(shutil.copytree(model, Path(scratch) / "model"))
        readme = copy / "README.md"  # `spacy package` makes it the wheel's description
        own = b"\n" + readme.read_bytes() if readme.exists() else b""
        readme.write_bytes(card(nlp, f"{nlp.lang}_{name or nlp.meta['name']}").encode() + own)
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
