"""Running a trained pipeline over a corpus, without parsing again what a repository holds."""

from collections.abc import Iterator
from pathlib import Path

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


def tag_corpus(nlp: Language, corpus: Corpus | Given, options: ReadOptions) -> Tagged:
    """Tag a repository, files or texts.

    Files keep their text as it is. A repository has plain quotation marks and single spaces.
    """
    corpus = paths_or_texts(corpus)
    if len(corpus.paths) == 1 and is_repository(corpus.paths[0]):
        repository = Repository(corpus.paths[0], Workers(1))
        tagged = _tag_repository(nlp, repository)
    else:
        pieces = (
            (piece, (record.id, offset))
            for record in read_records(corpus, options)
            for offset, piece in split_text(record.text, nlp.max_length)
            if piece.strip()
        )
        piped = nlp.pipe(pieces, as_tuples=True, batch_size=BATCH_SIZE)
        tagged = (_marked(doc, *context) for doc, context in piped)
    return iter(tqdm(tagged, "Tagging", unit=" documents", mininterval=1, delay=1))


def _tag_repository(nlp: Language, repository: Repository) -> Tagged:
    before, offset = None, 0
    for shard in repository.shards:
        digests = read_table(shard, ["digest"])["digest"].to_pylist()
        for (doc, name), digest in zip(tag_shard(nlp, repository, shard), digests, strict=True):
            offset = offset if digest == before else 0
            yield _marked(doc, name, offset)
            before, offset = digest, offset + _length(doc)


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
    if spacy_language(repository.manifest.lang) != nlp.lang:
        raise ConceptnerError(
            f"The model is for the language '{nlp.lang}' and the repository for "
            f"'{repository.manifest.lang}'. Give the corpus that the model was trained on."
        )
    others = [name for name in nlp.pipe_names if name not in taggers(nlp)]
    # Another party's `ner` may lean on the components before it.
    reuse = repository.parsed and all(isinstance(nlp.get_pipe(n), Component) for n in taggers(nlp))
    documents, ids = read_documents(shard), read_table(shard, ["id"])["id"].to_pylist()
    chosen = range(len(ids)) if numbers is None else numbers
    docs = (_to_doc(nlp.vocab, documents[n], reuse) for n in chosen)
    tagged = nlp.pipe(docs, batch_size=BATCH_SIZE, disable=others if reuse else [])
    return zip(tagged, (ids[n] for n in chosen), strict=True)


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
