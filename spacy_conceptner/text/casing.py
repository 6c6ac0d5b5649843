"""A word's case, and the positions in which any word would be capitalised."""

import re
from functools import lru_cache

from .document import Document

CAPITAL, LOWER, NUMBER, MARK = "X", "x", "0", "."

# Marks after which the sentence goes on.
_INNER_MARKS = frozenset({",", ";", "&", ")", "]", "/", "%", "$", "+", "'s"})
# Web and mail addresses, and the names of files.
ADDRESS = re.compile(
    r"\w@|@\w|://|^(?i:www)\.|\w\.(?i:pdf|docx?|xlsx?|pptx?|html?|txt|csv|zip|jpe?g|png|gif)$"
)
# Those, sums of money, and words that the tokenizer left stuck to their punctuation.
_NO_WORD = re.compile(rf'[/\\@$"():;=<>|]|[^\d],|\.-$|[a-z]\.-|{ADDRESS.pattern}')


@lru_cache(maxsize=1 << 17)
def case(word: str) -> str:
    if not word.isalpha() and _NO_WORD.search(word):
        return MARK
    if any(map(str.isupper, word[:4])) and word[0].isalnum():
        return CAPITAL
    if word[0].isalpha():
        return LOWER
    return NUMBER if word[0].isdigit() else MARK


def has_digit(text: str) -> bool:
    return not text.isalpha() and any(map(str.isdigit, text))


def is_hyphen(document: Document, i: int) -> bool:
    """Whether token `i` is a hyphen that joins two words."""
    spaces = document.spaces
    return 0 < i < len(spaces) - 1 and document.words[i] == "-" and not (spaces[i - 1] or spaces[i])


def opens_sentence(document: Document, i: int) -> bool:
    """Whether token `i` starts a sentence, a quotation or a line."""
    if i == 0:
        return True
    before = document.words[i - 1]
    if before.isalpha() or case(before) != MARK:
        return False
    closes_quote = (
        before in ("'", '"') and document.spaces[i - 1] and document.words[i - 2][-1].isalnum()
    )
    return not (before in _INNER_MARKS or closes_quote or is_hyphen(document, i - 1))
