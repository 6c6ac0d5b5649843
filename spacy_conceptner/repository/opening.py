"""From whatever the user calls a corpus to an open repository."""

import os
import re
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import Any

from ..errors import ConceptnerError
from ..io import ReadOptions, Record, find_files, read_texts
from ..io.fields import BadRecord, checked_text
from ..parallel.workers import Workers
from .ingest import check_settings, ingest
from .manifest import is_repository
from .store import Repository

Corpus = str | os.PathLike | Iterable[str | os.PathLike]

_FILE_NAME = re.compile(r"\S*/|.*\.(txt|jsonl?|csv|tsv|parquet|spacy|gz|zip)", re.IGNORECASE)
# One text may happen to look like a path; this many will not.
_LOOK_AHEAD = 20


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
    corpus: Corpus, *, parser: str, lang: str, workers: Workers, options: ReadOptions
) -> Iterator[Repository]:
    """A repository as it is; files and texts after ingest into a temporary one."""
    paths, texts = _paths_or_texts(corpus)
    with tempfile.TemporaryDirectory(prefix="conceptner-") as scratch:
        if len(paths) == 1 and is_repository(paths[0]):
            repository = Repository(paths[0], workers)
            check_settings(repository.manifest, paths[0], parser, lang)
        else:
            folder = Path(scratch) / "repository"
            records = read_records(paths, options) if paths else _records(texts)
            ingest(records, folder, parser=parser, lang=lang, workers=workers)
            repository = Repository(folder, workers)
        yield repository


def _paths_or_texts(corpus: Corpus) -> tuple[list[Path], Iterable[object]]:
    """A lone string is a path. Of several items, the first few show if they are paths or texts."""
    if isinstance(corpus, str | os.PathLike):
        return [Path(corpus)], ()
    # Iterating over a mapping or a data frame would give the names of its columns.
    if (
        not isinstance(corpus, Iterable)
        or isinstance(corpus, Mapping)
        or hasattr(corpus, "columns")
    ):
        raise ConceptnerError(
            f"The corpus is of type {type(corpus).__name__}. Give a list of texts, such as one "
            "column of a table, or the paths of files."
        )
    rest = iter(corpus)
    first = list(islice(rest, _LOOK_AHEAD))
    items = chain(first, rest)
    if first and _names_file(first[0]) and not any(map(_is_prose, first)):
        return [Path(_checked(n, item, str, os.PathLike)) for n, item in enumerate(items, 1)], ()
    return [], items


def _names_file(item: object) -> bool:
    if isinstance(item, str):
        # Unlike Path.exists, this does not raise on a string too long to be a path.
        return os.path.exists(item) or bool(_FILE_NAME.fullmatch(item))  # noqa: PTH110
    return isinstance(item, os.PathLike)


def _is_prose(item: object) -> bool:
    return isinstance(item, str) and " " in item and not _names_file(item)


def _checked(number: int, item: Any, *types: type) -> Any:
    if not isinstance(item, types):
        raise ConceptnerError(
            f"Item {number} of the corpus is of type {type(item).__name__}. Give either texts as "
            "strings, or the paths of files."
        )
    return item


def _records(texts: Iterable[object]) -> Iterator[Record]:
    for number, text in enumerate(texts, 1):
        try:
            checked = checked_text(str(_checked(number, text, str)))
        except BadRecord as fault:
            raise ConceptnerError(f"Item {number} of the corpus: {fault}") from None
        yield Record(number, checked)
