"""`conceptner search`."""

import json
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import spacy_conceptner
from . import options
from .terminal import show


def search(
    repository: Annotated[Path, Argument(help="The --output of `conceptner ingest`.")],
    query: Annotated[str, Argument(help="A word, a name, a relation, or relations joined by &.")],
    limit: Annotated[int, Option(min=1, help="How many sentences to show.")] = 20,
    as_json: options.AsJson = False,
) -> None:
    """List the sentences that hold a word, a name or a relation.

    Example: conceptner search repository "Possess(mayor)"
    """
    found = spacy_conceptner.search(repository, query, limit=limit)
    if as_json:
        print(json.dumps(found))
        return
    total, hits = found["total"], found["sentences"]
    for hit in hits:
        show(f"{hit['id']}: {hit['before']}[{hit['match']}]{hit['after']}")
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
