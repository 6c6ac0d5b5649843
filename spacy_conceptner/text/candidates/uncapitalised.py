"""A name of the corpus that was typed in lower case: "jquery", where others write "jQuery"."""

from collections.abc import Iterator

from ..casing import LOWER
from ..grammar import EVERYDAY
from ..lexicon import Lexicon
from ..reading import Reading
from .finder import Candidate


def find_uncapitalised(reading: Reading) -> Iterator[Candidate]:
    lexicon = reading.lexicon
    names = filter(
        lexicon.memo(_is_seldom_a_word).__getitem__, reading.written & lexicon.standalone
    )
    for i in reading.places(set(names)):
        # Longer names in lower case are left to the HMM.
        longer = any(lexicon.needs_capital(reading.lower[j]) for j in (i - 1, i + 1))
        if reading.cases[i] == LOWER and not longer and not _is_tied(reading, i):
            yield Candidate(i, i + 1, chance=reading.grammar.finders.uncapitalised)


def _is_seldom_a_word(word: str, lexicon: Lexicon) -> bool:
    level = lexicon.grammar.commonness(word)
    usual = word not in lexicon.lowly and level < EVERYDAY
    coined = level == 0 and word not in lexicon.never_named
    return len(word) > 1 and (usual or coined)


def _is_tied(reading: Reading, i: int) -> bool:
    return reading.is_title(i) or reading.hyphen(i - 1) or reading.hyphen(i + 1)
