"""Parts of speech without a tagger, guessed from the lexicon and the word before."""

from functools import cache

from . import english
from .casing import LOWER, MARK, NUMBER
from .document import positions
from .lexicon import Lexicon

NOUN_TAGS = frozenset({"NN", "NNS"})
NAME_TAGS = frozenset({"NNP", "NNPS"})
PRONOUN_TAGS = frozenset({"PRP", "PRP$"})

# By the tag before a word, which of `_tags_after` it has.
_PLACES = {"DT": 1, "PRP$": 1, "POS": 1, "JJ": 1, "CD": 1, "MD": 2, "PRP": 2, "WP": 2, "AUX": 3}


@cache
def _closed_tags() -> dict[str, str]:
    classes = {  # a later class takes a word from an earlier one
        "adverbs": "RB",
        "subordinators": "WRB",
        "determiners": "DT",
        "relative_pronouns": "WP",
        "prepositions": "IN",
        "coordinators": "CC",
        "auxiliaries": "AUX",
        "modals": "MD",
        "pronouns": "PRP",
        "possessive_pronouns": "PRP$",
        "possessive_marks": "POS",
    }
    return {word: tag for name, tag in classes.items() for word in english.words(name)} | {
        "to": "IN"
    }


def guess_tags(lower: list[str], cases: list[str], lexicon: Lexicon) -> list[str]:
    """Rough Penn Treebank tags. `cases` must count a merely sentence-initial capital as lower."""
    known, closed = lexicon.memo(_tags_after), _closed_tags()
    tags = []
    tag = "."
    for word, kind in zip(lower, cases, strict=True):
        if kind != LOWER:
            tag = "CD" if kind == NUMBER else closed.get(word, ".") if kind == MARK else "NNP"
        else:
            tag = known[word][_PLACES.get(tag, 0)]
        tags.append(tag)
    for i in positions("such", lower):
        if i and tags[i - 1] == "VB" and lower[i + 1 : i + 2] == ["as"]:
            tags[i - 1] = "NN"  # "to countries such as"
    return tags


def _tags_after(word: str, lexicon: Lexicon) -> tuple[str, ...]:
    """The word's tag after most words, where a noun is due, where a verb is, after an auxiliary."""
    if word in _closed_tags():
        return (_closed_tags()[word],) * 4
    if word.endswith("ly") and word not in lexicon.nouns:
        return ("RB",) * 4
    if english.is_past(word):
        return "VBD", "JJ", "VBD", "VBD"
    if word.endswith("ing") and word not in lexicon.nouns:
        return "VBG", "JJ", "VBG", "VBG"
    nominal = "JJ" if word in lexicon.adjectives else "NN"
    usual = "VB" if word in lexicon.verbs else nominal
    return usual, nominal, "VB", "VBG" if word.endswith("ing") else usual
