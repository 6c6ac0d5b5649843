"""`conceptner package`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import spacy_conceptner
from . import options


def package(
    model: Annotated[Path, Argument(help="A model's folder.")],
    output: Annotated[Path, Option("--output", "-o", help="The folder for the wheel.")],
    name: Annotated[
        str | None, Option(help="Follows the language: en_NAME. [default: conceptner]")
    ] = None,
    version: Annotated[str | None, Option(help="[default: the model's own]")] = None,
    gold: options.Gold = None,
    renamed: options.Renamed = None,
    columns: options.Columns = None,
    tag_names: options.TagNames = None,
    text_field: options.TextField = None,
    encoding: options.Encoding = None,
    skip_bad: options.SkipBad = False,
) -> None:
    """Build a wheel, which installs with pip and loads by name. It carries a model card.

    Example: conceptner package model --name ships --output packages
    """
    wheel = spacy_conceptner.package(
        model,
        output,
        name=name,
        version=version,
        gold=gold,
        map=options.label_map(renamed),
        columns=columns,
        tag_names=tag_names,
        text_field=text_field,
        encoding=encoding,
        skip_bad=skip_bad,
    )
    print(f"Wrote {wheel}\nInstall it with pip, then: spacy.load('{wheel.name.partition('-')[0]}')")
