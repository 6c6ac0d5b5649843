"""A corpus as Python callers give it: the paths of files, or the texts themselves."""

import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import Any

from spacy_conceptner.errors import ConceptnerError
from .objects import Frame, collected, is_frame, items_of

Corpus = str | os.PathLike | Iterable[Any]  # of paths, texts or dicts; or a data frame

_FILE_NAME = re.compile(
    r"\S*/|.*\.(txt|jsonl?|csv|tsv|parquet|spacy|gz|zip)"
    # Prose may end in one of these, as in "See index.html", so they count only without a space.
    r"|\S*\.(html?|xml|md|pdf|docx|rtf|eml|mbox|xlsx|zst|bz2|xz|tar|tgz)",
    re.IGNORECASE,
)
# One text may happen to look like a path; this many will not.
_LOOK_AHEAD = 20


@dataclass(frozen=True)
class Given:
    """A corpus as it was given: either paths or items, never both."""

    paths: list[Path]
    items: Iterable[Any] = ()  # texts or dicts


def paths_or_texts(corpus: Corpus | Given) -> Given:
    """A lone string is a path. Of several items, the first few show if they are paths or texts."""
    if isinstance(corpus, Given):
        return corpus
    if isinstance(corpus, str | os.PathLike):
        return Given([Path(corpus)])
    corpus = collected(corpus)
    rest = items_of(corpus)
    first = list(islice(rest, _LOOK_AHEAD))
    items = chain(first, rest)
    if first and _names_file(first[0]) and not any(map(_is_prose, first)):
        return Given([_as_path(number, item) for number, item in enumerate(items, 1)])
    if is_frame(corpus):
        return Given([], Frame(corpus))
    return Given([], corpus if isinstance(corpus, Sequence) else items)


def _names_file(item: object) -> bool:
    if isinstance(item, str):
        # Unlike Path.exists, this does not raise on a string too long to be a path.
        return os.path.exists(item) or bool(_FILE_NAME.fullmatch(item))  # noqa: PTH110
    return isinstance(item, os.PathLike)


def _is_prose(item: object) -> bool:
    return isinstance(item, str) and " " in item and not _names_file(item)


def _as_path(number: int, item: Any) -> Path:
    if not isinstance(item, str | os.PathLike):
        raise ConceptnerError(
            f"Item {number} of the corpus is of type {type(item).__name__}. Give either texts, or "
            "the paths of files."
        )
    return Path(item)
