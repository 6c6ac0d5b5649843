"""`conceptner train`."""

from pathlib import Path
from typing import Annotated

from typer import Option

import spacy_conceptner
from spacy_conceptner.corpus.repository.parsers import AUTO
from spacy_conceptner.learners.methods.registry import DEFAULT, NAMES
from . import options
from .terminal import show


def train(
    corpus: options.Corpus,
    output: Annotated[Path, Option("--output", "-o", help="The folder for the model.")],
    seeds: Annotated[
        list[Path] | None,
        Option(help="YAML, JSON or CSV. Repeat it to merge files. [default: PER, LOC and ORG]"),
    ] = None,
    answers: Annotated[Path | None, Option(help="A review's answers to learn from.")] = None,
    examples: Annotated[
        list[Path] | None, Option(help="Labelled documents, in any gold format. Can be repeated.")
    ] = None,
    method: Annotated[str, Option(help=f"One of: {', '.join(NAMES)}.")] = DEFAULT,
    parser: options.Parser = AUTO,
    lang: options.Lang = "en",
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    encoder: Annotated[
        str | None,
        Option(help="A pretrained encoder to teach with: a folder, or a name on Hugging Face."),
    ] = None,
    teacher: options.Teacher = None,
    probes: options.Probes = None,
    teacher_words: options.TeacherWords = None,
    device: options.Device = "cpu",
    keep_teacher: Annotated[
        bool, Option("--keep-teacher", help="Tag with the teacher: slow, and best on new text.")
    ] = False,
    save_seeds: Annotated[
        Path | None,
        Option(help="Also write the seeds, with the most confident names, to this file."),
    ] = None,
    text_field: options.TextField = None,
    encoding: options.Encoding = None,
    input_format: options.InputFormat = None,
    split: options.Split = "file",
    skip_bad: options.SkipBad = False,
) -> None:
    """Train a pipeline from text, or from a repository.

    Example: conceptner train texts/ --seeds seeds.yml --output model
    """
    nlp = spacy_conceptner.train(**locals())
    from spacy_conceptner.corpus.repository.manifest import is_repository
    from spacy_conceptner.learners.training.advice import format_advice
    from spacy_conceptner.learners.training.summary import META_KEY, format_summary

    summary = nlp.meta[META_KEY]
    repository = str(corpus[0]) if is_repository(corpus[0]) else None
    advice = format_advice(summary, nlp.meta["lang"], str(output), repository)
    show(f"{format_summary(summary)}\n\nSaved the model to {output}\n{advice}")
