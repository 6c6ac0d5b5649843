"""Capitals that mark no name, such as those of "The", "VERY" and a sentence's first "Prices".

A capital is forced where any word would have one: at a sentence's start, and in a headline.
"""

from collections.abc import Iterator

from .casing import CAPITAL, LOWER, MARK, opens_sentence
from .grammar import EVERYDAY
from .tags import NAME_TAGS, NOUN_TAGS
from .tokens import Tokens

# Capitalised words that are seldom so, in a stretch with no lower-case content word.
HEADLINE_WORDS = 2
# A longer ordinary word in capitals is shouted, and is no acronym such as "WHO".
ACRONYM_LETTERS = 4

_NAME_LOOKS = "GLBX"  # neither function words nor in capitals throughout


def idle_capitals(tokens: Tokens) -> Iterator[int]:
    """The tokens whose capital marks no name, from right to left.

    The caller must lower each one at once, since the verdict on the word before depends on it.
    """
    words, cases, looks = tokens.words, tokens.cases, tokens.looks
    capitals = [i for i in tokens.capitals if cases[i] == CAPITAL]
    openers = [i for i in capitals if cases[i - 1] == MARK and opens_sentence(tokens.document, i)]
    forced = {*openers, *_headline_words(tokens, openers)}
    chosen = {words[i] for i in capitals if i not in forced}
    for i in reversed(capitals):
        if looks[i + 1] in _NAME_LOOKS and words[i] in chosen:
            continue  # as most are
        if not _marks_name(tokens, i, forced=i in forced, chosen=words[i] in chosen):
            yield i


def _marks_name(tokens: Tokens, i: int, *, forced: bool, chosen: bool) -> bool:
    """Whether token `i` has its capital for being in a name.

    `chosen` says whether the document also capitalises the word where nothing forces that.
    """
    word = tokens.words[i]
    if tokens.looks[i + 1] == "-" and (forced or word.isupper()):  # "Hey", "LOL"
        return False
    if word.isupper() and len(word) > 1:
        ordinary = tokens.lower[i] in tokens.lexicon.never_named
        if tokens.grammar.literal:
            return not ordinary or (len(word) <= ACRONYM_LETTERS and (chosen or not forced))
        return not ordinary or (chosen and _is_acronym(tokens, i))
    if tokens.lower[i] in tokens.grammar.closed:
        return not forced and word != "I" and _is_function_word_in_name(tokens, i)
    return chosen or _opens_name(tokens, i)


def _is_acronym(tokens: Tokens, i: int) -> bool:
    """For an ordinary word in capitals: yes for "the WHO", and no for "it is VERY good"."""
    before = tokens.lower[i - 1]
    introduced = before == "(" or before in tokens.grammar.definite_articles
    beside_name = CAPITAL in (tokens.cases[i - 1], tokens.cases[_next_word(tokens, i)])
    return len(tokens.words[i]) <= ACRONYM_LETTERS and (
        introduced or beside_name or tokens.lower[i] in tokens.lexicon.standalone
    )


def _is_function_word_in_name(tokens: Tokens, i: int) -> bool:
    """Whether a function word begins a name, as in "The Hague", or ends one: "Theresa May"."""
    lower, lexicon = tokens.lower[i], tokens.lexicon
    if tokens.cases[_next_word(tokens, i)] == CAPITAL:
        return True
    often_named = lower in lexicon.capitalised and lower not in lexicon.never_named
    return often_named and tokens.cases[i - 1] == CAPITAL


def _opens_name(tokens: Tokens, i: int) -> bool:
    """Whether a word begins a name, though its document capitalises it only where forced to."""
    lower, lexicon, after = tokens.lower[i], tokens.lexicon, _next_word(tokens, i)
    capitalised = lower in lexicon.capitalised
    if tokens.lower[after] in tokens.grammar.genitive_links:  # "Bank of", not "Shares of"
        return lower in lexicon.heads or (capitalised and lower not in lexicon.lowly)
    if tokens.cases[after] == CAPITAL:  # "United Nations", not "Asked Smith"
        is_verb = tokens.grammar.is_past(lower) and not capitalised
        return not (is_verb or lower in lexicon.never_named)
    if lower in lexicon.lowly or lower in tokens.written:
        return False
    return capitalised or _is_new_name(tokens, i)


def _is_new_name(tokens: Tokens, i: int) -> bool:
    """Whether a word that the corpus never capitalises inside a sentence is a name all the same."""
    lower, grammar, parse = tokens.lower[i], tokens.grammar, tokens.document.parse
    level = grammar.commonness(lower)
    if level >= EVERYDAY:
        return False
    # Taggers call unknown names nouns.
    if parse and (level or grammar.literal or parse.tags[i] not in NOUN_TAGS):
        return parse.tags[i] in NAME_TAGS
    is_plural = grammar.singular(lower) in tokens.lexicon.lowly
    return not (is_plural or lower.endswith(grammar.ordinary_endings))


def _next_word(tokens: Tokens, i: int) -> int:
    return i + 2 if tokens.hyphen(i + 1) else i + 1


def _headline_words(tokens: Tokens, openers: list[int]) -> set[int]:
    found: set[int] = set()
    lower, cases, closed, end = tokens.lower, tokens.cases, tokens.grammar.closed, 0
    for start in openers:
        if start < end:
            continue
        end = start + 1
        while cases[end] == CAPITAL or lower[end] in closed or tokens.hyphen(end):
            end += 1
        if lower[end] == "," or cases[end] == LOWER:
            continue
        never_named = tokens.lexicon.never_named
        odd = sum(cases[i] == CAPITAL and lower[i] in never_named for i in range(start + 1, end))
        if odd >= HEADLINE_WORDS:
            found.update(range(start, end))
    return found
