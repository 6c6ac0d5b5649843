"""Checking and opening the arguments that several functions share."""

import os
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from functools import wraps
from inspect import signature
from pathlib import Path
from typing import Any, TypeVar, cast

import spacy
from spacy.language import Language

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.answers import is_answers_file
from spacy_conceptner.formats.files import check_inputs, writing
from spacy_conceptner.formats.gold.reading import read_gold, read_gold_objects
from spacy_conceptner.formats.objects import items_of
from spacy_conceptner.formats.records import GoldRecord, ReadOptions
from spacy_conceptner.pipeline.packaging.folders import load_model
from spacy_conceptner.tools.evaluation.sample import read_sample

PathLike = str | os.PathLike
Model = Language | PathLike  # loaded, or a folder, or the name of an installed model
Gold = PathLike | Iterable[Any]  # a path, or labelled documents as dicts
Names = str | Iterable[str]  # a list, or one string with commas
Columns = str | Iterable[str | int]  # likewise; numbers count from 1
Function = TypeVar("Function", bound=Callable[..., Any])

_SPACYS_PARTS = ("config.cfg", "meta.json", "tokenizer", "vocab")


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
    """The pipeline with just the components in `enable`, be they disabled or not.

    A loaded pipeline is not changed.
    """
    if isinstance(model, Language):
        nlp, called = model, "The pipeline"
    elif isinstance(model, str | os.PathLike):
        nlp, called = load_model(os.fspath(model)), os.fspath(model)
    else:
        raise ConceptnerError(
            f"The model is of type {type(model).__name__}. Give a loaded spaCy pipeline, a "
            "model's folder or the name of an installed model."
        )
    _check_model(model, nlp)
    wanted = listed(enable) or nlp.pipe_names
    if unknown := sorted(set(wanted) - set(nlp.component_names)):
        raise ConceptnerError(
            f"{called} has no {', '.join(unknown)}. Choose from {', '.join(nlp.component_names)}."
        )
    yield nlp if set(wanted) == set(nlp.pipe_names) else _with_only(nlp, wanted)


def gold_records(
    gold: Gold,
    renamed: Mapping[str, str] | None,
    how: ReadOptions,
    columns: Columns | None,
    tag_names: Names | None,
) -> list[GoldRecord]:
    labels = renamed_labels(renamed)
    how = replace(
        how, columns=tuple(listed(columns) or ()), tag_names=tuple(listed(tag_names) or ())
    )
    if isinstance(gold, Iterable) and not isinstance(gold, str | Mapping):
        return read_gold_objects(items_of(gold), "gold", how, labels)
    path = as_path(gold, "gold")
    return read_sample(path, labels) if is_answers_file(path) else read_gold(path, how, labels)


def renamed_labels(renamed: Mapping[str, str] | None) -> dict[str, str]:
    if not isinstance(renamed, Mapping | None):
        raise ConceptnerError(f"`map` is {renamed!r}. Give a dict, as in {{'GPE': 'LOC'}}.")
    return {_normal(old): _normal(new) for old, new in (renamed or {}).items()}


def writes(*arguments: str) -> Callable[[Function], Function]:
    """Name a function's arguments that are outputs. It then refuses to read any of them."""

    def decorate(function: Function) -> Function:
        @wraps(function)
        def guarded(*args: Any, **keywords: Any) -> Any:
            given = dict(zip(signature(function).parameters, args, strict=False)) | keywords
            with writing(*map(given.get, arguments)):
                return function(*args, **keywords)

        return cast(Function, guarded)

    return decorate


def _check_model(model: Model, nlp: Language) -> None:
    if nlp.path:
        check_inputs(*(nlp.path / part for part in (*_SPACYS_PARTS, *nlp.component_names)))
    if isinstance(model, str) and nlp.path != Path(model) and spacy.util.is_package(model):
        check_inputs(spacy.util.get_package_path(model))


def twin_of(nlp: Language) -> Language:
    """A pipeline that shares the components. Other threads may be running the original."""
    twin = copy(nlp)
    vars(twin).update({k: copy(v) for k, v in vars(nlp).items() if type(v) in (set, list, dict)})
    return twin


def _with_only(nlp: Language, names: list[str]) -> Language:
    twin = twin_of(nlp)
    for name in names:
        twin.enable_pipe(name)
    twin.select_pipes(enable=names)
    return twin


def _normal(name: object) -> str:
    """The name in Unicode's composed form, as the labels of seeds and gold are."""
    return unicodedata.normalize("NFC", str(name)).strip()
