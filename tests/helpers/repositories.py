"""Making a repository from a few texts."""

from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.repository.ingest import ingest
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.records import Record


def ingest_texts(texts, folder, parser="none", *, lang="en", replace=False) -> Repository:
    workers = Workers(1)
    records = (Record(number, text) for number, text in enumerate(texts, 1))
    ingest(records, folder, parser=parser, lang=lang, workers=workers, replace=replace)
    return Repository(folder, workers)
