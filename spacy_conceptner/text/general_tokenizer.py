"""One tokenizer for every language that spaCy has no rules for, with or without spaces.

>>> [token.text for token in general_pipeline("ja")("東京のソニーは1946年、AKB48より先")]
['東', '京', 'の', 'ソニー', 'は', '1946', '年', '、', 'AKB48', 'よ', 'り', '先']

It needs no dictionary, and cuts finely so that a name can end anywhere: a token is a Han character,
a syllable of Hiragana or Hangul, a run of Katakana, a cluster of a script like Thai, or a word
of any other script. It is spaCy's `Tokenizer` with one regular expression, so spaCy stores it.
"""

import re
from functools import cache

import spacy
from spacy.language import Language
from spacy.tokenizer import Tokenizer  # type: ignore[import-not-found]

from .markup import BLOCK_TAGS, INLINE_TAGS
from .plain_tokenizer import PlainTokenizer
from .scripts import KATAKANA, THAI_LIKE, UNSPACED, combining_marks
from .tokenizer import set_tokenizer

RULE_BASED = "spacy.Tokenizer.v1"

# Thai and Lao write some vowels as letters before or after their consonant.
_VOWEL_BEFORE, _VOWEL_AFTER = "\u0e40-\u0e44\u0ec0-\u0ec4", "\u0e30\u0e32\u0e33\u0eb0\u0eb2\u0eb3"
# In Burmese and Khmer, these put the next consonant under the last.
_STACKERS = "\u1039\u17d2"


def general_pipeline(lang: str) -> Language:
    """A blank pipeline of one of spaCy's languages, with this tokenizer."""
    nlp = spacy.blank(lang, config={"nlp": {"tokenizer": {"@tokenizers": RULE_BASED}}})
    set_tokenizer(nlp, PlainTokenizer(nlp.vocab, {}, infix_finditer=_token().finditer))
    return nlp


def is_general(nlp: Language) -> bool:
    """Whether the pipeline has this tokenizer. spaCy's own rules all have prefixes."""
    tokenizer = nlp.tokenizer
    return isinstance(tokenizer, Tokenizer) and not tokenizer.prefix_search and not tokenizer.rules


@cache
def _token() -> re.Pattern[str]:
    marks = combining_marks()
    letter = rf"[^\W\d_{UNSPACED}]"
    word = rf"(?:[^\W{UNSPACED}][{marks}]*)+"
    kinds = (
        rf"</?(?i:{BLOCK_TAGS}|{INLINE_TAGS})/?>",
        r"(?i:https?://|www\.)[!#-&*-;=?-Z^-z~]*[A-Za-z0-9/]",
        r"[A-Za-z0-9][A-Za-z0-9._+-]{0,63}@[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)+",
        rf"(?:{letter}\.){{2,}}|[A-Z]\.(?!\w)",  # "U.S." and the "F." of "John F. Kennedy"
        r"\d+(?:[.,:]\d+)+",
        rf"{word}(?:['’]{word})*",
        rf"[{KATAKANA}][{KATAKANA}{marks}]*",
        rf"[{_VOWEL_BEFORE}]?[{THAI_LIKE}](?:[{_STACKERS}][{THAI_LIKE}]|[{_VOWEL_AFTER}{marks}])*",
        rf"\.{{2,}}|\s+|.[{marks}]*",
    )
    return re.compile("|".join(kinds))
