"""Making a repository from a few texts."""

from spacy_conceptner.io import Record
from spacy_conceptner.parallel.workers import Workers
from spacy_conceptner.repository.ingest import ingest
from spacy_conceptner.repository.store import Repository


def ingest_texts(texts, folder, parser="none", *, lang="en", replace=False) -> Repository:
    workers = Workers(1)
    records = (Record(number, text) for number, text in enumerate(texts, 1))
    ingest(records, folder, parser=parser, lang=lang, workers=workers, replace=replace)
    return Repository(folder, workers)
