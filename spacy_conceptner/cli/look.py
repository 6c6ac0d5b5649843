"""The commands that show what was learned."""

import json
import sys
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from ..errors import ConceptnerError
from ..files import new_file
from ..io import ReadOptions
from ..packaging.folders import load_model, parser_of
from . import inputs, options
from .terminal import show


def report(
    model: options.Model,
    corpus: Annotated[list[Path], Argument(help="Its repository, or files and folders of text.")],
    output: Annotated[Path, Option("--output", "-o", help="The page.")] = Path("report.html"),
    gold: options.Gold = None,
    renamed: options.Renamed = None,
    workers: options.Workers = None,
    text_field: options.TextField = None,
    encoding: options.Encoding = None,
    split: options.Split = "file",
    skip_bad: options.SkipBad = False,
) -> None:
    """Write one HTML page on a model's seeds, rules and names.

    Example: conceptner report model repository --output report.html
    """
    from ..analysis.report import render_report

    inputs.protect([Path(model), *corpus, *filter(None, [gold])], output)
    how = ReadOptions(text_field, encoding, split, skip_bad)
    records = inputs.gold_records(gold, renamed, how) if gold else None
    nlp = load_model(model)
    with inputs.repository_of(corpus, parser_of(nlp), nlp.lang, workers, how) as repository:
        page = render_report(nlp, repository, Path(model).resolve().name, records)
    with new_file(output) as draft:
        draft.write_text(page, "utf-8", errors="replace")
    print(f"Wrote {output}. Open it in a browser.")


def explain(
    model: options.Model,
    text: Annotated[str, Argument(help="The text itself, or - for standard input.")],
    enable: options.Enable = None,
    as_json: options.AsJson = False,
) -> None:
    """Say why each name in a text has its label, and why other capitalised words have none.

    Example: conceptner explain model "The mayor of Nairobi met Ann Otieno."
    """
    from ..analysis import explanation

    if text == "-":
        text = sys.stdin.buffer.read().decode("utf-8-sig", "surrogateescape")
    found = explanation.explain(load_model(model, options.listed(enable)), text)
    show(json.dumps(found) if as_json else explanation.format_explanation(found))


def search(
    repository: Annotated[Path, Argument(help="The --output of `conceptner ingest`.")],
    query: Annotated[str, Argument(help="A word, a name, a relation, or relations joined by &.")],
    limit: Annotated[int, Option(min=1, help="How many sentences to show.")] = 20,
    as_json: options.AsJson = False,
) -> None:
    """List the sentences that hold a word, a name or a relation.

    Example: conceptner search repository "Possess(mayor)"
    """
    from ..parallel.workers import Workers
    from ..repository.manifest import is_repository
    from ..repository.search import search
    from ..repository.store import Repository

    if not is_repository(repository):
        raise ConceptnerError(
            f"{repository} is not a repository. Make one: conceptner ingest TEXTS --output DIR"
        )
    with Workers(1) as pool:
        total, hits = search(Repository(repository, pool), query, limit)
    if as_json:
        listed = [{"id": name, **sentence._asdict()} for name, sentence in hits]
        print(json.dumps({"total": total, "sentences": listed}))
        return
    for name, (before, match, after) in hits:
        show(f"{name}: {before}[{match}]{after}")
    if total > len(hits):
        print(f"\n{len(hits)} of {total:,} matches. --limit shows more.")
    elif total:
        print(f"\n{total:,} {'match' if total == 1 else 'matches'}.")
    else:
        print(
            "No match. A query with a capital must match in case. Relations are written as in "
            "IsA(city), Possess(mayor), Has_AMod(rural), Has_Predicate(say) and Object_Of(visit), "
            "with the word in its base form."
        )
