"""`nlp.pipe` on other workers, for the formats that need whole Docs."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import tee
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc, DocBin

from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.pipeline.taggers import judge_of
from ..evaluation.running import BATCH_SIZE
from .spans import batches

CONFIDENCES = "conceptner.confidences"  # in `user_data`: those of the entities, from the worker


def pipe_on(
    workers: Workers,
    confidence: bool,
    nlp: Language,
    inputs: Iterable[tuple[Any, Any]],
    disable: Sequence[str],
) -> Iterator[tuple[Doc, Any]]:
    """Tag texts or Docs, each with its context, and give them back in order."""
    groups, again = tee(batches(inputs, lambda pair: _characters(pair[0])))
    tasks = (_packed([item for item, _ in group]) for group in groups)
    results = workers.map(partial(_tag, nlp=nlp, disable=disable, confidence=confidence), tasks)
    for (packed, confidences), group in zip(results, again, strict=True):
        docs = DocBin().from_bytes(packed).get_docs(nlp.vocab)
        for doc, own, (_, context) in zip(docs, confidences, group, strict=True):
            doc.user_data[CONFIDENCES] = own
            yield doc, context


def _characters(item: str | Doc) -> int:
    return len(item if isinstance(item, str) else item.text)


def _packed(items: list[Any]) -> list[str] | bytes:
    """A pickled Doc would carry the whole vocabulary."""
    return items if isinstance(items[0], str) else DocBin(docs=items).to_bytes()


def _tag(
    task: list[str] | bytes, nlp: Language, disable: Sequence[str], confidence: bool
) -> tuple[bytes, list[list[float] | None]]:
    inputs = DocBin().from_bytes(task).get_docs(nlp.vocab) if isinstance(task, bytes) else task
    judge, docs = judge_of(nlp) if confidence else None, DocBin()
    confidences = []
    for doc in nlp.pipe(inputs, batch_size=BATCH_SIZE, disable=disable):
        docs.add(doc)
        confidences.append(list(judge.confidence(doc)) if judge and doc.ents else None)
    return docs.to_bytes(), confidences
