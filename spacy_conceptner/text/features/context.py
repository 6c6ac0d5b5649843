"""The words around a candidate, as features beside its five relations."""

from ..casing import CAPITAL, MARK, NUMBER
from ..reading import Reading
from ..traits import ANAPHOR

PRONOUN_REACH = 25
LISTED = "Listed()"  # coordinated with the name just before it


def context(reading: Reading, start: int, end: int, title: str = "") -> list[str]:
    if end - start == 1 and reading.words[start].isupper() and _modifies(reading, end):
        return []  # "US troops" would make it a nationality, as in "French troops"
    far_left, left, right, far_right = _masked(reading, start - 2, start - 1, end, end + 1)
    features = [
        f"Left({left})",
        f"Right({right})",
        f"Left({far_left} {left})",
        f"Right({right} {far_right})",
        f"Between({_rough(reading, start - 1)} {_rough(reading, end)})",
    ]
    if title:
        features.append("Titled()")
    if pronoun := _next_pronoun(reading, end):
        features.append(f"Then({pronoun})")
    if start > 1 and reading.cases[start - 2] == CAPITAL and _is_listed(reading, start, end):
        features.append(LISTED)
    return features


def _modifies(reading: Reading, end: int) -> bool:
    return reading.hyphen(end) or reading.tags[end].startswith(("NN", "JJ"))


def _masked(reading: Reading, *places: int) -> list[str]:
    """The words at these places, with "X" for any capitalised word and "0" for any number."""
    words, lower, cases = [], reading.padded_lower, reading.cases
    for i in places:
        word = lower[i]
        kind = MARK if word == "." else cases[i]
        masked = kind == NUMBER or (kind == CAPITAL and word not in reading.lexicon.titles)
        words.append(kind if masked else word)
    return words


def _rough(reading: Reading, i: int) -> str:
    """A function word or a mark as it is, any other word as its part of speech."""
    word = reading.padded_lower[i]
    return word if not word[0].isalnum() or word in reading.grammar.closed else reading.tags[i][:2]


def _is_listed(reading: Reading, start: int, end: int) -> bool:
    """Whether a name is coordinated with the one that ends two tokens before it."""
    coordinators = reading.grammar.coordinators
    left, right = reading.lower[start - 1], reading.lower[end]
    if left != ",":
        return left in coordinators
    next_case = reading.cases[min(end + 1, len(reading.words))]
    return right in coordinators or (right == "," and next_case == CAPITAL)


def _next_pronoun(reading: Reading, end: int) -> str | None:
    """The first personal pronoun that follows, unless another name comes before it."""
    i = reading.roles.find(ANAPHOR, end, end + PRONOUN_REACH)
    if i < 0 or CAPITAL in reading.cases[end : i + 1]:
        return None
    return reading.grammar.anaphors[reading.lower[i]]
