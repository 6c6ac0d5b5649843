"""Finding the sentences of a repository that hold a word, a name or a relation."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from spacy.pipeline import Sentencizer

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.text.document import SENTENCE_ENDS, Document, normal
from .parsers import NONE, load_parser
from .shards import flatten, read_table
from .store import Repository

# Tokens shown on each side, where the sentence is longer than that.
REACH = 25
# With the full stops of other scripts.
_ENDS = SENTENCE_ENDS.union(Sentencizer.default_punct_chars)

# As rules and explanations print them: Possess(mayor), or Collins and Singer's context=plant_in.
_FEATURE = re.compile(r"[A-Za-z_]{3,}\(.*\)|[a-z-]+=\S+|allcap\d")
_EXAMPLE_FEATURE = re.compile(r"contains\(|[a-z-]+=|allcap")


class MatchedSentence(NamedTuple):
    before: str
    match: str
    after: str


class MatchLocation(NamedTuple):
    shard: Path
    document: int
    start: int
    end: int


class SearchHits(NamedTuple):
    total: int
    hits: list[tuple[str, MatchedSentence]]  # with the document's id


def search(repository: Repository, query: str, limit: int) -> SearchHits:
    """The first `limit` matches. For relations, those of names come before those of nouns."""
    conditions = [part.strip() for part in query.partition(" -> ")[0].split(" & ")]
    if all(map(_FEATURE.fullmatch, conditions)):
        found = _with_features(repository, conditions, limit)
    else:
        found = _with_words(repository, query, limit)
    total = 0
    places: list[MatchLocation] = []
    for count, first in found:
        total += count
        places += first[: limit - len(places)]
    return SearchHits(total, sentences_at(places))


def sentence_around(document: Document, start: int, end: int) -> MatchedSentence:
    words, left, right = document.words, start, end
    while left > max(start - REACH, 0) and words[left - 1] not in _ENDS:
        left -= 1
    while right < min(end + REACH, len(words)) and words[right - 1] not in _ENDS:
        right += 1
    if left < start and words[left] in "\"')" and not document.spaces[left - 1]:
        left += 1  # it closes the sentence before
    before, after = document.text(left, start), document.text(end, right).strip()
    before = "… " * (start - left == REACH) + before + " " * (document.spaces[start - 1])
    after = " " * document.spaces[end - 1] + after + " …" * (right - end == REACH)
    return MatchedSentence(before.lstrip(), document.text(start, end), after.rstrip())


def sentences_at(places: list[MatchLocation]) -> list[tuple[str, MatchedSentence]]:
    found = {}
    for shard in {place.shard for place in places}:
        table = read_table(shard, ["id", "words", "spaces"])
        for place in (place for place in places if place.shard == shard):
            name, words, spaces = (column[place.document].as_py() for column in table.columns)
            found[place] = (name, sentence_around(Document(words, spaces), place.start, place.end))
    return [found[place] for place in places]


def _with_features(
    repository: Repository, conditions: list[str], limit: int
) -> Iterator[tuple[int, list[MatchLocation]]]:
    query = """
        SELECT count(*) OVER (), filename, document, start, "end" FROM mentions
        WHERE list_has_all(relations || context, $conditions) AND chance > 0.3
        ORDER BY list_position($files, filename), document, start LIMIT $limit
    """
    for kind in ["examples"] if _EXAMPLE_FEATURE.match(conditions[0]) else ["spans", "nouns"]:
        files = [str(path) for path in repository.mention_files(kind)]
        shards = dict(zip(files, repository.shards, strict=True))
        with repository.connect(kind) as connection:
            settings = {"conditions": conditions, "files": files, "limit": limit}
            rows = connection.execute(query, settings).fetchall()
        if rows:
            yield rows[0][0], [MatchLocation(shards[file], *rest) for _, file, *rest in rows]


def _with_words(
    repository: Repository, query: str, limit: int
) -> Iterator[tuple[int, list[MatchLocation]]]:
    """Find the query's tokens in each shard. Without capitals, it matches any case and plurals."""
    text = " ".join(query.encode(errors="replace").decode().split())
    held = repository.manifest
    tokens = load_parser(NONE, held.lang, held.tokenizer).make_doc(text)
    if not (wanted := [word for token in tokens if (word := normal(token.text))]):
        raise ConceptnerError("The query is empty. Give a word, a name or a relation.")
    loose = query == query.lower()
    for shard in repository.shards:
        words, rows, starts = flatten(read_table(shard, ["words"])["words"])
        forms = [
            {w.lower(), repository.grammar.singular(w.lower())} if loose else {w} for w in words
        ]
        found = np.arange(len(rows) - len(wanted) + 1)
        for offset, word in enumerate(wanted):
            found = found[np.array([word in form for form in forms])[rows[found + offset]]]
        owners = starts.searchsorted(found, "right") - 1
        inside = found + len(wanted) <= starts[owners + 1]
        pairs = zip(owners[inside].tolist(), (found - starts[owners])[inside].tolist(), strict=True)
        places = [MatchLocation(shard, owner, start, start + len(wanted)) for owner, start in pairs]
        yield len(places), places[:limit]
