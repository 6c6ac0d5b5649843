"""The commands that use a trained model."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import tee
from pathlib import Path
from typing import Annotated, TextIO

from spacy.language import Language
from typer import Argument, Option

from ..analysis import evaluation
from ..files import new_file
from ..io import ReadOptions, find_files, read_texts
from ..packaging.folders import load_model
from ..packaging.wheel import package_model
from . import options
from .inputs import gold_records, protect
from .terminal import show


def tag(
    model: options.Model,
    inputs: options.Corpus,
    output: Annotated[
        Path | None, Option("--output", "-o", help="[default: standard output]")
    ] = None,
    enable: options.Enable = None,
    text_field: options.TextField = None,
    encoding: options.Encoding = None,
    split: options.Split = "file",
    skip_bad: options.SkipBad = False,
) -> None:
    """Tag texts, and write JSON Lines with id, text and spans.

    Example: conceptner tag model texts/ --output tagged.jsonl
    """
    how = ReadOptions(text_field, encoding, split, skip_bad)
    files = find_files(inputs)
    protect(files, output)
    nlp = load_model(model, options.listed(enable))
    texts, again = tee(record for file in files for record in read_texts(file, how))
    with _writing(output) as lines:
        for found, record in zip(
            evaluation.find_entities(nlp, (r.text for r in texts)), again, strict=True
        ):
            spans = [{"start": start, "end": end, "label": label} for start, end, label in found]
            print(json.dumps(record._asdict() | {"spans": spans}), file=lines)


def evaluate(
    model: options.Model,
    gold: Annotated[Path, Argument(help="JSON Lines, .spacy or CoNLL.")],
    as_json: options.AsJson = False,
    labels: Annotated[
        str | None, Option(help="Comma-separated. [default: those that both have]")
    ] = None,
    renamed: options.Renamed = None,
    enable: options.Enable = None,
    text_field: options.TextField = None,
    encoding: options.Encoding = None,
    skip_bad: options.SkipBad = False,
) -> None:
    """Score a model on gold labels, and sort its errors by kind.

    Example: conceptner evaluate model gold.conll --map GPE=LOC
    """
    documents = gold_records(gold, renamed, ReadOptions(text_field, encoding, skip_bad=skip_bad))
    result = evaluation.evaluate(
        load_model(model, options.listed(enable)), documents, options.listed(labels)
    )
    show(json.dumps(result) if as_json else evaluation.format_scores(result))


def package(
    model: Annotated[Path, Argument(help="A model's folder.")],
    output: Annotated[Path, Option("--output", "-o", help="The folder for the wheel.")],
    name: Annotated[
        str | None, Option(help="Follows the language: en_NAME. [default: conceptner]")
    ] = None,
    version: Annotated[str | None, Option(help="[default: the model's own]")] = None,
    gold: options.Gold = None,
    renamed: options.Renamed = None,
    text_field: options.TextField = None,
    encoding: options.Encoding = None,
    skip_bad: options.SkipBad = False,
) -> None:
    """Build a wheel, which installs with pip and loads by name. It carries a model card.

    Example: conceptner package model --name ships --output packages
    """
    from ..packaging.card import format_card

    how = ReadOptions(text_field, encoding, skip_bad=skip_bad)
    documents = gold_records(gold, renamed, how) if gold else None

    def card(nlp: Language, package: str) -> str:
        scores = evaluation.evaluate(nlp, documents) if documents else None
        return format_card(nlp, package, scores, gold.name if gold else "")

    wheel = package_model(model, output, name=name, version=version, card=card)
    print(f"Wrote {wheel}\nInstall it with pip, then: spacy.load('{wheel.name.partition('-')[0]}')")


@contextmanager
def _writing(output: Path | None) -> Iterator[TextIO]:
    if output is None:
        yield sys.stdout
        return
    with new_file(output) as draft, draft.open("w", encoding="utf-8") as file:
        yield file
