"""A document as characters, and the four strings that the tries read of a span."""

import re
from collections.abc import Container
from itertools import accumulate

from spacy_conceptner.text.document import LINE_BREAK, Document

PREFIX, SUFFIX, LEFT, RIGHT = range(4)
# The characters that each trie reads. More make a larger model, and seldom recur.
DEPTHS = (16, 16, 14, 14)

_DIGIT = re.compile(r"\d")


class TrieText:
    def __init__(self, document: Document) -> None:
        self.document, self.words = document, document.words
        pairs = zip(document.words, document.spaces, strict=True)
        pieces = [LINE_BREAK, *(word + " " if space else word for word, space in pairs)]
        self.characters = "".join(pieces) + LINE_BREAK
        self.starts = list(accumulate(map(len, pieces)))

    def offsets(self, start: int, end: int) -> tuple[int, int]:
        return self.starts[start], self.starts[end - 1] + len(self.words[end - 1])

    def name(self, start: int, end: int) -> str:
        first, last = self.offsets(start, end)
        return self.characters[first:last]

    def contexts(self, start: int, end: int) -> tuple[str, str]:
        """What stands to the left and to the right of a span, each read away from it."""
        first, last = self.offsets(start, end)
        left = self.characters[max(first - DEPTHS[LEFT], 0) : first][::-1]
        return _plain(left), _plain(self.characters[last : last + DEPTHS[RIGHT]])


def spellings(name: str, ordinary: Container[str]) -> tuple[str, str]:
    """The strings for the prefix and suffix tries: "Oslo" gives "xOslo " and "xolsO ".

    The first character marks the outer word as an acronym (A), as `ordinary` (o) or as neither
    (x), so that each kind shares a node. The final space makes "Oslo" a prefix of "Oslo Airport".
    The name's first letter is capitalised, so that it is the same at the start of a sentence.
    """
    first, last = (
        "A" if word[:2].isupper() else "o" if word.lower() in ordinary else "x"
        for word in (name.partition(" ")[0], name.rpartition(" ")[2])
    )
    name = name[0].upper() + name[1:]
    return f"{first}{name} ", f"{last}{name[::-1]} "


def _plain(context: str) -> str:
    return _DIGIT.sub("0", context.lower())
