"""Acronyms, and the words that they stand for."""

from collections.abc import Iterable

# What ends an acronym that follows its words: "renal failure (RF)", "(RF, n = 12)".
AFTER_ACRONYM = (")", ",", ";")


def capitals_in(word: str) -> str:
    return "".join(filter(str.isupper, word))


def is_acronym(word: str) -> bool:
    """Whether it has several capitals: "NATO", "MPs", "DoJ"."""
    return len(capitals_in(word)) > 1


def initials(words: Iterable[str]) -> str:
    """The capitals that the words begin with: "BE" for "Bank of England"."""
    return "".join([word[0] for word in words if word[:1].isupper()])


def acronyms_of(name: str) -> list[str]:
    """How a name may be shortened: "UN" and "U.N." for "United Nations"."""
    letters = initials(name.replace("-", " ").split(" "))
    return [letters, ".".join(letters) + "."] if len(letters) > 1 else []


def may_abbreviate(short: str, lower_words: Iterable[str]) -> bool:
    """Whether one of the words gives the first letter. The others may come from anywhere: "TB"."""
    first = short[0].lower()
    return any(word[0] == first for word in lower_words)
