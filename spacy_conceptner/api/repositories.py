"""Choosing a parser and opening a repository, for the functions that read a whole corpus."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import spacy
from spacy.language import Language

from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.repository.manifest import is_repository
from spacy_conceptner.corpus.repository.opening import open_corpus
from spacy_conceptner.corpus.repository.parsers import NONE
from spacy_conceptner.corpus.repository.parsing import Tokenizer
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.corpus import Given
from spacy_conceptner.formats.records import ReadOptions
from spacy_conceptner.text.general_tokenizer import is_general
from spacy_conceptner.text.language_codes import has_rules
from .arguments import Model, PathLike, as_path


def parser_name(parser: Model) -> str:
    """What a repository records, so that workers and later runs can load the parser.

    A loaded pipeline stands for the package or folder that it came from.
    """
    if not isinstance(parser, Language):
        as_path(parser, "parser")
        return os.fspath(parser)
    if not _parses(parser):
        return NONE
    if (folder := _folder(parser)) is None:
        raise ConceptnerError(
            "The parser was not loaded from a folder or a package, so workers cannot load it. "
            "Save it with to_disk, and give that folder."
        )
    package = folder.parent.name
    installed = package in spacy.util.get_installed_models()
    if installed and spacy.util.get_package_path(package) == folder.parent:
        return package
    return str(folder)


def pretrained_folders(*names: PathLike | None) -> list[PathLike]:
    """Those names of teachers and encoders that may be folders: all but `default` and `none`."""
    return [name for name in names if name and name not in ("default", "none")]


@contextmanager
def repository_of(
    corpus: Given, parser: Model, lang: str, workers: int | None, how: ReadOptions
) -> Iterator[Repository]:
    """A repository with its own parser and language, or a temporary one made with these."""
    with ExitStack() as stack:
        pool = stack.enter_context(Workers(workers))
        if len(corpus.paths) == 1 and is_repository(corpus.paths[0]):
            yield Repository(corpus.paths[0], pool)
            return
        if isinstance(parser, Language) and _parses(parser) and _folder(parser) is None:
            copy = stack.enter_context(tempfile.TemporaryDirectory(prefix="conceptner-"))
            parser.to_disk(copy)
            parser = copy
        yield stack.enter_context(
            open_corpus(
                corpus,
                parser=parser_name(parser),
                lang=lang,
                workers=pool,
                options=how,
                tokenizer=_earlier_tokenizer(parser),
            )
        )


def _earlier_tokenizer(nlp: Model) -> Tokenizer | None:
    """The tokenizer of a model that has spaCy's own where a new one would have the general one."""
    if not isinstance(nlp, Language) or _parses(nlp) or is_general(nlp):
        return None
    return None if has_rules(nlp.lang or "") else nlp.tokenizer


def _parses(nlp: Language) -> bool:
    return any("token.dep" in nlp.get_pipe_meta(name).assigns for name in nlp.pipe_names)


def _folder(nlp: Language) -> Path | None:
    return nlp.path if nlp.path and (nlp.path / "config.cfg").is_file() else None
