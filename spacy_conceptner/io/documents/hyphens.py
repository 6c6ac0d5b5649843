"""Whether a hyphen at the end of a line belongs to its word: "Johan-nesburg", "London-based"."""

import re
from collections import Counter

from ...text.languages import grammar_of

BREAK = "\ufffe"  # stands for such a hyphen and the line's end

_BROKEN = re.compile(rf"(?<![\w-])([\w-]*+){BREAK}(?=(\w*))")
_WORDS = re.compile(rf"[\w{BREAK}-]++")
# Second halves that follow a name, beside participles such as "based".
_AFTER_NAMES = frozenset(
    """area born bound built class era free friendly held led level like made run specific speaking
    style type wide""".split()  # noqa: SIM905
)


def mended(text: str) -> str:
    """Without each `BREAK`. The document's own spelling decides, and then common English."""
    if BREAK not in text:
        return text
    spellings = Counter(_WORDS.findall(text.lower()))
    return _BROKEN.sub(lambda m: m[1] + _joint(m[1], m[2], spellings), text).replace(BREAK, "-")


def _joint(before: str, right: str, spellings: Counter[str]) -> str:
    left = before.rpartition("-")[2]
    if not (left[-1:].isalpha() and right[:1].isalpha()):
        return "-"
    whole, hyphenated = (spellings[f"{before}{joint}{right}".lower()] for joint in ("", "-"))
    if whole != hyphenated:
        return "" if whole > hyphenated else "-"
    commonness = grammar_of("en").commonness
    is_word = commonness((left + right).lower()) > 0
    if left in ("Mc", "Mac") or (is_word and (right.islower() or (left + right).isupper())):
        return ""
    if not right[0].islower() or (left.isupper() and len(left) > 1):  # "Jean-Paul", "EU-wide"
        return "-"
    if left[0].isupper():  # the end of a name is often a word too: "Spring-field"
        is_participle = len(right) > 4 and right.endswith("ed") and commonness(right) > 0
        return "-" if is_participle or (right in _AFTER_NAMES and len(left) > 3) else ""
    if right in ("and", "or"):  # "pre- and post-war"
        return "- "
    return (
        "-" if min(map(len, (left, right))) > 2 and commonness(left) and commonness(right) else ""
    )
