"""From whatever the user calls a corpus to an open repository."""

import os
import re
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path

from .corpus import ReadOptions, Record, find_files, read_texts
from .errors import ConceptnerError
from .repository.ingest import check_settings, ingest
from .repository.manifest import is_repository
from .repository.store import Repository
from .workers import Workers

Corpus = str | os.PathLike | Iterable[str | os.PathLike]

_FILE_NAME = re.compile(r"\S*(/|\.(txt|jsonl?|csv|tsv|parquet|spacy|gz|zip))", re.IGNORECASE)


def read_records(paths: list[Path], options: ReadOptions) -> Iterator[Record]:
    for path in paths:
        if is_repository(path):
            raise ConceptnerError(
                f"{path} is a repository, which can only be trained from, and by itself. To add "
                f"files to it, run: conceptner ingest FILES --output {path}"
            )
    files = find_files(paths)
    return (record for file in files for record in read_texts(file, options))


@contextmanager
def open_corpus(
    corpus: Corpus, *, parser: str, lang: str, workers: int | None, options: ReadOptions
) -> Iterator[Repository]:
    """A repository as it is; files and texts after ingest into a temporary one."""
    paths, texts = _paths_or_texts(corpus)
    with Workers(workers) as pool, tempfile.TemporaryDirectory(prefix="conceptner-") as scratch:
        if len(paths) == 1 and is_repository(paths[0]):
            repository = Repository(paths[0], pool)
            check_settings(repository.manifest, paths[0], parser, lang)
        else:
            folder = Path(scratch) / "repository"
            records = read_records(paths, options) if paths else _records(texts)
            ingest(records, folder, parser=parser, lang=lang, workers=pool)
            repository = Repository(folder, pool)
        yield repository


def _paths_or_texts(corpus: Corpus) -> tuple[list[Path], Iterable[object]]:
    """A lone string is a path. Of several items, the first shows if they are paths or texts."""
    if isinstance(corpus, str | os.PathLike):
        return [Path(corpus)], ()
    items = iter(corpus)
    first = next(items, "")
    names_file = isinstance(first, str) and (os.path.exists(first) or _FILE_NAME.fullmatch(first))  # noqa: PTH110
    if names_file or isinstance(first, os.PathLike):
        return [Path(item) for item in chain([first], items)], ()
    return [], chain([first], items)


def _records(texts: Iterable[object]) -> Iterator[Record]:
    for number, text in enumerate(texts, 1):
        if not isinstance(text, str):
            raise ConceptnerError(
                f"Item {number} of the corpus is of type {type(text).__name__}. Give texts as "
                "strings, or the paths of files."
            )
        yield Record(number, text)
