"""The commands that read a corpus. Each imports what it needs, so that the others start fast."""

from pathlib import Path
from typing import Annotated

from typer import Option

from ..errors import ConceptnerError
from ..io import ReadOptions
from ..methods.registry import DEFAULT, NAMES
from ..packaging.folders import check_model_output, save_model
from ..repository.parsers import AUTO
from . import inputs, options
from .terminal import show


def train(
    corpus: options.Corpus,
    output: Annotated[Path, Option("--output", "-o", help="The folder for the model.")],
    seeds: Annotated[Path | None, Option(help="YAML or JSON. [default: PER, LOC and ORG]")] = None,
    method: Annotated[str, Option(help=f"One of: {', '.join(NAMES)}.")] = DEFAULT,
    parser: options.Parser = AUTO,
    lang: options.Lang = "en",
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    encoder: Annotated[
        str | None,
        Option(help="A pretrained encoder to teach with: a folder, or a name on Hugging Face."),
    ] = None,
    save_seeds: Annotated[
        Path | None, Option(help="Also write the seeds, with the surest names found, to this file.")
    ] = None,
    text_field: options.TextField = None,
    encoding: options.Encoding = None,
    split: options.Split = "file",
    skip_bad: options.SkipBad = False,
) -> None:
    """Train a pipeline from text, or from a repository.

    Example: conceptner train texts/ --seeds seeds.yml --output model
    """
    from ..training import stages as training
    from ..training import summary

    check_model_output(output)
    inputs.protect([*corpus, *filter(None, [seeds])], save_seeds)
    if save_seeds and save_seeds.resolve().is_relative_to(output.resolve()):
        raise ConceptnerError(f"{output} is replaced as a whole. Give --save-seeds another place.")
    nlp = training.train(
        corpus,
        seeds,
        method=method,
        parser=parser,
        lang=lang,
        workers=workers,
        scheduler=scheduler,
        encoder=encoder,
        save_seeds=save_seeds,
        text_field=text_field,
        encoding=encoding,
        split=split,
        skip_bad=skip_bad,
    )
    save_model(nlp, output)
    show(f"{summary.format_summary(nlp.meta[summary.META_KEY])}\n\nSaved the model to {output}")


def ingest(
    corpus: options.Corpus,
    output: Annotated[Path, Option("--output", "-o", help="The repository, new or existing.")],
    parser: options.Parser = AUTO,
    lang: options.Lang = "en",
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    replace: Annotated[
        bool, Option("--replace", help="Drop the texts that are not in CORPUS.")
    ] = False,
    text_field: options.TextField = None,
    encoding: options.Encoding = None,
    split: options.Split = "file",
    skip_bad: options.SkipBad = False,
) -> None:
    """Parse text into a repository, from which any seeds then train quickly.

    Example: conceptner ingest texts/ --output repository
    """
    from ..parallel.cluster import open_workers
    from ..repository.ingest import ingest
    from ..repository.opening import read_records
    from ..repository.store import Repository
    from ..training.summary import name_parser

    texts = read_records(corpus, ReadOptions(text_field, encoding, split, skip_bad))
    with open_workers(workers, scheduler) as pool:
        manifest = ingest(texts, output, parser=parser, lang=lang, workers=pool, replace=replace)
        Repository(output, pool).build_index("nouns", "names")
    print(f"Parser: {name_parser(manifest.parser)}")
    print(f"{output} holds {manifest.documents:,} documents, {manifest.tokens:,} tokens")
