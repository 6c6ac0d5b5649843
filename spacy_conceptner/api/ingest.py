"""Parsing text into a repository."""

from typing import TypedDict

from spacy_conceptner.corpus.parallel.cluster import open_workers
from spacy_conceptner.corpus.repository.ingest import ingest as add_texts
from spacy_conceptner.corpus.repository.manifest import DOCUMENTS, FILE, INDEX
from spacy_conceptner.corpus.repository.opening import read_records
from spacy_conceptner.corpus.repository.parsers import AUTO
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.corpus import Corpus
from spacy_conceptner.formats.files import writing
from spacy_conceptner.formats.records import ReadOptions
from spacy_conceptner.learners.methods.options import TrainingOptions
from spacy_conceptner.learners.training.teacher_passes import run_teacher
from .arguments import Model, PathLike, as_path
from .repositories import parser_name


class Ingested(TypedDict):
    """What the repository holds now."""

    parser: str
    lang: str
    documents: int
    tokens: int


def ingest(
    corpus: Corpus,
    output: PathLike,
    *,
    parser: Model = AUTO,
    lang: str = "en",
    workers: int | None = None,
    scheduler: str | None = None,
    teacher: str | None = None,
    probes: int | None = None,
    teacher_words: int | None = None,
    device: str = "cpu",
    replace: bool = False,
    text_field: str | None = None,
    id_field: str | None = None,
    encoding: str | None = None,
    split: str = "file",
    skip_bad: bool = False,
    input_format: str | None = None,
) -> Ingested:
    """Tokenize or parse a corpus into the repository `output`, which serves any seeds.

        spacy_conceptner.ingest("texts/", "repository")

    Another call adds the new texts, and with `replace` also drops the texts that `corpus` lacks.
    A `teacher` reads the texts now, and `train` with the same teacher reuses the stored results.
    """
    options = TrainingOptions(None, teacher, probes, teacher_words, device)
    folder, parser = as_path(output, "output"), parser_name(parser)
    replaced = [folder / part for part in (FILE, DOCUMENTS, INDEX)]
    with writing(*replaced), open_workers(workers, scheduler) as pool:
        texts = read_records(
            corpus,
            ReadOptions(
                text_field, encoding, split, skip_bad, input_format, id_field, keeps_ids=True
            ),
        )
        held = add_texts(texts, folder, parser=parser, lang=lang, workers=pool, replace=replace)
        repository = Repository(folder, pool)
        repository.build_index("nouns", "spans")
        run_teacher(repository, options, ask=True)
    return Ingested(
        parser=held.parser, lang=held.lang, documents=held.documents, tokens=held.tokens
    )
