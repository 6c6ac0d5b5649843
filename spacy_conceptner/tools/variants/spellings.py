"""Which spellings are of one name: "José Núñez" and "JOSE NUNEZ", not "Flo Rida" and "Florida"."""

import re
import unicodedata
from collections import Counter, defaultdict
from functools import cache

from spacy_conceptner.text.name_spelling import spelling_key, words

_AND = re.compile(" (?:[Aa]nd|AND|und|et|y|e|en|och|og|и|[+]) ")  # what "&" stands for
_LIGATURES = str.maketrans({"ß": "ss", "æ": "ae", "Æ": "Ae", "œ": "oe", "Œ": "Oe"})
_ACCENTED = re.compile("LATIN (?:SMALL|CAPITAL) LETTER (.) WITH ")
_LETTER = re.compile(r"(\W*)(\w)")  # with the spaces and punctuation before it


def usual_spellings(counts: Counter[str]) -> dict[str, str]:
    """Maps each spelling to its commonest variant. Mixed case wins a tie, and then accents do."""
    ranked = sorted(counts, key=lambda t: (-counts[t], t.isupper() or t.islower(), t.isascii(), t))
    groups: dict[str, list[list[str]]] = defaultdict(list)
    usual = {}
    for text in ranked:
        similar = groups[loose_key(text)]
        group = next((g for g in similar if not any(conflict(text, other) for other in g)), [])
        if not group:
            similar.append(group)
        group.append(text)
        usual[text] = group[0]
    return usual


def loose_key(name: str) -> str:
    """The name without case, punctuation, spaces, "and", and the accents of Latin letters."""
    letters = unicodedata.normalize("NFC", _AND.sub(" ", name)).translate(_LIGATURES)
    return spelling_key("".join(map(_unaccented, letters)))


def conflict(one: str, other: str) -> bool:
    """Whether two spellings with the same `loose_key` are different names all the same.

    They are if one has a space where the other has the inside of a word, or if they put different
    accents on one letter.
    """
    if one == other:
        return False
    for (gap, a), (other_gap, b) in zip(_letters(one), _letters(other), strict=False):
        if (" " in gap and not other_gap and b.islower()) or (
            " " in other_gap and not gap and a.islower()
        ):
            return True
        if a.lower() != b.lower() and a != _unaccented(a) and b != _unaccented(b):
            return True
    return False


def _letters(name: str) -> list[tuple[str, str]]:
    parts = _AND.sub(" ", name).translate(_LIGATURES).split()
    return _LETTER.findall(" ".join("-".join(words(part)) for part in parts))


@cache
def _unaccented(letter: str) -> str:
    """By the letter's Unicode name, since "ø" and "ł" do not decompose."""
    found = _ACCENTED.match(unicodedata.name(letter, ""))
    return found[1] if found else letter
