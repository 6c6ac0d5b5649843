"""A text as every stage sees it, whether it comes from a spaCy Doc or from the repository."""

from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from .line_breaks import soft_breaks
from .memo import Memo
from .typesetting import plain_word
from .universal import in_spacys_scheme

if TYPE_CHECKING:
    from spacy.strings import StringStore
    from spacy.tokens import Doc

LINE_BREAK = "\n"
SENTENCE_ENDS = frozenset({".", "!", "?", LINE_BREAK})
_PLAIN = str.maketrans("‘’‚´`“”„«»", "'''''\"\"\"\"\"")


def normal(word: str) -> str:
    """One spelling for all the ways to type a word.

    A tab or a gap between columns counts as a line break. Other space within a line is empty.
    """
    if not word.isascii() or "-" in word:
        word = plain_word(word)
    if word.isspace():
        return LINE_BREAK if len(word) > 1 or word in "\t\n\r\f\v\x85\u2028\u2029" else ""
    return word.replace("`", "'") if word.isascii() else word.translate(_PLAIN)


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

    @classmethod
    def of(cls, words: list[str], tags: list[str], heads: list[int], deps: list[str]) -> "Parse":
        """From a parse in those labels or in those of Universal Dependencies."""
        return cls(*in_spacys_scheme(words, tags, heads, deps))


@dataclass
class Document:
    words: list[str]
    spaces: list[bool]
    parse: Parse | None = None

    def text(self, start: int, end: int) -> str:
        if end - start == 1:
            return self.words[start]
        if all(self.spaces[start : end - 1]):
            return " ".join(self.words[start:end]).rstrip()
        pairs = zip(self.words[start:end], self.spaces[start:end], strict=True)
        return "".join([word + " " if space else word for word, space in pairs]).rstrip()


def positions(item: str, items: list[str]) -> list[int]:
    """Where the item stands. For a rare one this is much quicker than a loop over all."""
    found, i = [], -1
    with suppress(ValueError):
        while True:
            found.append(i := items.index(item, i + 1))
    return found


def letter_positions(letter: str, letters: str) -> list[int]:
    """The same in a string of ASCII letters, one a token."""
    return (np.frombuffer(letters.encode(), np.uint8) == ord(letter)).nonzero()[0].tolist()


def sentence_starts(doc: "Doc") -> list[int]:
    """The tokens that the Doc marks as a sentence's first."""
    return (doc.to_array("SENT_START") == 1).nonzero()[0].tolist()


@lru_cache(maxsize=4)  # for pipelines that take turns
def spellings(strings: "StringStore") -> Memo[int, str]:
    """The `normal` form of each of the store's words, by its hash."""
    return Memo(lambda orth: normal(strings[orth]))


def from_doc(doc: "Doc", *, parsed: bool) -> tuple[Document, list[int]]:
    """The Doc without its blank tokens, and where in the Doc each remaining token stands."""
    strings = doc.vocab.strings
    orths, spaced, *syntax = doc.to_array(
        ["ORTH", "SPACY", "TAG", "DEP"] if parsed else ["ORTH", "SPACY"]
    ).T
    words, spaces = spellings(strings).of(orths.tolist()), spaced.astype(bool).tolist()
    places = list(range(len(words)))
    if breaks := positions(LINE_BREAK, words):
        for i in soft_breaks(doc, breaks):
            words[i] = ""
    if not all(words):
        places = list(compress(places, words))
        for i in reversed(positions("", words)):  # an invisible character is no space
            if i and (spaces[i] or any(map(str.isspace, doc[i].text))):
                spaces[i - 1] = True
        words, spaces = list(filter(None, words)), list(compress(spaces, words))
    document = Document(words, spaces)
    if parsed:
        tags, deps = (column.tolist() for column in syntax)
        names = {key: strings[key] for key in {*tags, *deps}}
        offsets = doc.to_array("HEAD").astype("int64").tolist()
        rank = {place: i for i, place in enumerate(places)}
        document.parse = Parse.of(
            document.words,
            [names[tags[i]] for i in places],
            [rank.get(i + offsets[i], rank[i]) for i in places],
            [names[deps[i]] for i in places],
        )
    return document, places
