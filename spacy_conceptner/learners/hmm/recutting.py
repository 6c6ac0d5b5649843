"""The words of a Doc that another tokenizer has cut, where typesetting misled that one.

spaCy's own cuts a word in two at the end of a line, and leaves "Guinea‐Bissau" whole if its hyphen
is not that of ASCII. The tokenizer of a trained pipeline does neither.
"""

import re
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from spacy.tokens import Doc

from spacy_conceptner.text.document import normal
from spacy_conceptner.text.grammar import Grammar
from spacy_conceptner.text.typesetting import HYPHENS, OTHER_HYPHENS, has_odd_character, joint_at

_EDGES = re.compile(r"""(["'(\[]*)(\w.*?\w)('s)?([.,;:!?"')\]]*)""")
_HYPHEN = re.compile(r"(?<=\w)(-)(?=[^\W\d_])")


class Recut(NamedTuple):
    """Tokens, and the words that are read in their place."""

    start: int
    end: int
    words: list[str]


def pieces_of(spelling: str) -> list[str]:
    """The words in a token. It has several only if an odd character hid their edges."""
    word = normal(spelling)
    if spelling.isascii() or not has_odd_character(spelling):
        return [word]
    if not (match := _EDGES.fullmatch(word)):
        return [word]
    opening, core, ending, closing = match.groups()
    if "." in core or "/" in core:  # "U.S.", or an address
        return [word]
    parts = _HYPHEN.split(core) if any(mark in spelling for mark in OTHER_HYPHENS) else [core]
    return [*opening, *parts, *filter(None, [ending]), *closing]


def broken_words(doc: Doc, breaks: list[int], grammar: Grammar) -> Iterator[Recut]:
    """`breaks` are the tokens that end one line each."""
    spellings, done = None, 0
    for i in breaks:
        if not (done < i < len(doc) - 1 and (left := doc[i - 1].text)[-1] in HYPHENS):
            continue
        start = i - 1
        if len(left) == 1:  # some tokenizers cut the hyphen off
            if start <= done or doc[start - 1].whitespace_:
                continue
            start -= 1
            left = doc[start].text + left
        spellings = spellings or Counter(token.lower_ for token in doc)
        first, *rest = pieces_of(doc[i + 1].text)
        joint = joint_at(left, first, grammar, spellings)
        if joint is not None and first and (stem := normal(left[:-1])):
            done = i + 2
            yield Recut(
                start, done, [stem, joint, first, *rest] if joint else [stem + first, *rest]
            )
