"""Running a trained pipeline over a corpus, without parsing again what a repository holds."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc
from spacy.vocab import Vocab
from tqdm import tqdm

from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.repository.manifest import is_repository
from spacy_conceptner.corpus.repository.opening import read_records
from spacy_conceptner.corpus.repository.shards import read_documents, read_table
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.corpus import Corpus, Given, paths_or_texts
from spacy_conceptner.formats.records import ReadOptions
from spacy_conceptner.formats.splitting import split_text
from spacy_conceptner.pipeline.component import Component
from spacy_conceptner.pipeline.taggers import taggers
from spacy_conceptner.text.document import Document
from spacy_conceptner.text.language_codes import spacy_language
from ..evaluation.running import BATCH_SIZE

Tagged = Iterator[tuple[Doc, str | int]]  # with the document's id
# In `user_data`: whether a Doc is a later piece of a long text. Ids can repeat, so do not tell.
CONTINUES = "conceptner.continues"
OFFSET = "conceptner.offset"  # of the piece in its text, in characters

Pairs = Iterable[tuple[Any, Any]]  # texts or Docs, each with its context
Pipe = Callable[[Language, Pairs, Sequence[str]], Pairs]  # also takes the components to disable


def pipe_here(nlp: Language, inputs: Pairs, disable: Sequence[str]) -> Pairs:
    return nlp.pipe(inputs, as_tuples=True, batch_size=BATCH_SIZE, disable=disable)


def tag_corpus(
    nlp: Language, corpus: Corpus | Given, options: ReadOptions, pipe: Pipe = pipe_here
) -> Tagged:
    """Tag a repository, files or texts.

    Files keep their text as it is. A repository has plain quotation marks and single spaces.
    """
    corpus = paths_or_texts(corpus)
    if len(corpus.paths) == 1 and is_repository(corpus.paths[0]):
        repository = Repository(corpus.paths[0], Workers(1))
        tagged = _tag_repository(nlp, repository, pipe)
    else:
        pieces = (
            (piece, (record.id, offset))
            for record in read_records(corpus, options)
            for offset, piece in split_text(record.text, nlp.max_length)
            if piece.strip()
        )
        tagged = (_marked(doc, *context) for doc, context in pipe(nlp, pieces, ()))
    return iter(tqdm(tagged, "Tagging", unit=" documents", mininterval=1, delay=1))


def _tag_repository(nlp: Language, repository: Repository, pipe: Pipe) -> Tagged:
    unused = _unused(nlp, repository)
    stored = (
        (_to_doc(nlp.vocab, document, unused is not None), row)
        for shard in repository.shards
        for document, row in zip(
            read_documents(shard), read_table(shard, ["id", "digest"]).to_pylist(), strict=True
        )
    )
    before, offset = None, 0
    for doc, row in pipe(nlp, stored, unused or ()):
        offset = offset if row["digest"] == before else 0
        yield _marked(doc, row["id"], offset)
        before, offset = row["digest"], offset + _length(doc)


def _marked(doc: Doc, name: str | int, offset: int) -> tuple[Doc, str | int]:
    doc.user_data[CONTINUES], doc.user_data[OFFSET] = offset > 0, offset
    return doc, name


def _length(doc: Doc) -> int:
    """`len(doc.text)`, without the cost of building that text."""
    return doc[-1].idx + len(doc[-1].text_with_ws) if len(doc) else 0


def tag_shard(
    nlp: Language, repository: Repository, shard: Path, numbers: list[int] | None = None
) -> Tagged:
    """The documents of these numbers, or all. Their tokens are those of the mentions."""
    unused = _unused(nlp, repository)
    documents, ids = read_documents(shard), read_table(shard, ["id"])["id"].to_pylist()
    chosen = range(len(ids)) if numbers is None else numbers
    docs = ((_to_doc(nlp.vocab, documents[n], unused is not None), ids[n]) for n in chosen)
    return iter(pipe_here(nlp, docs, unused or ()))


def _unused(nlp: Language, repository: Repository) -> list[str] | None:
    """The components that the stored parse replaces, or None if that cannot be used."""
    if spacy_language(repository.manifest.lang) != nlp.lang:
        raise ConceptnerError(
            f"The model is for the language '{nlp.lang}' and the repository for "
            f"'{repository.manifest.lang}'. Give the corpus that the model was trained on."
        )
    others = [name for name in nlp.pipe_names if name not in taggers(nlp)]
    # Another party's `ner` may lean on the components before it.
    reuse = repository.parsed and all(isinstance(nlp.get_pipe(n), Component) for n in taggers(nlp))
    return others if reuse else None


def _to_doc(vocab: Vocab, document: Document, parsed: bool) -> Doc:
    doc = Doc(vocab, document.words, document.spaces)
    if parsed and document.parse:
        tags, heads, deps = document.parse
        keys = {label: vocab.strings.add(label) for label in {*tags, *deps}}
        columns = [np.array([keys[label] for label in row], np.uint64) for row in (tags, deps)]
        offsets = (np.array(heads) - np.arange(len(heads))).astype(np.uint64)
        table = np.stack([*columns, offsets], axis=1)
        doc.from_array(["TAG", "DEP", "HEAD"], table)  # type: ignore[arg-type]
    return doc
