"""From tokens with tags to a text with spans: IOB1, IOB2, BILUO, IOBES, or bare labels."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..fields import BadRecord
from ..records import CharSpan

OUTSIDE = "O"
UNTYPED = "ENT"  # the label where a corpus of one type has only B, I and O
NEEDS_NAMES = (
    "the tags are numbers. Give their names in order, as in --tag-names O,B-PER,I-PER; a "
    "dataset's card lists them."
)

_PREFIXED = re.compile(r"([BILUESM])(?:[-_](\S.*))?")
_SUFFIXED = re.compile(r"(\S+)[-_]([BI])")


class Token(NamedTuple):
    word: str
    tag: str
    space: bool = True  # after it


def parse_tag(tag: str) -> tuple[str, str] | None:
    """The prefix and the label of "B-LOC", "LOC-B" or "O". None for "LOC", which has no prefix."""
    if tag == OUTSIDE:
        return OUTSIDE, ""
    if match := _PREFIXED.fullmatch(tag):
        return match[1], match[2] or UNTYPED
    if match := _SUFFIXED.fullmatch(tag):
        return match[2], match[1]
    return None


def named_tag(tag: object, names: Sequence[str]) -> str:
    """The tag itself, or the name of its number."""
    number = str(tag).strip()
    if isinstance(tag, str) and number and not number.isdecimal():
        return number
    if not number.isdecimal() or len(number) > 9:
        raise BadRecord(f"{tag!r:.40} is not a tag. Write one such as O or B-LOC.")
    if not names:
        raise BadRecord(NEEDS_NAMES)
    if int(number) >= len(names):
        raise BadRecord(f"the tag {number} has no name. List all of them in --tag-names, from 0.")
    return names[int(number)]


def join(sentences: Iterable[Sequence[Token]]) -> tuple[str, list[CharSpan]]:
    """The text of the tokens, and their entities. A blank token is left out of both."""
    pieces: list[str] = []
    spans: list[CharSpan] = []
    start = 0
    for sentence in sentences:
        open_label = None
        for word, tag, space in sentence:
            prefix, label = parse_tag(tag) or ("I", tag)
            continues = prefix in "IMLE" and label == open_label
            if not word.strip():
                open_label = label if continues and prefix in "IM" else None
                continue
            if continues:
                spans[-1] = (spans[-1][0], start + len(word), label)
            elif prefix != OUTSIDE:
                spans.append((start, start + len(word), label))
            open_label = label if prefix in "BIM" else None
            pieces.append(word + " " * space)
            start += len(pieces[-1])
    return "".join(pieces).removesuffix(" "), spans
