"""`conceptner evaluate`."""

import json
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import spacy_conceptner
from spacy_conceptner.tools.evaluation import format_scores
from . import options
from .terminal import show


def evaluate(
    model: options.Model,
    gold: Annotated[Path, Argument(help="JSON, CoNLL, CSV, Parquet, brat, WebAnno or .spacy.")],
    as_json: options.AsJson = False,
    labels: Annotated[
        str | None, Option(help="Comma-separated. [default: those that both have]")
    ] = None,
    renamed: options.Renamed = None,
    columns: options.Columns = None,
    tag_names: options.TagNames = None,
    enable: options.Enable = None,
    text_field: options.TextField = None,
    encoding: options.Encoding = None,
    skip_bad: options.SkipBad = False,
) -> None:
    """Score a model on gold labels, and sort its errors by kind.

    Example: conceptner evaluate model gold.conll --map GPE=LOC
    """
    scores = spacy_conceptner.evaluate(
        model,
        gold,
        labels=labels,
        map=options.label_map(renamed),
        columns=columns,
        tag_names=tag_names,
        enable=enable,
        text_field=text_field,
        encoding=encoding,
        skip_bad=skip_bad,
    )
    show(json.dumps(scores) if as_json else format_scores(scores))
