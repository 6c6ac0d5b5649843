"""Tagging texts with a trained pipeline."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NotRequired, TextIO, TypedDict, overload

from spacy_conceptner.corpus.parallel.cluster import open_workers
from spacy_conceptner.formats.corpus import Corpus, paths_or_texts
from spacy_conceptner.formats.files import new_file
from spacy_conceptner.formats.objects import read_objects
from spacy_conceptner.formats.records import ReadOptions, Record
from spacy_conceptner.formats.texts import read_corpus
from spacy_conceptner.tools.export.spans import Found, tag_records
from .arguments import Model, Names, PathLike, open_model, writes


class TaggedSpan(TypedDict):
    start: int  # in characters
    end: int
    label: str
    confidence: NotRequired[float]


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
@writes("output")  # type: ignore[misc]
def tag(
    model: Model,
    corpus: Corpus,
    *,
    output: PathLike | TextIO | None = None,
    enable: Names | None = None,
    confidence: bool = False,
    workers: int | None = 1,
    scheduler: str | None = None,
    text_field: str | None = None,
    id_field: str | None = None,
    encoding: str | None = None,
    split: str = "file",
    skip_bad: bool = False,
    input_format: str | None = None,
) -> list[TaggedText] | int:
    """Tag texts or files, and return the `id`, `text` and `spans` of each document.

        spacy_conceptner.tag(nlp, ["She flew to Nairobi."])[0]["spans"]

    `output` is a path or an open file. The documents are then streamed there as JSON Lines, so the
    corpus need not fit in memory, and their number is returned. `confidence` adds each span's
    probability. `workers=None` uses one process a core, and `scheduler` uses a Dask cluster.
    """
    how = ReadOptions(text_field, encoding, split, skip_bad, input_format, id_field, keeps_ids=True)
    given = paths_or_texts(corpus)
    records = read_corpus(given.paths, how) if given.paths else read_objects(given.items, how)
    with open_model(model, enable) as nlp, open_workers(workers, scheduler) as pool:
        pool.require_reach()
        results = (_as_dict(*pair) for pair in tag_records(nlp, records, pool, confidence))
        if output is None:
            return list(results)
        count = 0
        with _writing(output) as lines:
            for tagged in results:
                print(json.dumps(tagged), file=lines)
                count += 1
        return count


def _as_dict(record: Record, found: list[Found]) -> TaggedText:
    spans = []
    for start, end, label, confidence in found:
        spans.append(TaggedSpan(start=start, end=end, label=label))
        if confidence is not None:
            spans[-1]["confidence"] = confidence
    return TaggedText(id=record.id, text=record.text, spans=spans)


@contextmanager
def _writing(output: PathLike | TextIO) -> Iterator[TextIO]:
    if not isinstance(output, str | os.PathLike):
        yield output
        return
    with new_file(Path(output)) as draft, draft.open("w", encoding="utf-8") as file:
        yield file
