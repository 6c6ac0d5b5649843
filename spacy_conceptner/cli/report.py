"""`conceptner report`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import spacy_conceptner
from . import options


def report(
    model: options.Model,
    corpus: Annotated[list[Path], Argument(help="Its repository, or files and folders of text.")],
    output: Annotated[Path, Option("--output", "-o", help="The page.")] = Path("report.html"),
    gold: options.Gold = None,
    renamed: options.Renamed = None,
    columns: options.Columns = None,
    tag_names: options.TagNames = None,
    workers: options.Workers = None,
    text_field: options.TextField = None,
    encoding: options.Encoding = None,
    input_format: options.InputFormat = None,
    split: options.Split = "file",
    skip_bad: options.SkipBad = False,
) -> None:
    """Write one HTML page on a model's seeds, rules and names.

    Example: conceptner report model repository --output report.html
    """
    spacy_conceptner.report(
        model,
        corpus,
        output=output,
        gold=gold,
        map=options.label_map(renamed),
        columns=columns,
        tag_names=tag_names,
        workers=workers,
        text_field=text_field,
        encoding=encoding,
        input_format=input_format,
        split=split,
        skip_bad=skip_bad,
    )
    print(f"Wrote {output}. Open it in a browser.")
