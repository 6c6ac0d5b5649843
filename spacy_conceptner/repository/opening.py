"""From whatever the user calls a corpus to an open repository."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..errors import ConceptnerError
from ..io import ReadOptions, Record, find_files, read_texts
from ..io.corpus import Corpus, Given, paths_or_texts
from ..parallel.workers import Workers
from .ingest import check_settings, ingest
from .manifest import is_repository
from .store import Repository


def read_records(corpus: Corpus | Given, options: ReadOptions) -> Iterator[Record]:
    corpus = paths_or_texts(corpus)
    if not corpus.paths:
        return iter(corpus.texts)
    for path in corpus.paths:
        if is_repository(path):
            raise ConceptnerError(
                f"{path} is a repository, which can only be trained from, and by itself. To add "
                f"files to it, run: conceptner ingest FILES --output {path}"
            )
    files = find_files(corpus.paths)
    return (record for file in files for record in read_texts(file, options))


@contextmanager
def open_corpus(
    corpus: Corpus | Given, *, parser: str, lang: str, workers: Workers, options: ReadOptions
) -> Iterator[Repository]:
    """A repository as it is; files and texts after ingest into a temporary one."""
    corpus = paths_or_texts(corpus)
    paths = corpus.paths
    with tempfile.TemporaryDirectory(prefix="conceptner-") as scratch:
        if len(paths) == 1 and is_repository(paths[0]):
            repository = Repository(paths[0], workers)
            check_settings(repository.manifest, paths[0], parser, lang)
        else:
            folder = Path(scratch) / "repository"
            ingest(read_records(corpus, options), folder, parser=parser, lang=lang, workers=workers)
            repository = Repository(folder, workers)
        yield repository
