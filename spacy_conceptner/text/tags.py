"""Parts of speech without a tagger, guessed from the lexicon and the word before."""

from functools import cache, lru_cache

from .casing import LOWER, MARK, NUMBER
from .document import positions
from .grammar import Grammar
from .lexicon import Lexicon

NOUN_TAGS = frozenset({"NN", "NNS"})
NAME_TAGS = frozenset({"NNP", "NNPS"})
PRONOUN_TAGS = frozenset({"PRP", "PRP$"})

# A word's tag, by the tag before it.
TagChoice = dict[str, str]

_TAGS = ". CD JJ NN NNP VB VBD VBG RB WRB DT WP CC AUX MD IN PRP PRP$ POS"
# By the tag before a word, which of `_tags_after` it has.
_PLACES = {"DT": 1, "PRP$": 1, "POS": 1, "JJ": 1, "CD": 1, "MD": 2, "PRP": 2, "WP": 2, "AUX": 3}


@lru_cache(maxsize=8)
def _closed_tags(grammar: Grammar) -> dict[str, str]:
    classes = {  # a later class takes a word from an earlier one
        "RB": grammar.adverbs,
        "WRB": grammar.subordinators,
        "DT": grammar.determiners,
        "WP": grammar.relative_pronouns,
        "CC": grammar.coordinators,
        "AUX": grammar.auxiliaries,
        "MD": grammar.modals,
        "IN": grammar.prepositions,
        "PRP": grammar.pronouns,
        "PRP$": grammar.possessive_pronouns,
        "POS": grammar.possessive_marks,
    }
    return {word: tag for tag, words in classes.items() for word in words}


def guess_tags(lower: list[str], choices: list[TagChoice]) -> list[str]:
    """Rough Penn Treebank tags, from each token's `tag_choice`."""
    tag = "."
    tags = [tag := choice[tag] for choice in choices]
    for i in positions("such", lower):
        if i and tags[i - 1] == "VB" and lower[i + 1 : i + 2] == ["as"]:
            tags[i - 1] = "NN"  # "to countries such as"
    return tags


def tag_choice(lower: str, kind: str, lexicon: Lexicon) -> TagChoice:
    """`kind` is the word's case, in which a merely sentence-initial capital counts as lower."""
    if kind == LOWER:
        return _choice(*_tags_after(lower, lexicon))
    if kind == MARK:
        tag = _closed_tags(lexicon.grammar).get(lower, ".")
    else:
        tag = "CD" if kind == NUMBER else "NNP"
    return _choice(tag, tag, tag, tag)


@cache
def _choice(*tags: str) -> TagChoice:
    return {tag: tags[_PLACES.get(tag, 0)] for tag in _TAGS.split()}


def _tags_after(word: str, lexicon: Lexicon) -> tuple[str, ...]:
    """The word's tag after most words, where a noun is due, where a verb is, after an auxiliary."""
    grammar = lexicon.grammar
    if tag := _closed_tags(grammar).get(word):
        return (tag,) * 4
    if word.endswith(grammar.adverb_endings) and word not in lexicon.nouns:
        return ("RB",) * 4
    if grammar.is_past(word):
        return "VBD", "JJ", "VBD", "VBD"
    if word.endswith(grammar.gerund_endings) and word not in lexicon.nouns:
        return "VBG", "JJ", "VBG", "VBG"
    nominal = "JJ" if word in lexicon.adjectives else "NN"
    usual = "VB" if word in lexicon.verbs else nominal
    return usual, nominal, "VB", "VBG" if word.endswith(grammar.gerund_endings) else usual
