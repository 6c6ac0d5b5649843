"""Vectors for names, from their spelling and their neighbouring words, in any language."""

import re
import unicodedata
from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_matrix, hstack
from sklearn.feature_extraction.text import CountVectorizer, TfidfTransformer
from sklearn.preprocessing import normalize

from .names import CorpusNames

# Two items of a list have at most so many tokens between them, of which one may be a word.
LIST_GAP = 5
_COMMAS = frozenset(",;、，،")

_WORDS = re.compile(r"\w+|\S")
_REPEATED = re.compile(r"(.)\1+")


def spelling(names: CorpusNames) -> csr_matrix:
    return _weighted(CountVectorizer(analyzer=_spelling, binary=True).fit_transform(names.names))


def context(names: CorpusNames) -> csr_matrix:
    """The two words on each side of a name's mentions. Another name there counts as its tag."""
    text, numbers = names.text, dict[str, int]()
    symbols = np.array([numbers.setdefault(w.lower(), len(numbers)) for w in text.words])
    symbols = symbols[text.tokens]
    tagged = names.tag != len(names.types)
    for edge in (names.start, names.end - 1):
        symbols[edge[tagged]] = len(numbers) + names.tag[tagged]
    beyond = len(numbers) + len(names.tags)
    documents = text.documents(names.start)
    first, last = text.starts[documents], text.starts[documents + 1] - 1
    far_left, left, right, far_right = (
        np.where((first <= places) & (places <= last), symbols[places.clip(first, last)], beyond)
        for places in (names.start - 2, names.start - 1, names.end, names.end + 1)
    )
    pairs = [a * (beyond + 1) + b for a, b in ((far_left, left), (left, right), (right, far_right))]
    tallies = []
    for feature in (left, right, *pairs):
        distinct, columns = np.unique(feature, return_inverse=True)
        tallies.append(names.tally(columns, len(distinct)))
    return _weighted(hstack(tallies, format="csr"))


def lists(names: CorpusNames) -> csr_matrix:
    """The lists of three or more that a name stands in: "Muse, Blur (1991) and Pulp"."""
    text, order = names.text, np.argsort(names.start)
    after, before = names.end[order][:-1], names.start[order][1:]

    def between(marked: list[bool]) -> np.ndarray:
        total = np.append(0, np.cumsum(np.array(marked)[text.tokens]))
        return total[before] - total[after]

    words = between([word[0].isalpha() for word in text.words])
    near = (before - after <= LIST_GAP) & (words <= 1)
    near &= text.documents(after - 1) == text.documents(before)
    linked = near & (between([word in _COMMAS for word in text.words]) > 0)
    linked[1:] |= linked[:-1] & near[1:] & (words[1:] == 1)  # the last item, after "and"
    numbers = np.zeros(len(order), int)
    numbers[order] = np.append(0, np.cumsum(~linked))
    members = names.tally(numbers, numbers.max() + 1).sign()
    return _unit(members.multiply(np.bincount(numbers) > 2).tocsr())


def tags(names: CorpusNames) -> csr_matrix:
    return _unit(names.tally(names.tag, len(names.tags)))


def _spelling(name: str) -> Iterator[str]:
    lower = name.lower()
    words = _WORDS.findall(lower)
    yield "shape " + _REPEATED.sub(r"\1", "".join(map(_shape, name)))
    yield f"case {name[0].isupper()} {name.isupper()} {min(len(words), 3)}"
    yield f"first {words[0]}"
    yield f"last {words[-1]}"
    yield from (f"word {word}" for word in words)
    yield from (f"prefix {lower[:n]}" for n in (2, 4))
    yield from (f"suffix {lower[-n:]}" for n in (1, 2, 3, 4))


def _shape(character: str) -> str:
    if character.isdigit():
        return "0"
    if not character.isalpha():
        return character
    if character.isupper() or character.islower():
        return "X" if character.isupper() else "x"
    # A script without case is told by its first word: KATAKANA, HIRAGANA, CJK.
    return unicodedata.name(character, "x")[0]


def _unit(counts: csr_matrix) -> csr_matrix:
    counts.eliminate_zeros()
    return normalize(counts)


def _weighted(counts: csr_matrix) -> csr_matrix:
    """Rows of unit length, less the features of one name only, which liken it to no other."""
    matrix = TfidfTransformer(sublinear_tf=True).fit_transform(counts).astype(np.float32)
    return matrix[:, np.bincount(matrix.indices, minlength=matrix.shape[1]) > 1]
