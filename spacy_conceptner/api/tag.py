"""Tagging texts with a trained pipeline."""

import json
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import tee
from pathlib import Path
from typing import Any, TextIO, TypedDict, overload

from spacy.language import Language

from ..analysis.evaluation import find_entities
from ..files import new_file
from ..io import ReadOptions, Record, find_files, read_texts
from ..io.corpus import Corpus, paths_or_texts
from .arguments import Model, Names, PathLike, open_model, protect


class TaggedSpan(TypedDict):
    start: int  # in characters
    end: int
    label: str


class TaggedText(TypedDict):
    id: str | int
    text: str
    spans: list[TaggedSpan]


@overload
def tag(
    model: Model, corpus: Corpus, *, output: None = None, **options: Any
) -> list[TaggedText]: ...
@overload
def tag(model: Model, corpus: Corpus, *, output: PathLike | TextIO, **options: Any) -> int: ...
def tag(  # type: ignore[misc]
    model: Model,
    corpus: Corpus,
    *,
    output: PathLike | TextIO | None = None,
    enable: Names | None = None,
    text_field: str | None = None,
    encoding: str | None = None,
    split: str = "file",
    skip_bad: bool = False,
) -> list[TaggedText] | int:
    """Tag texts or files, and return the `id`, `text` and `spans` of each document.

        spacy_conceptner.tag(nlp, ["She flew to Nairobi."])[0]["spans"]

    With `output`, a path or an open file, it streams them there as JSON Lines and returns their
    number, so that the corpus need not fit in memory.
    """
    how = ReadOptions(text_field, encoding, split, skip_bad)
    given = paths_or_texts(corpus)
    files = find_files(given.paths) if given.paths else []
    if isinstance(output, str | os.PathLike):
        protect(files, Path(output))
    records = (r for file in files for r in read_texts(file, how)) if files else given.texts
    with open_model(model, enable) as nlp:
        if output is None:
            return list(_tagged(nlp, records))
        count = 0
        with _writing(output) as lines:
            for tagged in _tagged(nlp, records):
                print(json.dumps(tagged), file=lines)
                count += 1
        return count


def _tagged(nlp: Language, records: Iterable[Record]) -> Iterator[TaggedText]:
    texts, again = tee(records)
    for found, record in zip(find_entities(nlp, (r.text for r in texts)), again, strict=True):
        spans = [TaggedSpan(start=start, end=end, label=label) for start, end, label in found]
        yield TaggedText(id=record.id, text=record.text, spans=spans)


@contextmanager
def _writing(output: PathLike | TextIO) -> Iterator[TextIO]:
    if not isinstance(output, str | os.PathLike):
        yield output
        return
    with new_file(Path(output)) as draft, draft.open("w", encoding="utf-8") as file:
        yield file
