"""`conceptner package`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import spacy_conceptner
from . import options


def package(
    model: Annotated[Path, Argument(help="A model's folder.")],
    output: Annotated[Path, Option("--output", "-o", help="The folder for the wheels.")],
    name: Annotated[
        str | None, Option(help="The package is called en_NAME. [default: conceptner]")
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
    """Write a folder to hand on: the model's wheel, its card, and a wheel of this package.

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
    from spacy_conceptner.pipeline.packaging.wheel import card_path, import_name, install_command

    print(
        f"Wrote {wheel}\nHand on the whole folder. This command installs the model:\n\n"
        f"  {install_command(wheel)}\n\n"
        f"Then load it with spacy.load('{import_name(wheel)}'). Its card is {card_path(wheel)}"
    )
