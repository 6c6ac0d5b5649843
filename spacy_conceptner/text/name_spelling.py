"""A name without its letter case and punctuation, its words and its initials, in any script."""

import re
import unicodedata
from itertools import groupby

from .document import normal

Name = tuple[str, str]  # its text and its type

_TRADEMARKS = str.maketrans("", "", "™®©℠")
# Marks that writers add or leave out: the accent that Greek capitals drop, the dot of a Turkish İ,
# the vowel points of Hebrew and Arabic, and the stroke that stretches an Arabic word.
_OPTIONAL_MARKS = re.compile(
    "(?<=[α-ω])\u0301|(?<=i)\u0307|[\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u064b-\u0652\u0640]"
)
_HAN = "\u3400-\u9fff\U00020000-\U0003ffff"
_HAN_OR_OTHER = re.compile(f"[{_HAN}]|[^{_HAN}]+")
_BETWEEN_DIGITS = re.compile(r"(?<=\d) (?=\d)")


def plain_name(text: str) -> str:
    """With single spaces and plain quotation marks."""
    return normal(" ".join(text.split()))


def words(name: str) -> list[str]:
    """The parts between spaces and punctuation. Each Chinese character is one."""
    letters = unicodedata.normalize("NFKC", name.translate(_TRADEMARKS))
    visible = (letter for letter in letters if unicodedata.category(letter) != "Cf")
    runs = ("".join(run) for spelt, run in groupby(visible, _is_spelt) if spelt)
    return [word for run in runs for word in _HAN_OR_OTHER.findall(run)]


def spelling_key(name: str) -> str:
    """The same for "Coca-Cola" and "COCA COLA", but not for "C" and "C#", or "3.1" and "31"."""
    spaced = _BETWEEN_DIGITS.sub(".", " ".join(words(name)))
    return _folded(spaced.replace(" ", "")) or name


def is_acronym(name: str) -> bool:
    """As "WHO", "U.S." and "DoD" are."""
    parts = words(name)
    letters = "".join(parts)
    is_one_word = len(parts) == 1 or len(parts) == len(letters)
    return is_one_word and 2 * sum(map(str.isupper, letters)) > max(len(letters), 2)


def initials(name: str) -> set[str]:
    """The keys of its possible acronyms: "dod" and "dd" for "Department of Defense"."""
    if len(parts := words(name)) < 2 or is_acronym(name):
        return set()
    firsts = "".join(part[0] for part in parts)
    capitals = ("".join(filter(str.isupper, text)) for text in (firsts, "".join(parts)))
    keys = {_folded(letters) for letters in (firsts, *capitals) if len(letters) > 1}
    return keys - set(map(_folded, parts))  # "CNN.com" does not spell "CNN" out


def _is_spelt(letter: str) -> bool:
    """Letters, digits, their marks, and symbols such as those of "C++", "C#" and "A*"."""
    return unicodedata.category(letter)[0] in "LNMS" or letter in "#*"


def _folded(text: str) -> str:
    lower = unicodedata.normalize("NFD", text.casefold().replace("ı", "i"))
    return _OPTIONAL_MARKS.sub("", lower)
