"""A text as every stage sees it, whether it comes from a spaCy Doc or from the repository."""

import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from .line_breaks import soft_breaks

if TYPE_CHECKING:
    from spacy.tokens import Doc

LINE_BREAK = "\n"
SENTENCE_ENDS = frozenset({".", "!", "?", LINE_BREAK})
_PLAIN = str.maketrans("‘’‚´`“”„«»‐‑", "'''''\"\"\"\"\"--", "\u00ad\u200b\ufeff")


@lru_cache(maxsize=1 << 17)
def normal(word: str) -> str:
    """One spelling for all the ways to type a word; empty for space within a line."""
    if word.isspace():
        return LINE_BREAK if "\n" in word or "\r" in word else ""
    return unicodedata.normalize("NFC", word).translate(_PLAIN)


class Entity(NamedTuple):
    """A name in a spaCy Doc, by its tokens."""

    start: int
    end: int
    label: str
    probability: float | None = None


class Parse(NamedTuple):
    """Penn Treebank tags and a dependency tree, in the labels of spaCy's English pipelines."""

    tags: list[str]
    heads: list[int]
    deps: list[str]


@dataclass
class Document:
    words: list[str]
    spaces: list[bool]
    parse: Parse | None = None

    def text(self, start: int, end: int) -> str:
        if end - start == 1:
            return self.words[start]
        pairs = zip(self.words[start:end], self.spaces[start:end], strict=True)
        return "".join([word + " " if space else word for word, space in pairs]).rstrip()


def from_doc(doc: "Doc", *, parsed: bool) -> tuple[Document, list[int]]:
    """The Doc without its blank tokens, and where in the Doc each remaining token stands."""
    strings = doc.vocab.strings
    orths, spaces, *syntax = doc.to_array(
        ["ORTH", "SPACY", "TAG", "DEP"] if parsed else ["ORTH", "SPACY"]
    ).T.tolist()
    for i in soft_breaks(doc):
        orths[i] = strings.add(" ")
    spelling = {orth: normal(strings[orth]) for orth in set(orths)}
    places = [i for i, orth in enumerate(orths) if spelling[orth]]
    document = Document(
        words=[spelling[orths[i]] for i in places],
        spaces=[
            bool(spaces[i]) or (i + 1 < len(doc) and not spelling[orths[i + 1]]) for i in places
        ],
    )
    if parsed:
        tags, deps = syntax
        names = {key: strings[key] for key in {*tags, *deps}}
        offsets = doc.to_array("HEAD").astype("int64").tolist()
        rank = {place: i for i, place in enumerate(places)}
        document.parse = Parse(
            tags=[names[tags[i]] for i in places],
            heads=[rank.get(i + offsets[i], rank[i]) for i in places],
            deps=[names[deps[i]] for i in places],
        )
    return document, places
