"""Opening a repository, or building one from files or texts."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.corpus import Corpus, Given, paths_or_texts
from spacy_conceptner.formats.objects import read_objects
from spacy_conceptner.formats.records import ReadOptions, Record
from spacy_conceptner.formats.texts import read_corpus
from ..parallel.workers import Workers
from .ingest import check_settings, ingest
from .manifest import is_repository
from .parsing import Tokenizer
from .store import Repository


def read_records(corpus: Corpus | Given, options: ReadOptions) -> Iterator[Record]:
    corpus = paths_or_texts(corpus)
    if not corpus.paths:
        return read_objects(corpus.items, options)
    for path in corpus.paths:
        if is_repository(path):
            raise ConceptnerError(
                f"{path} is a repository, which cannot be mixed with files or ingested again. To "
                f"add files to it, run `conceptner ingest FILES --output {path}`."
            )
    return read_corpus(corpus.paths, options)


@contextmanager
def open_corpus(
    corpus: Corpus | Given,
    *,
    parser: str,
    lang: str,
    workers: Workers,
    options: ReadOptions,
    tokenizer: Tokenizer | None = None,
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
            ingest(
                read_records(corpus, options),
                folder,
                parser=parser,
                lang=lang,
                workers=workers,
                tokenizer=tokenizer,
            )
            repository = Repository(folder, workers)
        yield repository
