"""CoNLL-U with names in its MISC column: `name=B-PER`, `NE=B-PER`, `NER=B-PER` or just `B-PER`."""

import re
from collections.abc import Sequence

from ..fields import BadRecord
from .tags import OUTSIDE, Token, parse_tag

_ID, _FORM, _MISC, _WIDTH = 0, 1, 9, 10
_NAME = re.compile(r"(?:^|\|)(?:(?i:name|ner?)=([^|]+)|([BILUES]-[^|=]+))(?=\||$)")
_RANGE = re.compile(r"(\d{1,9})-(\d{1,9})")


def is_conllu(rows: Sequence[Sequence[str]]) -> bool:
    wide = [row for row in rows if len(row) == _WIDTH and row[_ID][:1].isdecimal()]
    return 2 * len(wide) > len(rows) and any(_NAME.search(row[_MISC]) for row in wide)


def conllu_sentence(rows: Sequence[Sequence[str]]) -> list[Token]:
    """The words of a contraction stay together if they spell it: "Google's", but "de o"."""
    if short := [row for row in rows if len(row) != _WIDTH]:
        raise BadRecord(
            f"{' '.join(short[0])[:60]!r} does not have CoNLL-U's ten columns. Correct it."
        )
    words = [row for row in rows if row[_ID].isdecimal()]
    tokens = [Token(row[_FORM], _tag(row), _has_space(row)) for row in words]
    for row in rows:
        if match := _RANGE.fullmatch(row[_ID]):
            first, last = int(match[1]) - 1, int(match[2]) - 1
            if not 0 <= first < last < min(len(tokens), first + _WIDTH):
                continue
            is_spelt = "".join(token.word for token in tokens[first : last + 1]) == row[_FORM]
            tags = [token.tag for token in tokens[first : last + 1]]
            if set(tags) == {OUTSIDE}:  # Stanza tags the contraction, and not its words
                tags = _spread(_tag(row), len(tags))
            for i, tag in enumerate(tags, first):
                space = _has_space(row) if i == last else not is_spelt
                tokens[i] = Token(tokens[i].word, tag, space)
    return tokens


def _spread(tag: str, count: int) -> list[str]:
    """One token's tag as those of several: S-ORG becomes B-ORG and E-ORG."""
    prefix, label = parse_tag(tag) or ("I", tag)
    if prefix == OUTSIDE:
        return [OUTSIDE] * count
    prefixes = [
        "B" if prefix in "BSU" else "I",
        *"I" * (count - 2),
        "E" if prefix in "ELSU" else "I",
    ]
    return [f"{each}-{label}" for each in prefixes]


def _tag(row: Sequence[str]) -> str:
    match = _NAME.search(row[_MISC])
    tag = (match[1] or match[2]) if match else OUTSIDE
    return OUTSIDE if tag in ("_", "-") else tag


def _has_space(row: Sequence[str]) -> bool:
    return "SpaceAfter=No" not in row[_MISC]
