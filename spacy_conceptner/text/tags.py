"""Parts of speech without a tagger, guessed from the lexicon and the word before."""

from functools import cache

from . import english
from .casing import LOWER, MARK, NUMBER
from .lexicon import Lexicon

NOUN_TAGS = frozenset({"NN", "NNS"})
NAME_TAGS = frozenset({"NNP", "NNPS"})
PRONOUN_TAGS = frozenset({"PRP", "PRP$"})

_BEFORE_NOUN = frozenset({"DT", "PRP$", "POS", "JJ", "CD"})
_BEFORE_VERB = frozenset({"MD", "PRP", "WP"})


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
    closed, verbs, adjectives = _closed_tags(), lexicon.verbs, lexicon.adjectives
    tags = []
    tag = "."
    for word, kind in zip(lower, cases, strict=True):
        before = tag
        if kind != LOWER:
            tag = "CD" if kind == NUMBER else closed.get(word, ".") if kind == MARK else "NNP"
        elif word in closed:
            tag = closed[word]
        elif word.endswith("ly") and word not in lexicon.nouns:
            tag = "RB"
        elif english.is_past(word):
            tag = "JJ" if before in _BEFORE_NOUN else "VBD"
        elif word.endswith("ing") and (before == "AUX" or word not in lexicon.nouns):
            tag = "JJ" if before in _BEFORE_NOUN else "VBG"
        elif before in _BEFORE_VERB or (word in verbs and before not in _BEFORE_NOUN):
            tag = "VB"
        else:
            tag = "JJ" if word in adjectives else "NN"
        tags.append(tag)
    return tags
