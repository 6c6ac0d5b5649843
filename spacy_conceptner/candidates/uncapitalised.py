"""A name of the corpus that was typed in lower case: "jquery", where others write "jQuery"."""

from collections.abc import Iterator

from ..text.casing import LOWER
from ..text.general import EVERYDAY, commonness
from ..text.reading import Reading
from .finder import Candidate

LIKELY = 0.8


def find_uncapitalised(reading: Reading) -> Iterator[Candidate]:
    lexicon = reading.lexicon
    for i in reading.places(reading.written & lexicon.standalone):
        if reading.cases[i] == LOWER and len(word := reading.words[i]) > 1:
            level = commonness(word)
            usual = word not in lexicon.lowly and level < EVERYDAY
            coined = level == 0 and word not in lexicon.never_named
            # Longer names in lower case are left to the HMM.
            longer = any(lexicon.needs_capital(reading.lower[j]) for j in (i - 1, i + 1))
            if (usual or coined) and not longer and not _is_tied(reading, i):
                yield Candidate(i, i + 1, chance=LIKELY)


def _is_tied(reading: Reading, i: int) -> bool:
    return reading.is_title(i) or reading.hyphen(i - 1) or reading.hyphen(i + 1)
