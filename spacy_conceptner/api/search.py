"""Searching a repository."""

from typing import TypedDict

from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.repository.manifest import is_repository
from spacy_conceptner.corpus.repository.search import search as find_sentences
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.errors import ConceptnerError
from .arguments import PathLike, as_path, positive


class Hit(TypedDict):
    id: str  # the document's
    before: str
    match: str
    after: str


class Matches(TypedDict):
    total: int
    sentences: list[Hit]  # the first `limit` of them


def search(repository: PathLike, query: str, *, limit: int = 20) -> Matches:
    """Find the sentences that hold a word, a name or a relation.

        spacy_conceptner.search("repository", "Possess(mayor)")["sentences"]

    A query without capitals matches any case. Relations can be joined by " & ".
    """
    folder = as_path(repository, "repository")
    if not is_repository(folder):
        raise ConceptnerError(
            f"{folder} is not a repository. Make one with `conceptner ingest TEXTS --output DIR`."
        )
    if not isinstance(query, str):
        raise ConceptnerError(f"The query is of type {type(query).__name__}. Give a string.")
    with Workers(1) as pool:
        total, hits = find_sentences(Repository(folder, pool), query, positive(limit, "limit"))
    sentences = [Hit(id=id_, before=s.before, match=s.match, after=s.after) for id_, s in hits]
    return Matches(total=total, sentences=sentences)
