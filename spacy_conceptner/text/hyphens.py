"""Whether a hyphen at the end of a line belongs to its word: "Johan-nesburg", "London-based"."""

from collections.abc import Mapping

from .grammar import Grammar


def joint(before: str, right: str, grammar: Grammar, spellings: Mapping[str, int]) -> str:
    """What stands between the two halves: nothing, a hyphen, or a hyphen and a space.

    `spellings` counts the document's words in lower case. They decide, and then the language.
    """
    left, commonness = before.rpartition("-")[2], grammar.commonness
    if not (left[-1:].isalpha() and right[:1].isalpha()):
        return "-"
    whole, hyphenated = (spellings.get(f"{before}{mark}{right}".lower(), 0) for mark in ("", "-"))
    if whole != hyphenated:
        return "" if whole > hyphenated else "-"
    is_word = commonness((left + right).lower()) > 0
    if left in ("Mc", "Mac") or (is_word and (right.islower() or (left + right).isupper())):
        return ""
    if not right[0].islower() or (left.isupper() and len(left) > 1):  # "Jean-Paul", "EU-wide"
        return "-"
    if left[0].isupper():  # the end of a name is often a word too: "Spring-field"
        is_participle = len(right) > 4 and grammar.is_past(right) and commonness(right) > 0
        return "-" if is_participle or (right in grammar.name_compounds and len(left) > 3) else ""
    if right in grammar.coordinators:  # "pre- and post-war"
        return "- "
    return (
        "-" if min(map(len, (left, right))) > 2 and commonness(left) and commonness(right) else ""
    )
