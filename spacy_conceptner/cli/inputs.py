"""Checking and opening what several commands are given."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import ConceptnerError
from ..io import GoldRecord, ReadOptions, read_gold
from . import options

if TYPE_CHECKING:
    from ..repository.store import Repository


def gold_records(gold: Path, renamed: list[str] | None, how: ReadOptions) -> list[GoldRecord]:
    mapping = {}
    for pair in options.listed(",".join(renamed or [])) or []:
        old, _, new = pair.partition("=")
        if not (old and new):
            raise ConceptnerError(f"--map is '{pair}'. Give two labels, as in --map GPE=LOC.")
        mapping[old.strip()] = new.strip()
    return read_gold(gold, how, mapping)


def protect(inputs: list[Path], output: Path | None) -> None:
    """Refuse an output that would replace an input, or a file in an input folder."""
    if output is None or not output.is_file():
        return
    for path in inputs:
        if path.exists() and any(map(path.samefile, (output, *output.resolve().parents))):
            raise ConceptnerError(f"{output} is also an input. Give another file as --output.")


@contextmanager
def repository_of(
    corpus: list[Path], parser: str, lang: str | None, workers: int | None, how: ReadOptions
) -> Iterator["Repository"]:
    """A repository with its own parser and language, or a temporary one made with these."""
    from ..parallel.workers import Workers
    from ..repository.manifest import is_repository
    from ..repository.opening import open_corpus
    from ..repository.store import Repository

    with Workers(workers) as pool:
        if len(corpus) == 1 and is_repository(corpus[0]):
            yield Repository(corpus[0], pool)
            return
        with open_corpus(
            corpus, parser=parser, lang=lang or "en", workers=pool, options=how
        ) as repository:
            yield repository
