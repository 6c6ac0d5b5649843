"""`conceptner ingest`."""

from pathlib import Path
from typing import Annotated

from typer import Option

import spacy_conceptner
from spacy_conceptner.corpus.repository.parsers import AUTO
from . import options


def ingest(
    corpus: options.Corpus,
    output: Annotated[Path, Option("--output", "-o", help="The repository, new or existing.")],
    parser: options.Parser = AUTO,
    lang: options.Lang = "en",
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    teacher: options.Teacher = None,
    probes: options.Probes = None,
    teacher_words: options.TeacherWords = None,
    device: options.Device = "cpu",
    replace: Annotated[
        bool, Option("--replace", help="Drop the texts that are not in CORPUS.")
    ] = False,
    text_field: options.TextField = None,
    id_field: options.IdField = None,
    encoding: options.Encoding = None,
    input_format: options.InputFormat = None,
    split: options.Split = "file",
    skip_bad: options.SkipBad = False,
) -> None:
    """Parse text into a repository, from which any seeds then train quickly.

    Example: conceptner ingest texts/ --output repository
    """
    held = spacy_conceptner.ingest(**locals())
    from spacy_conceptner.learners.training.summary import name_parser

    print(f"Parser: {name_parser(held['parser'])}")
    print(f"{output} holds {held['documents']:,} documents, {held['tokens']:,} tokens")
