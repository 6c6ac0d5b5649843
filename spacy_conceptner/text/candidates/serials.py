"""Part numbers and other serials that begin with a digit: "310-5528-D", "44-B-9021".

A serial needs a capital letter and four digits, so "3-D" and "2016-17" are none.
"""

import re
from collections.abc import Iterator

from ..casing import NUMBER
from ..document import letter_positions
from ..reading import Reading
from .finder import Candidate

_SERIAL = re.compile(r"(?=.*[A-Z])(?=(?:\D*\d){4})[\dA-Z]+(?:-[\dA-Z]+)+")


def find_serials(reading: Reading) -> Iterator[Candidate]:
    chance = reading.grammar.finders.serial
    for start in letter_positions(NUMBER, reading.written_cases) if chance else ():
        end = start + 1
        while reading.hyphen(end):
            end += 2
        if not reading.hyphen(start - 1) and _SERIAL.fullmatch(reading.document.text(start, end)):
            yield Candidate(start, end, chance=chance)
