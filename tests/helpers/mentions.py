"""Reading single sentences with a small lexicon, built by hand."""

import spacy

from spacy_conceptner.text.document import from_doc
from spacy_conceptner.text.features.mentions import relations_of
from spacy_conceptner.text.languages import grammar_of
from spacy_conceptner.text.lexicon import Lexicon
from spacy_conceptner.text.reading import Reading


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


VERBS = _words(
    "arrest ask buy charge collapse elect hire join praise promise provide resign say sell smile "
    "sue visit want"
)
NOUNS = _words("bank capital city man mayor ministry spokesman wife woman")
ADJECTIVES = frozenset({"coastal", "popular", "young"})
WORDS = VERBS | NOUNS | ADJECTIVES | {"police", "president", "prices", "trade"}
ENGLISH = grammar_of("en")
LEXICON = Lexicon(
    ENGLISH,
    ordinary=WORDS,
    lowly=WORDS,
    never_named=frozenset({"prices"}),
    capitalised=frozenset({"may"}),
    given_names=frozenset({"charles", "john", "theresa"}),
    titles=frozenset({"mr", "president", "sheikh", "spokesman"}),
    heads=frozenset({"bank", "ministry"}),
    nouns=NOUNS,
    verbs=VERBS,
    adjectives=ADJECTIVES,
)
_TOKENIZER = spacy.blank("en")


def read(text: str, parser=None) -> Reading:
    doc = (parser or _TOKENIZER)(text)
    return Reading(from_doc(doc, parsed=parser is not None)[0], LEXICON)


def relations(text: str, parser=None) -> set[str]:
    """The relations of the phrase in square brackets."""
    before, phrase = text.partition("]")[0].split("[")
    start = len(_TOKENIZER(before))
    reading = read(text.replace("[", "").replace("]", ""), parser)
    return set(relations_of(reading).of(start, start + len(_TOKENIZER(phrase))))
