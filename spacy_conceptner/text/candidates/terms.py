"""Candidates for names that need no capital: every noun, with the modifiers before it."""

from ..acronyms import AFTER_ACRONYM, may_abbreviate
from ..casing import CAPITAL, LOWER, NUMBER
from ..grammar import Grammar
from ..reading import Reading
from .finder import Candidate


def find_terms(reading: Reading) -> list[Candidate]:
    """A noun that modifies another is a candidate too, so they may overlap.

    A letter or number after the head belongs to the term: "vitamin C".
    """
    found = []
    for i, word in enumerate(reading.words):
        if len(word) > 1 and is_noun(reading, i):
            start = i
            while i - start < reading.grammar.finders.term_reach and (
                step := _modifier(reading, start - 1)
            ):
                start -= step
            found.append(Candidate(start, i + 1 + suffix_length(reading, i + 1), head=i))
    return found


def is_noun(reading: Reading, i: int) -> bool:
    lower, lexicon, tag = reading.lower, reading.lexicon, reading.tags[i]
    unit = reading.cases[i - 1] == NUMBER or (lower[i - 1] == "/" and len(lower[i]) < 4)
    if unit or not _is_content(reading, i):
        return False
    if reading.hyphen(i + 1):  # taggers guess at the first half of "morphine-induced"
        return (
            reading.grammar.is_past(lower[i + 2])
            or (tag.startswith("NN") and len(lower[i]) > reading.grammar.finders.prefix_letters)
            or reading.cases[i + 2] == NUMBER
        )
    unknown = lower[i] not in lexicon.ordinary and not reading.grammar.is_past(lower[i])
    return tag.startswith("NN") or lower[i] in lexicon.things or (unknown and tag != "JJ")


def suffix_length(reading: Reading, i: int) -> int:
    if reading.hyphen(i):
        return 2 if reading.cases[i + 1] == NUMBER else 0
    letter = reading.cases[i] == CAPITAL and len(reading.words[i]) == 1
    return 1 if letter and not reading.hyphen(i + 1) else 0


def _is_content(reading: Reading, i: int) -> bool:
    return reading.cases[i] == CAPITAL or (
        reading.cases[i] == LOWER and reading.lower[i] not in reading.grammar.closed
    )


def _modifier(reading: Reading, i: int) -> int:
    """How many tokens, from `i` leftwards, make one more modifier."""
    if i < 0:
        return 0
    owned = i > 0 and reading.lower[i] == "'s" and reading.words[i - 1][0].isupper()
    if reading.hyphen(i) or owned:
        return 2 if reading.words[i - 1][-1].isalnum() else 0
    nominal = reading.tags[i].startswith(("NN", "JJ")) and not reading.grammar.is_past(
        reading.lower[i]
    )
    return 1 if nominal and _is_content(reading, i) else 0


def term_name(word: str, grammar: Grammar) -> str:
    """What a term is pooled under: its head in the singular, or an acronym as it is."""
    return (
        word.removesuffix("s") if word[1:] != word[1:].lower() else grammar.singular(word.lower())
    )


def abbreviations(reading: Reading) -> dict[str, str]:
    """The last word of what each acronym stands for: "failure" in "renal failure (RF)"."""
    found: dict[str, str] = {}
    words, lower, grammar = reading.words, reading.lower, reading.grammar
    for i in [i for i, word in enumerate(lower) if word == "(" and i > 0]:
        if (
            reading.word(i + 2) in AFTER_ACRONYM
            and lower[i + 1] != words[i + 1]
            and _is_content(reading, i - 1)
            and may_abbreviate(lower[i + 1], lower[max(i - len(lower[i + 1]) - 2, 0) : i])
        ):
            found.setdefault(term_name(words[i + 1], grammar), term_name(words[i - 1], grammar))
    return found


def term_spelling(name: str, lexicon: object) -> list[str]:
    if name != name.lower():
        shape = "".join(
            "0" if letter.isdigit() else "X" if letter.isupper() else "x" for letter in name
        )
        return [f"Shape({shape[:8]})", f"Suffix({name[-1]})", f"Suffix({name[-2:]})"]
    padded = f"<{name}>"
    return list(
        dict.fromkeys(
            [
                f"Length({min(len(name) // 2, 8)})",
                *(f"Suffix({name[-n:]})" for n in (2, 5, 6) if len(name) > n),
                *(
                    f"Letters({padded[i : i + n]})"
                    for n in (4, 5)
                    for i in range(len(padded) - n + 1)
                ),
            ]
        )
    )
