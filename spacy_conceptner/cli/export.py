"""`conceptner export`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import spacy_conceptner
from . import options


def export(
    model: options.Model,
    corpus: Annotated[
        list[Path] | None, Argument(help="Files, folders or a repository; none for the rules.")
    ] = None,
    *,
    output: Annotated[Path, Option("--output", "-o", help="The file to write.")],
    format: Annotated[
        str | None,
        Option(
            "--format",
            help="spacy, conll, prodigy, label-studio, names, mentions, patterns or rules. "
            "[default: by the ending: .spacy, .conll, .jsonl, .json, .csv, .xlsx]",
        ),
    ] = None,
    answers: Annotated[
        Path | None, Option(help="A review's answers, for the names that were merged or split.")
    ] = None,
    merge_variants: Annotated[
        bool, Option("--merge-variants", help="One row for each name that variants share.")
    ] = False,
    enable: options.Enable = None,
    scheduler: options.Scheduler = None,
    text_field: options.TextField = None,
    id_field: options.IdField = None,
    encoding: options.Encoding = None,
    input_format: options.InputFormat = None,
    split: options.Split = "file",
    skip_bad: options.SkipBad = False,
) -> None:
    """Write the labelled corpus, its names or mentions as a spreadsheet, patterns, or the rules.

    Example: conceptner export model repository --output train.spacy
    """
    done = spacy_conceptner.export(**locals())
    print(f"Wrote {done['written']} to {output} (format: {done['format']})")
