"""Which capitals mark no name: those of "The", "VERY" and a sentence's "Prices".

A capital is forced where any word would have one: at a sentence's start, and in a headline.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from .casing import CAPITAL, LOWER, MARK, opens_sentence
from .grammar import EVERYDAY
from .tags import NAME_TAGS, NOUN_TAGS

if TYPE_CHECKING:
    from .reading import Reading

# Capitalised words that are seldom so, in a stretch with no lower-case content word.
HEADLINE_WORDS = 2
# A longer ordinary word in capitals is shouted, and is no acronym such as "WHO".
ACRONYM_LETTERS = 4

_NAME_LOOKS = "GLBX"  # neither function words nor in capitals throughout


def idle_capitals(reading: "Reading") -> Iterator[int]:
    """The tokens whose capital marks no name, from right to left.

    The caller must lower each one at once, since the verdict on the word before depends on it.
    """
    words, cases, looks = reading.words, reading.cases, reading.looks
    capitals = [i for i in reading.capitals if cases[i] == CAPITAL]
    openers = [i for i in capitals if cases[i - 1] == MARK and opens_sentence(reading.document, i)]
    forced = {*openers, *_headline_words(reading, openers)}
    chosen = {words[i] for i in capitals if i not in forced}
    for i in reversed(capitals):
        if looks[i + 1] in _NAME_LOOKS and words[i] in chosen:
            continue  # as most are
        if not _marks_name(reading, i, forced=i in forced, chosen=words[i] in chosen):
            yield i


def _marks_name(reading: "Reading", i: int, *, forced: bool, chosen: bool) -> bool:
    """Whether token `i` has its capital for being in a name.

    `chosen` says whether the document also capitalises the word where nothing forces that.
    """
    word = reading.words[i]
    if reading.looks[i + 1] == "-" and (forced or word.isupper()):  # "Hey", "LOL"
        return False
    if word.isupper() and len(word) > 1:
        ordinary = reading.lower[i] in reading.lexicon.never_named
        return not ordinary or (chosen and _is_acronym(reading, i))
    if reading.lower[i] in reading.grammar.closed:
        return not forced and word != "I" and _is_function_word_in_name(reading, i)
    return chosen or _opens_name(reading, i)


def _is_acronym(reading: "Reading", i: int) -> bool:
    """For an ordinary word in capitals: yes for "the WHO", and no for "it is VERY good"."""
    before = reading.lower[i - 1]
    introduced = before == "(" or before in reading.grammar.definite_articles
    beside_name = CAPITAL in (reading.cases[i - 1], reading.cases[_next_word(reading, i)])
    return len(reading.words[i]) <= ACRONYM_LETTERS and (
        introduced or beside_name or reading.lower[i] in reading.lexicon.standalone
    )


def _is_function_word_in_name(reading: "Reading", i: int) -> bool:
    """Whether a function word begins a name, as in "The Hague", or ends one: "Theresa May"."""
    lower, lexicon = reading.lower[i], reading.lexicon
    if reading.cases[_next_word(reading, i)] == CAPITAL:
        return True
    often_named = lower in lexicon.capitalised and lower not in lexicon.never_named
    return often_named and reading.cases[i - 1] == CAPITAL


def _opens_name(reading: "Reading", i: int) -> bool:
    """Whether a word begins a name, though its document capitalises it only where forced to."""
    lower, lexicon, after = reading.lower[i], reading.lexicon, _next_word(reading, i)
    capitalised = lower in lexicon.capitalised
    if reading.lower[after] in reading.grammar.genitive_links:  # "Bank of", not "Shares of"
        return lower in lexicon.heads or (capitalised and lower not in lexicon.lowly)
    if reading.cases[after] == CAPITAL:  # "United Nations", not "Asked Smith"
        is_verb = reading.grammar.is_past(lower) and not capitalised
        return not (is_verb or lower in lexicon.never_named)
    if lower in lexicon.lowly or lower in reading.written:
        return False
    return capitalised or _is_new_name(reading, i)


def _is_new_name(reading: "Reading", i: int) -> bool:
    """Whether a word that the corpus never capitalises inside a sentence is a name all the same."""
    lower, grammar, parse = reading.lower[i], reading.grammar, reading.document.parse
    level = grammar.commonness(lower)
    if level >= EVERYDAY:
        return False
    if parse and (level or parse.tags[i] not in NOUN_TAGS):  # taggers call unknown names nouns
        return parse.tags[i] in NAME_TAGS
    is_plural = grammar.singular(lower) in reading.lexicon.lowly
    return not (is_plural or lower.endswith(grammar.ordinary_endings))


def _next_word(reading: "Reading", i: int) -> int:
    return i + 2 if reading.hyphen(i + 1) else i + 1


def _headline_words(reading: "Reading", openers: list[int]) -> set[int]:
    found: set[int] = set()
    lower, cases, closed, end = reading.lower, reading.cases, reading.grammar.closed, 0
    for start in openers:
        if start < end:
            continue
        end = start + 1
        while cases[end] == CAPITAL or lower[end] in closed or reading.hyphen(end):
            end += 1
        if lower[end] == "," or cases[end] == LOWER:
            continue
        never_named = reading.lexicon.never_named
        odd = sum(cases[i] == CAPITAL and lower[i] in never_named for i in range(start + 1, end))
        if odd >= HEADLINE_WORDS:
            found.update(range(start, end))
    return found
