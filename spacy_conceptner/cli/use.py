"""The commands that use a trained model."""

import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import tee
from pathlib import Path
from typing import Annotated, TextIO, cast

from typer import Argument, Option

from .. import evaluation
from ..corpus import ReadOptions, find_files, read_gold, read_texts, records
from ..errors import ConceptnerError
from ..files import new_file
from ..models import load_model, package_model
from . import options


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
    reading = ReadOptions(text_field, encoding, cast(records.Split, split), skip_bad)
    files = find_files(inputs)
    if (
        output
        and output.exists()
        and any(file.exists() and output.samefile(file) for file in files)
    ):
        raise ConceptnerError(f"{output} is also an input. Give another file as --output.")
    nlp = load_model(model, options.listed(enable))
    texts, again = tee(record for file in files for record in read_texts(file, reading))
    with _writing(output) as lines:
        for found, record in zip(
            evaluation.find_entities(nlp, (r.text for r in texts)), again, strict=True
        ):
            spans = [{"start": start, "end": end, "label": label} for start, end, label in found]
            print(json.dumps(record._asdict() | {"spans": spans}), file=lines)


def evaluate(
    model: options.Model,
    gold: Annotated[Path, Argument(help="JSON Lines, .spacy or CoNLL.")],
    as_json: Annotated[bool, Option("--json", help="Print one JSON object.")] = False,
    labels: Annotated[
        str | None, Option(help="Comma-separated. [default: those that both have]")
    ] = None,
    renamed: Annotated[
        list[str] | None, Option("--map", help="Rename a gold label: GPE=LOC.")
    ] = None,
    enable: options.Enable = None,
    encoding: options.Encoding = None,
) -> None:
    """Score a model on gold labels, and sort its errors by kind.

    Example: conceptner evaluate model gold.conll --map GPE=LOC
    """
    mapping = {}
    for pair in options.listed(",".join(renamed or [])) or []:
        old, _, new = pair.partition("=")
        if not (old and new):
            raise ConceptnerError(f"--map is '{pair}'. Give two labels, as in --map GPE=LOC.")
        mapping[old.strip()] = new.strip()
    documents = read_gold(gold, encoding=encoding, labels=mapping)
    result = evaluation.evaluate(
        load_model(model, options.listed(enable)), documents, options.listed(labels)
    )
    print(json.dumps(result) if as_json else evaluation.format_scores(result))


def package(
    model: Annotated[Path, Argument(help="A model's folder.")],
    output: Annotated[Path, Option("--output", "-o", help="The folder for the wheel.")],
    name: Annotated[
        str | None, Option(help="Follows the language: en_NAME. [default: conceptner]")
    ] = None,
    version: Annotated[str | None, Option(help="[default: the model's own]")] = None,
) -> None:
    """Build a wheel, which installs with pip and loads by name.

    Example: conceptner package model --name ships --output packages
    """
    wheel = package_model(model, output, name=name, version=version)
    print(f"Wrote {wheel}\nInstall it with pip, then: spacy.load('{wheel.name.partition('-')[0]}')")


@contextmanager
def _writing(output: Path | None) -> Iterator[TextIO]:
    if output is None:
        yield sys.stdout
        return
    with new_file(output) as draft, draft.open("w", encoding="utf-8") as file:
        yield file
