"""Fixed patterns that are rare in prose: citations, addresses and "Lee, Ann".

The patterns are found in the word shapes of `looks.py`, and then checked against the grammar. The
HMM and the first learner both use them. Throughout, `word(i)` is the word of shape `looks[i]`.
"""

import re
from collections.abc import Callable, Iterator
from itertools import chain
from typing import NamedTuple

from .grammar import Grammar
from .lexicon import Lexicon
from .looks import DIVIDER

Word = Callable[[int], str]

# Where a number may follow capitals, in the looks from right to left: capitals between two marks,
# a code after another, and "OK" after a comma. A pattern that begins with one letter is fast.
_BEFORE_NUMBER = tuple(
    map(re.compile, (r"-(\.?[NLGBXUAIRC][NLGBXUAIRC.]{0,5})(?=[-|,.])", "A(?=([AU]))", "-(?=(-),)"))
)
# So many tokens around such a place are shown to the grammar's patterns.
_BEFORE, _AFTER = 4, 3
# A comma and what may be given names or initials, after one word that is no function word.
_COMMA = re.compile(r",(?<=[GBXLA],)(?:[GBXLA][GBX]?I{0,2}+|I{1,3}+)(?![NLGBXAC])")
_SURNAME = re.compile(r"(?:d{1,2}|[GBXL]-)?[GBXLA]\Z")
_SUBJECT = re.compile(r"[.|][NI]x{1,2}p\Z")
_FIELD_ENDS = ("", ".", ";", ")", "(", "\n", "|", "<", "-", "–")


class Numbered(NamedTuple):
    no_names: set[int]  # the tokens of "F. Supp." in "88 F. Supp. 2d 41", and of "LS1 4AP"
    regions: set[int]  # the "OR" of "Portland, OR 97205"


class Inverted(NamedTuple):
    """A person's name with the surname first."""

    start: int
    comma: int
    end: int


def numbered_forms(looks: str, word: Word, grammar: Grammar) -> Numbered:
    found = Numbered(set(), set())
    if not grammar.numbered_patterns:
        return found
    backwards, size = looks[::-1], len(looks)
    for match in chain.from_iterable(pattern.finditer(backwards) for pattern in _BEFORE_NUMBER):
        last = size - match.start(1)
        if not _is_number(word, last) or word(last - 1).lower() in grammar.calendar:
            continue
        first = max(size - match.end() - _BEFORE, 0)
        first = max(first, looks.rfind(DIVIDER, first, last) + 1)  # another text may end there
        words = map(word, range(first, last + len(looks[last : last + _AFTER].split(DIVIDER)[0])))
        text = " ".join([each.replace(" ", "") or "\n" for each in words])
        for form in grammar.numbered_form.finditer(text):
            start, end = (first + text.count(" ", 0, i) for i in form.span(form.lastindex or 0))
            is_region = form.lastgroup == "region"
            (found.regions if is_region else found.no_names).update(range(start, end + 1))
    return found


def _is_number(word: Word, i: int) -> bool:
    """Whether one begins here, perhaps after a mark: "§ 12", ": (212)"."""
    while (first := word(i)[:1]) in (":", "("):
        i += 1
    return first.isdigit() or first in ("§", "+")


def inverted_names(looks: str, word: Word, lexicon: Lexicon) -> Iterator[Inverted]:
    if not lexicon.grammar.name_fields:
        return
    done = 0
    for match in _COMMA.finditer(looks):
        comma, end = match.span()
        surname = _SURNAME.search(looks, max(comma - 3, done), comma)
        if not surname:
            continue
        is_other_mark = "-" in surname[0] and word(comma - 2) != "-"
        name = Inverted(comma - 1 if is_other_mark else surname.start(), comma, end)
        if looks[name.start - 1] not in "GBXLAI" and _is_inverted(name, looks, word, lexicon):
            done = end
            yield name


def _is_inverted(name: Inverted, looks: str, word: Word, lexicon: Lexicon) -> bool:
    """Most such commas part two names or two clauses: "In Paris, Maria was arrested"."""
    (start, comma, end), grammar = name, lexicon.grammar
    if looks[comma + 1] == "I":  # "Brennan, T."
        initials = (word(i) for i in range(comma + 1, end))
        return looks[end] != "d" and looks[start] != "L" and all(w[1:] == "." for w in initials)
    if looks[start - 1] in "-|.":
        before = word(start - 1)
        if before == ":" and start > 2 and word(start - 2).lower() in grammar.name_fields:
            return looks[end] not in ",w" or looks[comma + 1 : end].endswith("I")
        alone = before in (":", ";", "(") or looks[start - 1] == DIVIDER
        if not (alone and (looks[end] == DIVIDER or word(end) in _FIELD_ENDS)):
            return False
    elif looks[start - 1] == "p" and looks[end] == "v":
        # No comma stands between a subject and its verb: "The file of Lee, Ann was closed".
        subject = _SUBJECT.search(looks, max(start - 5, 0), start)
        if not (subject and word(subject.start() + 1).lower() in grammar.determiners):
            return False
        if word(end) not in grammar.auxiliaries:
            return False
    else:
        return False
    surname, given = word(comma - 1).lower(), word(comma + 1).lower()
    if given not in lexicon.given_names or given in lexicon.standalone:  # "Richmond, Virginia"
        return False
    # "Regards, Ann" and "Ann, Bob", unless an initial follows.
    return looks[end - 1] == "I" or not (looks[comma - 1] in "GL" or grammar.commonness(surname))
