"""A corpus as Python callers give it: the paths of files, or the texts themselves."""

import os
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path
from typing import Any

from ..errors import ConceptnerError
from .fields import BadRecord, checked_text
from .records import Record

Corpus = str | os.PathLike | Iterable[str | os.PathLike]

_FILE_NAME = re.compile(r"\S*/|.*\.(txt|jsonl?|csv|tsv|parquet|spacy|gz|zip)", re.IGNORECASE)
# One text may happen to look like a path; this many will not.
_LOOK_AHEAD = 20


@dataclass(frozen=True)
class Given:
    """One of the two is empty."""

    paths: list[Path]
    texts: Iterable[Record] = ()


def paths_or_texts(corpus: Corpus | Given) -> Given:
    """A lone string is a path. Of several items, the first few show if they are paths or texts."""
    if isinstance(corpus, Given):
        return corpus
    if isinstance(corpus, str | os.PathLike):
        return Given([Path(corpus)])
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
        return Given([Path(_checked(n, x, str, os.PathLike)) for n, x in enumerate(items, 1)])
    return Given([], _records(items))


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
