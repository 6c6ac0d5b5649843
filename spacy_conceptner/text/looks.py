"""Word shapes: one letter a token, in which regular expressions find passages and patterns.

    Ann van Meer shops at Macy 's every week .
    G   d   B    x     t  B    s  w     x    .

The HMM and the first learner both read these letters, so they agree on what they see.
"""

import re
import unicodedata
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import TYPE_CHECKING

from .casing import ADDRESS, CAPITAL, LOWER, case
from .document import LINE_BREAK
from .grammar import Grammar
from .markup import is_divider, is_emphasis

if TYPE_CHECKING:
    from .lexicon import Lexicon

# |  a line's end, a column gap or a divider      .  a sentence's end      ,  a comma
# *  emphasis      s  "'s"      C  a company's legal form      -  any other mark, a number or a cry
# @  a web or mail address or its first piece, or a hashtag's mark      R  a Roman numeral
#
# In lower case:
# t  "at", "to" or "for"      p  another preposition      f  an article      v  an auxiliary
# w  what can follow a brand: "every", "and"      d  a particle: "van"
# n  a word that the corpus has only with a capital      x  any other word
#
# With a capital:
# N  a function word, or one that is hardly ever in a name      L  another ordinary word
# G  a given name      B  a word that may be a brand with "'s"      X  any other word
# U  an ordinary word in capitals      A  any other word in capitals      I  a single letter
# O  a cry, until `settle_cries` has looked at its neighbours
#
# z  any word under a literal grammar. No pattern has this letter.
DIVIDER, ADDRESS_LOOK, CRY = "|", "@", "O"

_SENTENCE_OF_CAPITALS = re.compile(r"[.|]([^.|xnv]+)(?=[.|])")
_SHOUTED = re.compile(r"U(?:[-,sAICR]*U){2,}")
_LINE_IN_LOWER_CASE = re.compile(r"\|([^|NLGBXUA]+)(?=\|)")
_SENTENCE_END = re.compile(r"[.|]")
_TITLE_CASE = re.compile(r"[NLGBX]")
_WORD = re.compile(r"[a-rt-zA-Z]")

# The tokens in the group tie a name together.
PARTICLES = re.compile(r"[GBXL](d-?d?d?)(?=[GBXLA])")
COMMA_BEFORE_FORM = re.compile(r"(,)[Cc]")
LOOSE_PERIOD = re.compile(r"a(\.)")
# The token in the group is the last of the name before it: "Charles III", "u.s .".
TAILS = re.compile(r"(?:[GBX](?=R)|[bc](?=\.))(.)")
_NUMERAL = re.compile(r"X{0,3}(?:IX|IV|V?I{0,3})")
_INITIALS = re.compile(r"(?:[^\W\d]\.)+[^\W\d]")
_ADDRESS_START = re.compile(r"://|\w@|^www\.|^#$", re.IGNORECASE)
_ADDRESS_PIECE = re.compile(r"(?![.?]$)[\w./:?=&#%~+-]+")
# Before a capital inside a sentence, or before ordinary words with capitals and then one without.
_CRY_IN_NAME = re.compile(r"(?<=[ptfwvx])O(?=[NLGBXAC])|O(?=C|[NL]+[Csvx])")
_POSSESSIVE = re.compile(r"s[.,|tpvw]")

# A headline has this many words, unless all of them are ordinary.
HEADLINE_WORDS = 3


@lru_cache(maxsize=8)
def _closed_looks(grammar: Grammar) -> dict[str, str]:
    classes = (  # a later class takes a word from an earlier one
        (grammar.name_particles, "d"),
        (grammar.definite_articles | grammar.indefinite_articles, "f"),
        (grammar.prepositions, "p"),
        (grammar.before_brands, "t"),
        (grammar.after_brands, "w"),
        (grammar.auxiliaries | grammar.speech_forms, "v"),
    )
    return {word: letter for words, letter in classes for word in words}


@lru_cache(maxsize=8)
def _looks_in_any_case(grammar: Grammar) -> dict[str, str]:
    return (
        dict.fromkeys(grammar.interjections, "-")
        | dict.fromkeys(grammar.legal_forms, "C")
        | {LINE_BREAK: DIVIDER, ".": ".", "!": ".", "?": ".", ",": ",", "'s": "s"}
    )


def look(word: str, lexicon: "Lexicon") -> str:
    lower, kind, grammar = word.lower(), case(word), lexicon.grammar
    if grammar.literal:
        return DIVIDER if word == LINE_BREAK else "z"
    if fixed := _looks_in_any_case(grammar).get(lower):
        return fixed
    if lower in grammar.cries:
        return CRY if word.istitle() else "-"
    if kind == LOWER and word.islower():
        return _closed_looks(grammar).get(lower) or ("n" if lexicon.needs_capital(lower) else "x")
    if kind != CAPITAL and _ADDRESS_START.search(word):
        return ADDRESS_LOOK
    if kind != CAPITAL:
        return DIVIDER if is_divider(word) else "*" if is_emphasis(word) else "-"
    if len(word.rstrip(".")) == 1:
        return "I"
    if _NUMERAL.fullmatch(word):
        return "R"
    common = lower in lexicon.never_named or lower in grammar.closed
    if word.isupper():
        return "U" if common or lower in lexicon.lowly else "A"
    if common or (lower not in lexicon.capitalised and lexicon.is_inflected(lower)):
        return "N"
    if lower in lexicon.given_names and lower not in lexicon.possessive:
        return "G"
    if lower in lexicon.lowly:
        return "L"
    return "B" if lower in lexicon.possessive or lower not in lexicon.capitalised else "X"


def settle_cries(looks: str) -> str:
    """Decide whether each cry, an interjection that can also be in a name, is in one here.

    It is in "of Yum Brands" and "Yum Brands said", and not in "Hey Ann".
    """
    return _CRY_IN_NAME.sub("L", looks).replace(CRY, "-") if CRY in looks else looks


def is_no_name(word: str, grammar: Grammar) -> bool:
    """Whether it is a cry such as "LOL", an emoji, a contraction, an address or a file name."""
    lower = word.lower()
    if grammar.literal:
        return False
    if lower in grammar.interjections or word in grammar.fillers:
        return True
    if lower in grammar.cries:
        return not word.istitle()
    return not word.isalpha() and (
        lower.endswith(grammar.contractions) or bool(ADDRESS.search(word)) or is_emoji(word)
    )


def is_emoji(word: str) -> bool:
    if word.isascii() or any(map(str.isalnum, word)):
        return False
    # Symbols before the arrows, such as ® and ™, do stand in names. U+FE0F asks for a picture.
    # U+FFFD is a symbol too, but stands for a lost letter.
    symbols = (c for c in word if "←" <= c != "\ufffd")
    return any(c == "\ufe0f" or unicodedata.category(c) in ("So", "Sk") for c in symbols)


def abbreviation_look(word: str, grammar: Grammar) -> str:
    """For text without case, whose tokenizer cuts the period off "mr." and "u.s.".

    The first is "a". The second is "b", or "c" for "inc": their period is a part of the name.
    """
    lower = word.lower()
    if lower in (".", ","):
        return lower
    if f"{lower}." in grammar.legal_forms:
        return "c"
    if lower in grammar.legal_forms:
        return "C"
    initial = len(word) == 1 and word.isalpha() and lower not in grammar.closed
    if _INITIALS.fullmatch(word) or lower in grammar.name_suffixes:
        return "b"
    return "a" if initial or lower in grammar.honorifics else "-"


def capital_passages(looks: str) -> Iterator[tuple[int, int]]:
    """Where ordinary words have capitals too: text in capitals, and headlines in title case.

    `looks` begins and ends with a divider.
    """
    for match in _SENTENCE_OF_CAPITALS.finditer(looks):
        words = "".join(_WORD.findall(match[1]))
        shouted = len(words) > 1 and not words.strip("UAICR")
        headline = len(words) >= HEADLINE_WORDS and "N" in words[1:]
        if shouted or headline or (len(words) > 1 and not words.strip("NL")):
            yield match.span(1)
    if "U" in looks:
        for match in _SHOUTED.finditer(looks):
            start, end = match.span()
            before = looks[max(start - 8, 0) : start]
            after = looks[end : end + 8]
            yield (
                start - len(before) + len(before.rstrip("AI")),
                end + len(after) - len(after.lstrip("AIC")),
            )


def lower_case_passages(looks: str) -> Iterator[tuple[int, int]]:
    """Lines without capitals, and sentences that write a name without one and have no other."""
    for match in _LINE_IN_LOWER_CASE.finditer(looks):
        if _WORD.search(match[1]):
            yield match.span(1)
    end = 0
    while (name := looks.find("n", end)) >= 0:
        start = max(looks.rfind(".", end, name), looks.rfind(DIVIDER, end, name)) + 1
        end = next(_SENTENCE_END.finditer(looks, name)).start()
        if not _TITLE_CASE.search(looks[start:end].lstrip("-*"), 1):
            yield start, end


def address_pieces(looks: str, attached: Callable[[int], str]) -> Iterator[int]:
    """The tokens that a tokenizer cut off an address, as it does where the host is unusual.

    `attached` gives a token's word if no space is before it, and else nothing.
    """
    i = 0
    while i := looks.find(ADDRESS_LOOK, i) + 1:
        while looks[i] != DIVIDER and _ADDRESS_PIECE.fullmatch(attached(i)):
            yield i
            i += 1


def brand_endings(looks: str) -> Iterator[int]:
    """Each "'s" that owns nothing and so ends a name: "at Macy's in Ohio", "Macy's said"."""
    for match in _POSSESSIVE.finditer(looks):
        before = looks[max(match.start() - 5, 0) : match.start()]
        lead = before.rstrip("BXL")[-1:]
        if before.endswith("B") and (lead == "t" or (lead != "G" and match[0] == "sv")):
            yield match.start()
