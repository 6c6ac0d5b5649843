"""The spans of each text of a corpus, found in this process or in several."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import tee
from typing import TypeVar

from spacy.language import Language
from tqdm import tqdm

from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.records import Record
from spacy_conceptner.formats.splitting import split_text
from spacy_conceptner.pipeline.bigram_hmm import BigramHmmNer
from spacy_conceptner.pipeline.taggers import judge_of
from ..evaluation.running import BATCH_SIZE

Found = tuple[int, int, str, float | None]  # start, end, label and confidence
Item = TypeVar("Item")

DIGITS = 4  # of a confidence
# In one worker's task. Larger tasks send the model less often; smaller ones show progress sooner.
TASK_CHARACTERS, TASK_TEXTS = 400_000, 5_000


def tag_records(
    nlp: Language, records: Iterable[Record], workers: Workers, confidence: bool
) -> Iterator[tuple[Record, list[Found]]]:
    """Each record with its spans, in order. The number of workers does not change the result."""
    if confidence and judge_of(nlp) is None:
        raise ConceptnerError(
            f"A confidence comes from {BigramHmmNer.factory}, which this pipeline lacks. Leave "
            "--confidence out."
        )
    groups, again = tee(batches(records, lambda record: len(record.text)))
    tasks = ([record.text for record in batch] for batch in groups)
    results = workers.map(partial(_tag_texts, nlp=nlp, confidence=confidence), tasks)
    with tqdm(desc="Tagging", unit=" documents", mininterval=1, delay=1) as progress:
        for found, batch in zip(results, again, strict=True):
            yield from zip(batch, found, strict=True)
            progress.update(len(batch))


def batches(items: Iterable[Item], characters: Callable[[Item], int]) -> Iterator[list[Item]]:
    batch, size = [], 0
    for item in items:
        batch.append(item)
        size += characters(item)
        if size >= TASK_CHARACTERS or len(batch) >= TASK_TEXTS:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _tag_texts(texts: list[str], nlp: Language, confidence: bool) -> list[list[Found]]:
    judge = judge_of(nlp) if confidence else None
    pieces = (
        (piece, (number, offset))
        for number, text in enumerate(texts)
        for offset, piece in split_text(text, nlp.max_length)
    )
    found: list[list[Found]] = [[] for _ in texts]
    for doc, (number, offset) in nlp.pipe(pieces, as_tuples=True, batch_size=BATCH_SIZE):
        chances = [round(p, DIGITS) for p in judge.confidence(doc)] if judge and doc.ents else None
        for i, entity in enumerate(doc.ents):
            start, end = offset + entity.start_char, offset + entity.end_char
            found[number].append((start, end, entity.label_, chances[i] if chances else None))
    return found
