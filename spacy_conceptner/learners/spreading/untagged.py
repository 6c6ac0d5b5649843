"""Likely names that were left untagged."""

import unicodedata
from collections.abc import Iterator
from itertools import groupby

import numpy as np

from spacy_conceptner.corpus.repository.index import REBUILD
from spacy_conceptner.corpus.repository.shards import read_table
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.seeds.types import Seeds
from .names import UNTAGGED, Tagged
from .text import CorpusText, Span

# Of rival spans, only one can be likelier than this.
LEADING = 0.5
# In a script without capitals, the commonest words that together make this share of the text are
# taken for no part of a name.
COMMON_SHARE = 0.6
LONGEST_RUN = 6


def with_untagged(
    spans: list[Tagged], text: CorpusText, repository: Repository, seeds: Seeds | None
) -> list[Tagged]:
    """The spans, and likely names that overlap neither those nor each other."""
    lowercase = any(kind.lowercase for kind in (seeds or {}).values())
    taken, found = bytearray(len(text.tokens)), list(spans)
    for start, end, _ in spans:
        taken[start:end] = b"\1" * (end - start)
    for likely in (
        _candidates(text, repository, "phrases" if lowercase else "spans"),
        _repeats(text, spans),
        _rare_runs(text),
    ):
        for start, end in sorted(likely, key=lambda span: span[0] - span[1]):
            if not any(taken[start:end]):
                taken[start:end] = b"\1" * (end - start)
                found.append((start, end, UNTAGGED))
    return found


def _candidates(text: CorpusText, repository: Repository, kind: str) -> Iterator[Span]:
    for part, file in zip(text.parts, repository.mention_files(kind), strict=True):
        table = read_table(file, ["document", "start", "end", "chance"], REBUILD)
        documents, starts, ends, chances = (column.to_numpy() for column in table.columns)
        kept = np.isin(documents, part.numbers) & (chances > LEADING)
        offsets = part.starts[part.numbers.searchsorted(documents[kept])]
        yield from zip(
            (offsets + starts[kept]).tolist(), (offsets + ends[kept]).tolist(), strict=True
        )


def _rare_runs(text: CorpusText) -> Iterator[Span]:
    """Runs of rare words in a script that has no capitals."""
    counts = np.bincount(text.tokens, minlength=len(text.words))
    order = np.argsort(-counts, kind="stable")
    rare = np.zeros(len(counts), bool)
    rare[order] = np.cumsum(counts[order]) > COMMON_SHARE * len(text.tokens)
    uncased = np.array([unicodedata.category(word[0]) == "Lo" for word in text.words], bool)
    places = np.flatnonzero((rare & uncased)[text.tokens])
    # Within a run, a place less its rank stays the same.
    keys = (places - np.arange(len(places)) + text.documents(places)).tolist()
    for _, group in groupby(zip(keys, places.tolist(), strict=True), key=lambda pair: pair[0]):
        if len(run := list(group)) <= LONGEST_RUN:
            yield run[0][1], run[-1][1] + 1


def _repeats(text: CorpusText, tagged: list[Tagged]) -> Iterator[Span]:
    """Every place of a name that is tagged somewhere."""
    tokens = text.tokens.tolist()
    names = {tuple(tokens[start:end]) for start, end, _ in tagged}
    lengths: dict[int, set[int]] = {}
    for name in names:
        lengths.setdefault(name[0], set()).add(len(name))
    places = np.flatnonzero(np.isin(text.tokens, list(lengths)))
    limits = text.starts[text.documents(places) + 1]
    for start, limit in zip(places.tolist(), limits.tolist(), strict=True):
        for length in lengths[tokens[start]]:
            if start + length <= limit and tuple(tokens[start : start + length]) in names:
                yield start, start + length
