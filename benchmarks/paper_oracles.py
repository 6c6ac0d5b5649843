"""Taggers that are given gold labels, to show what each part of a method could reach."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

import spacy
from common import HMM, TYPES
from spacy.language import Language
from spacy.tokens import Doc, Span

from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.repository.manifest import NONE, Manifest, shard_path
from spacy_conceptner.corpus.repository.shards import write_documents
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.records import GoldRecord
from spacy_conceptner.learners.hmm.train.text_training import train_on_text
from spacy_conceptner.learners.labelling.labeller import WHOLE_DOCUMENT, Label
from spacy_conceptner.learners.labelling.train.labelled import LabelledCorpus, label_corpus
from spacy_conceptner.learners.methods.niu.chunk_model import ChunkModel
from spacy_conceptner.learners.methods.niu.chunk_tagger import chunks_of
from spacy_conceptner.learners.methods.niu.train.chunk_training import train_on_samples
from spacy_conceptner.text.document import Document, from_doc

Labelled = tuple[Document, list[Label]]


@dataclass
class _GoldLabeller:
    labels: dict[tuple[str, ...], list[Label]]
    kind: str = WHOLE_DOCUMENT

    def label(self, document: Document) -> list[Label]:
        return self.labels[tuple(document.words)]


def _corpus(labelled: list[Labelled], folder: Path) -> LabelledCorpus:
    """A repository of one shard, with these labels."""
    shard, documents = "0" * 20, [Document(own.words, own.spaces) for own, _ in labelled]
    shard_path(folder, shard).parent.mkdir()
    ids = list(map(str, range(len(documents))))
    write_documents(shard_path(folder, shard), ids, list(map(str.encode, ids)), documents)
    Manifest("en", NONE, [shard], finished=True).write(folder)
    labeller = _GoldLabeller({tuple(own.words): labels for own, labels in labelled})
    return label_corpus(Repository(folder, Workers(1)), [labeller], folder)


def _gold_spans(doc: Doc, record: GoldRecord) -> Labelled:
    document, places = from_doc(doc, parsed=False)
    rank = {place: i for i, place in enumerate(places)}
    spans = (doc.char_span(start, end, label) for start, end, label in sorted(record.spans))
    return document, [
        Label(rank[s.start], rank[s.end - 1] + 1, s.label_ if s.label_ in TYPES else "OTHER")
        for s in spans
        if s is not None and s.start in rank and s.end - 1 in rank
    ]


def supervised(gold: list[GoldRecord], work: Path) -> Language:
    """The HMM of the default method, trained on the gold's spans."""
    nlp = spacy.blank("en")
    labelled = [_gold_spans(nlp.make_doc(record.text), record) for record in gold]
    with TemporaryDirectory(dir=work) as folder:
        nlp.add_pipe(HMM).model = train_on_text(_corpus(labelled, Path(folder)), TYPES)
    return nlp


def _gold_types(span: Span, record: GoldRecord) -> list[str]:
    """Those of the gold names that the span overlaps, from the left."""
    return [
        label
        for first, last, label in sorted(record.spans)
        if label in TYPES and first < span.end_char and span.start_char < last
    ]


def only_names(docs: Iterable[Doc], gold: list[GoldRecord]) -> Iterator[Doc]:
    """The Docs without the entities that overlap no gold name, such as dates and titles."""
    for doc, record in zip(docs, gold, strict=True):
        doc.ents = [entity for entity in doc.ents if _gold_types(entity, record)]
        yield doc


def _gold_chunks(doc: Doc, record: GoldRecord, model: ChunkModel) -> tuple[Labelled, list[int]]:
    """The chunks that overlap a gold name, each with that name's type. Also `from_doc`'s places."""
    document, places, chunks = chunks_of(doc, model)
    labels = []
    for start, end in chunks:
        span = doc[places[start] : places[end - 1] + 1]
        if types := _gold_types(span, record):
            labels.append(Label(start, end, types[-1]))
    return (document, labels), places


def chunk_hmm(
    docs: Iterable[Doc], gold: list[GoldRecord], model: ChunkModel, work: Path
) -> ChunkModel:
    """The paper's HMM, trained on chunks with their gold types."""
    labelled = [_gold_chunks(*pair, model)[0] for pair in zip(docs, gold, strict=True)]
    with TemporaryDirectory(dir=work) as folder:
        trained = train_on_samples(_corpus(labelled, Path(folder)), TYPES)
    return replace(trained, parsed=model.parsed)


def typed_chunks(docs: Iterable[Doc], gold: list[GoldRecord], model: ChunkModel) -> Iterator[Doc]:
    """The Docs with those chunks as their entities: the most that typing chunks can reach."""
    for doc, record in zip(docs, gold, strict=True):
        (_, labels), places = _gold_chunks(doc, record, model)
        doc.ents = [Span(doc, places[a], places[b - 1] + 1, label) for a, b, label in labels]
        yield doc
