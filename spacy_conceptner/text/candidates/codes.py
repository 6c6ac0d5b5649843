"""Names whose spelling is not that of a word: ".NET", "C#", "node.js", "3M", "R"."""

import re
from collections.abc import Iterator

from ..casing import CAPITAL, LOWER, MARK, NUMBER, opens_sentence
from ..lexicon import Lexicon
from ..reading import Reading
from .finder import Candidate

_DOTTED = re.compile(r"\.[A-Za-z]{2,5}|[A-Za-z]{2,}\.js")
_INNER_CAPITAL = re.compile(r"[a-z]+[A-Z]\w*")
_DIGIT_FIRST = re.compile(r"\d+[A-Z][A-Za-z]*")
_SIGNS = frozenset({"#", "+", "++"})


def find_codes(reading: Reading) -> Iterator[Candidate]:
    spaces, lexicon, settings = reading.document.spaces, reading.lexicon, reading.grammar.finders
    odd = reading.places(set(filter(lexicon.memo(_is_odd).__getitem__, reading.written)))
    signed = (i - 1 for i in reading.places(reading.written & _SIGNS) if i)
    for i in sorted({*odd, *signed}):
        word, kind = reading.words[i], reading.cases[i]
        if kind == LOWER and word.islower() and word.isalnum() and len(word) > 1:
            if _is_coined(word, lexicon) and not (
                reading.hyphen(i - 1) or reading.cases[i - 1] == NUMBER
            ):
                yield Candidate(i, i + 1, chance=settings.coined_code)
            continue
        if reading.lower[i + 1] in _SIGNS and not spaces[i] and word.isalpha():
            if spaces[i + 1] or reading.cases[i + 2] == MARK:
                yield Candidate(i, i + 2, chance=settings.signed_code)
        elif len(word) == 1:
            if _is_letter_name(reading, i):
                yield Candidate(i, i + 1, chance=settings.shaped_code)
        elif kind == NUMBER:
            if _DIGIT_FIRST.fullmatch(word) and reading.word(i - 1) not in "$£€":
                yield Candidate(i, i + 1, chance=settings.shaped_code)
        elif kind != CAPITAL and (
            _DOTTED.fullmatch(word) or _INNER_CAPITAL.fullmatch(word) or word.endswith("++")
        ):
            yield Candidate(i, i + 1, chance=settings.shaped_code)


def _is_odd(word: str, lexicon: Lexicon) -> bool:
    """Whether the word by itself may be a code. Few are, and only those are looked at."""
    if len(word) == 1:
        return word.isupper() and word.lower() not in lexicon.grammar.closed
    if word.isalpha() and word[1:].islower():
        return word.islower() and _is_coined(word, lexicon)
    shaped = any(shape.fullmatch(word) for shape in (_DOTTED, _INNER_CAPITAL, _DIGIT_FIRST))
    return shaped or word.endswith("++") or (word.islower() and _is_coined(word, lexicon))


def _is_coined(word: str, lexicon: Lexicon) -> bool:
    """Whether a word in lower case looks made up, as the names of programs do: "gcc", "ggplot2"."""
    grammar = lexicon.grammar
    odd = len(word) > 2 and word.isascii() and re.search(grammar.coined_pattern, word) is not None
    return odd and not grammar.commonness(word)


def _is_letter_name(reading: Reading, i: int) -> bool:
    """A capital letter that is no word, initial, variable or item number: "written in C"."""
    return (
        reading.cases[i] == CAPITAL
        and reading.lower[i] not in reading.grammar.closed
        and CAPITAL not in (reading.cases[i - 1], reading.cases[i + 1])
        and reading.cases[i - 1] != NUMBER
        and not (reading.hyphen(i - 1) or reading.hyphen(i + 1))
        and reading.lower[i + 1] not in ("=", "<", ">", ")", "&")
        and not opens_sentence(reading.document, i)
    )
