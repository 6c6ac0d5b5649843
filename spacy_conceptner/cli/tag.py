"""`conceptner tag`."""

import sys
from pathlib import Path
from typing import Annotated, Any

from typer import Option

import spacy_conceptner
from . import options


def tag(
    model: options.Model,
    corpus: options.Corpus,
    output: Annotated[
        Path | None, Option("--output", "-o", help="[default: standard output]")
    ] = None,
    enable: options.Enable = None,
    confidence: Annotated[
        bool, Option("--confidence", help="Add each span's confidence, from 0 to 1.")
    ] = False,
    workers: Annotated[int, Option(help="Processes to use. Each holds a copy of the model.")] = 1,
    scheduler: options.Scheduler = None,
    text_field: options.TextField = None,
    id_field: options.IdField = None,
    encoding: options.Encoding = None,
    input_format: options.InputFormat = None,
    split: options.Split = "file",
    skip_bad: options.SkipBad = False,
) -> None:
    """Tag texts, and write JSON Lines with id, text and spans.

    Example: conceptner tag model texts/ --output tagged.jsonl
    """
    given: dict[str, Any] = locals() | {"output": output or sys.stdout}
    spacy_conceptner.tag(**given)
