"""Rejoining the words that a page's layout broke at the end of a line."""

import re
from collections import Counter

from spacy_conceptner.text.hyphens import joint
from spacy_conceptner.text.languages import grammar_of

BREAK = "\ufffe"  # stands for a hyphen and the line's end

_BROKEN = re.compile(rf"(?<![\w-])([\w-]*+){BREAK}(?=(\w*))")
_WORDS = re.compile(rf"[\w{BREAK}-]++")


def mended(text: str) -> str:
    """Without each `BREAK`. The document's own spelling decides, and then common English."""
    if BREAK not in text:
        return text
    spellings, grammar = Counter(_WORDS.findall(text.lower())), grammar_of("en")
    text = _BROKEN.sub(lambda m: m[1] + joint(m[1], m[2], grammar, spellings), text)
    return text.replace(BREAK, "-")
