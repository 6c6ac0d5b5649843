"""`conceptner suggest`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import spacy_conceptner
from spacy_conceptner.corpus.repository.parsers import AUTO
from . import options


def suggest(
    corpus: Annotated[list[Path], Argument(help="A repository, or files and folders of text.")],
    seeds: Annotated[
        list[Path] | None, Option(help="As for train. [default: the model's, or PER, LOC and ORG]")
    ] = None,
    model: Annotated[
        str | None, Option(help="List the names that this model is unsure of.")
    ] = None,
    output: Annotated[
        Path | None, Option("--output", "-o", help="A new seeds file. [default: standard output]")
    ] = None,
    top: Annotated[int, Option(min=1, help="How many concepts to propose for each type.")] = 10,
    json: options.AsJson = False,
    teacher: options.Teacher = None,
    probes: options.Probes = None,
    parser: options.Parser = AUTO,
    lang: options.Lang = "en",
    workers: options.Workers = None,
    text_field: options.TextField = None,
    encoding: options.Encoding = None,
    input_format: options.InputFormat = None,
    split: options.Split = "file",
    skip_bad: options.SkipBad = False,
) -> None:
    """Propose concepts, flag seeds that mislead, and list the names most worth a decision.

    The result is a seeds file, with the evidence in its comments. A type may start from two or
    three example names.

    Example: conceptner suggest repository --seeds seeds.yml --output better.yml
    """
    found = spacy_conceptner.suggest(**locals())
    from spacy_conceptner.api.suggest import format_suggestions

    if output is None:
        print(format_suggestions(found, json), end="")
        return
    print(
        f"Wrote {output}. Concepts added: {len(found['concepts'])}; seeds flagged: "
        f"{len(found['flags'])}; names to decide: {len(found['doubts'])}. Read it before you train."
    )
