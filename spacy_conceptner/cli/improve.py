"""The command that proposes better seeds."""

import json
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..analysis.inspection.rulebook import trained_seeds
from ..errors import ConceptnerError
from ..files import new_file
from ..io import ReadOptions
from ..methods.registry import DEFAULT, find_method
from ..packaging.folders import load_model, parser_of
from ..repository.parsers import AUTO
from ..seeds.reading import read_seeds
from ..training.summary import META_KEY
from . import inputs, options


def suggest(
    corpus: Annotated[list[Path], Argument(help="A repository, or files and folders of text.")],
    seeds: Annotated[
        Path | None, Option(help="YAML or JSON. [default: the model's, or PER, LOC and ORG]")
    ] = None,
    model: Annotated[
        str | None, Option(help="List the names that this model is unsure of.")
    ] = None,
    output: Annotated[
        Path | None, Option("--output", "-o", help="A new seeds file. [default: standard output]")
    ] = None,
    top: Annotated[int, Option(min=1, help="How many concepts to propose for each type.")] = 10,
    as_json: options.AsJson = False,
    parser: options.Parser = AUTO,
    lang: options.Lang = "en",
    workers: options.Workers = None,
    text_field: options.TextField = None,
    encoding: options.Encoding = None,
    split: options.Split = "file",
    skip_bad: options.SkipBad = False,
) -> None:
    """Propose concepts, flag seeds that mislead, and list the names most worth a decision.

    The result is a seeds file, with the evidence in its comments. A type may start from two or
    three example names.

    Example: conceptner suggest repository --seeds seeds.yml --output better.yml
    """
    from ..analysis import suggestion

    inputs.protect([*corpus, *(Path(path) for path in (seeds, model) if path)], output)
    how = ReadOptions(text_field, encoding, split, skip_bad)
    nlp = load_model(model) if model else None
    method = find_method(nlp.meta.get(META_KEY, {}).get("method", DEFAULT) if nlp else DEFAULT)
    if nlp:
        parser, lang = parser_of(nlp) if parser == AUTO else parser, nlp.lang or lang
    source = seeds or (trained_seeds(nlp) if nlp else method.seeds)
    if source is None:
        raise ConceptnerError(f"{model} does not record its seeds. Give them with --seeds.")
    given = read_seeds(source, encoding)
    with inputs.repository_of(corpus, parser, lang, workers, how) as repository:
        advice = suggestion.suggest(repository, given, nlp, top)
    if as_json:
        parts = {key: [row._asdict() for row in rows] for key, rows in vars(advice).items()}
        text = json.dumps(parts) + "\n"
    else:
        text = suggestion.format_seeds(given, advice, method)
    if output is None:
        print(text, end="")
        return
    with new_file(output) as draft:
        draft.write_text(text, "utf-8")
    print(
        f"Wrote {output}. Concepts added: {len(advice.concepts)}; seeds flagged: "
        f"{len(advice.flags)}; names to decide: {len(advice.doubts)}. Read it before you train."
    )
