"""The words around a candidate, as features beside its five relations."""

from ..text import english
from ..text.casing import CAPITAL, NUMBER
from ..text.reading import Reading

PRONOUN_REACH = 25
LISTED = "Listed()"  # coordinated with the name just before it


def context(reading: Reading, start: int, end: int, title: str = "") -> list[str]:
    if _is_acronym_modifier(reading, start, end):
        return []  # "US troops" would make it a nationality, as in "French troops"
    far_left, left = _word(reading, start - 2), _word(reading, start - 1)
    right, far_right = _word(reading, end), _word(reading, end + 1)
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
    if _is_listed(reading, start, end):
        features.append(LISTED)
    return features


def _is_acronym_modifier(reading: Reading, start: int, end: int) -> bool:
    modifies = reading.hyphen(end) or reading.tags[end].startswith(("NN", "JJ"))
    return modifies and end - start == 1 and reading.words[start].isupper()


def _word(reading: Reading, i: int) -> str:
    """Other names and numbers are masked: it is their presence that tells."""
    word = reading.word(i)
    if word == ".":
        return word
    kind = reading.cases[i]
    return (
        kind if kind == NUMBER or (kind == CAPITAL and word not in reading.lexicon.titles) else word
    )


def _rough(reading: Reading, i: int) -> str:
    """A function word or a mark as it is, any other word as its part of speech."""
    word = reading.word(i)
    return word if word in english.closed() or not word[0].isalnum() else reading.tags[i][:2]


def _is_listed(reading: Reading, start: int, end: int) -> bool:
    coordinators = english.words("coordinators")
    left = reading.lower[start - 1]
    return (
        start > 1
        and reading.cases[start - 2] == CAPITAL
        and (
            left in coordinators
            or (
                left == ","
                and (
                    reading.lower[end] in coordinators
                    or (
                        reading.lower[end] == ","
                        and reading.cases[min(end + 1, len(reading.words))] == CAPITAL
                    )
                )
            )
        )
    )


def _next_pronoun(reading: Reading, end: int) -> str | None:
    """The first personal pronoun that follows, unless another name comes before it."""
    kinds, words = english.irregular("anaphors"), reading.lower[end : end + PRONOUN_REACH]
    pronoun = next(filter(kinds.__contains__, words), None)
    if pronoun is None or CAPITAL in reading.cases[end : end + words.index(pronoun) + 1]:
        return None
    return kinds[pronoun]
