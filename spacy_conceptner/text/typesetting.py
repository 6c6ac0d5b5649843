"""Removing the artefacts of typesetting from a text.

These are invisible characters, Unicode hyphens, decomposed accents, and words that are broken at
the end of a line.
"""

import re
import unicodedata
from collections import Counter
from typing import NamedTuple

from .grammar import Grammar
from .hyphens import joint

SOFT_HYPHEN, OTHER_HYPHENS = "\u00ad", "\u2010\u2011"
HYPHENS = f"-{OTHER_HYPHENS}{SOFT_HYPHEN}"

# Marks of direction, of where a line may not break, and of a file's start.
_INVISIBLE = f"{SOFT_HYPHEN}\u061c\u200e\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufeff"
# These part or join words in Thai, Persian or Hindi, and emoji. In `_ALPHABETS` they do nothing.
_ZERO_WIDTH = "\u200b-\u200d"
_ALPHABETS = "\0-\u058f\u1e00-\u206f"
_ACCENTS = "\u0300-\u036f"
_LETTER = r"[^\W\d_]"

_IDLE = rf"[{_INVISIBLE}]|(?<![^{_ALPHABETS}])[{_ZERO_WIDTH}](?![^{_ALPHABETS}])"  # one character
_LINE_END = r"[ \t]*+(?:\r\n?|\n)[ \t]*+"
_BREAK = rf"[{HYPHENS}](?<=[\w{_ACCENTS}].){_LINE_END}(?={_LETTER})"

has_odd_character = re.compile(f"[{_INVISIBLE}{_ZERO_WIDTH}{OTHER_HYPHENS}{_ACCENTS}]").search
_has_break = re.compile(f"-{_LINE_END}").search
_ODD = re.compile(
    rf"(?P<broken>{_BREAK})|(?P<accent>\w[{_ACCENTS}]+)|(?P<hyphen>[{OTHER_HYPHENS}])|{_IDLE}"
)
_IN_WORD = re.compile(rf"([{HYPHENS}]){_LINE_END}|{_IDLE}")
_WORDS = re.compile(r"[\w-]+")
_HALF = re.compile(rf"[\w{_ACCENTS}{SOFT_HYPHEN}-]{{0,40}}")
_LIGATURES = {chr(code): unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
_PLAIN = str.maketrans(_LIGATURES | dict.fromkeys(OTHER_HYPHENS, "-") | {"\u200b": ""})


class Plain(NamedTuple):
    """A text as it is read, and where each of its characters starts and ends in the original."""

    text: str
    starts: list[int]
    ends: list[int]


def is_plain(text: str) -> bool:
    return not _has_break(text) and (text.isascii() or not has_odd_character(text))


def plain_word(word: str) -> str:
    """A token as it is read. A tokenizer has left a line's end in it only where a word goes on."""

    def left_of(match: re.Match[str]) -> str:
        is_broken = match.start() > 0 and word[match.end() :][:1].isalpha()
        in_word = is_broken and (word[match.end()].islower() or word.isupper())
        return "-" if match[1] and match[1] != SOFT_HYPHEN and not in_word else ""

    return unicodedata.normalize("NFC", _IN_WORD.sub(left_of, word)).translate(_PLAIN)


def plain_text(text: str, grammar: Grammar) -> Plain:
    pieces: list[str] = []
    starts: list[int] = []
    ends: list[int] = []
    done, spellings = 0, None
    for match in _ODD.finditer(text):
        start, end = match.span()
        if match["broken"]:
            spellings = spellings or Counter(_WORDS.findall(text.lower()))
            before = _half(text[max(start - 40, 0) : start][::-1], 0)[::-1]
            new = joint_at(before + text[start], _half(text, end), grammar, spellings)
            if new is None:
                continue
        elif match["accent"]:
            new = unicodedata.normalize("NFC", match[0])[0]
        else:
            new = "-" if match["hyphen"] else ""
        pieces += text[done:start], new
        starts += range(done, start + len(new))
        ends += [*range(done + 1, start + 1), *[end] * len(new)]
        done = end
    starts += range(done, len(text))
    ends += range(done + 1, len(text) + 1)
    return Plain("".join(pieces) + text[done:], starts, ends)


def joint_at(left: str, right: str, grammar: Grammar, spellings: Counter[str]) -> str | None:
    """What joins a word that ends a line with a hyphen to the next: "" or "-", or else None."""
    if left.endswith(SOFT_HYPHEN):
        return ""
    left, right = plain_word(left[:-1]), plain_word(right).partition("-")[0]
    if not (left and right[:1].isalpha()) or (left.islower() and right[0].isupper()):
        return None  # a dash: "as follows-"
    found = joint(left, right, grammar, spellings)
    return None if found == "- " else found


def _half(text: str, start: int) -> str:
    return next(_HALF.finditer(text, start))[0]
