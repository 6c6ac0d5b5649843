"""Checking and opening the arguments that several functions share."""

import os
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from spacy.language import Language

from ..errors import ConceptnerError
from ..io import GoldRecord, ReadOptions, read_gold
from ..packaging.folders import load_model

PathLike = str | os.PathLike
Model = Language | PathLike  # loaded, or a folder, or the name of an installed model
Names = str | Iterable[str]  # a list, or one string with commas
Columns = str | Iterable[str | int]  # likewise; numbers count from 1


def as_path(value: object, argument: str) -> Path:
    if not isinstance(value, str | os.PathLike):
        raise ConceptnerError(f"`{argument}` is of type {type(value).__name__}. Give a path.")
    return Path(value)


def optional_path(value: object, argument: str) -> Path | None:
    return None if value is None else as_path(value, argument)


def positive(value: int, argument: str) -> int:
    if not isinstance(value, int) or value < 1:
        raise ConceptnerError(f"`{argument}` is {value!r}. Give a whole number from 1.")
    return value


def listed(names: Names | Columns | None) -> list[str] | None:
    items = names.split(",") if isinstance(names, str) else names or ()
    return [name for item in items if (name := _normal(item))] or None


@contextmanager
def open_model(model: Model, enable: Names | None = None) -> Iterator[Language]:
    """The pipeline with only the components in `enable`. A loaded one is restored afterwards."""
    if isinstance(model, Language):
        nlp, called = model, "The pipeline"
    elif isinstance(model, str | os.PathLike):
        nlp, called = load_model(os.fspath(model)), os.fspath(model)
    else:
        raise ConceptnerError(
            f"The model is of type {type(model).__name__}. Give a loaded spaCy pipeline, a "
            "model's folder or the name of an installed model."
        )
    wanted = listed(enable) or nlp.pipe_names
    if unknown := sorted(set(wanted) - set(nlp.pipe_names)):
        raise ConceptnerError(
            f"{called} has no {', '.join(unknown)}. Choose from {', '.join(nlp.pipe_names)}."
        )
    with nlp.select_pipes(disable=[name for name in nlp.pipe_names if name not in wanted]):
        yield nlp


def gold_records(
    gold: PathLike,
    renamed: Mapping[str, str] | None,
    how: ReadOptions,
    columns: Columns | None,
    tag_names: Names | None,
) -> list[GoldRecord]:
    if not isinstance(renamed, Mapping | None):
        raise ConceptnerError(f"`map` is {renamed!r}. Give a dict, as in {{'GPE': 'LOC'}}.")
    labels = {_normal(old): _normal(new) for old, new in (renamed or {}).items()}
    how = replace(
        how, columns=tuple(listed(columns) or ()), tag_names=tuple(listed(tag_names) or ())
    )
    return read_gold(as_path(gold, "gold"), how, labels)


def protect(inputs: Iterable[object], output: Path | None) -> None:
    """Refuse an output that would replace an input, or a file in an input folder.

    Inputs that are not paths, such as loaded pipelines, are passed over.
    """
    if output is None or not output.is_file():
        return
    for path in (Path(given) for given in inputs if isinstance(given, str | os.PathLike)):
        if path.exists() and any(map(path.samefile, (output, *output.resolve().parents))):
            raise ConceptnerError(f"{output} is also an input. Give another file as --output.")


def _normal(name: object) -> str:
    """In NFC, as the labels of seeds and gold are."""
    return unicodedata.normalize("NFC", str(name)).strip()
