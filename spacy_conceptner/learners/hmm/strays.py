"""Ordinary words that the HMM takes for names of their own, right beside another name.

In a heading such as "Zeus Samples" the best path may be two names, since a small corpus has few
capitals outside names. But names seldom touch (Niu et al., section 4), so the ordinary word goes.
"""

from itertools import pairwise

from spacy.tokens import Doc

from spacy_conceptner.text.document import Entity
from spacy_conceptner.text.grammar import FAMILIAR
from spacy_conceptner.text.lexicon import Lexicon


def without_strays(entities: list[Entity], doc: Doc, lexicon: Lexicon) -> list[Entity]:
    """The Doc's entities, which must be in order, without the stray words."""
    strays = set()
    for left, right in pairwise(entities):
        if left.end == right.start:
            ordinary = [
                entity
                for entity in (left, right)
                if entity.end - entity.start == 1 and _is_ordinary(doc[entity.start].text, lexicon)
            ]
            if len(ordinary) == 1:
                strays.update(ordinary)
    return [entity for entity in entities if entity not in strays] if strays else entities


def _is_ordinary(word: str, lexicon: Lexicon) -> bool:
    """Most readers know it, and the corpus does not have it as a name, as it may have "Apple"."""
    lower = word.lower()
    familiar = lexicon.grammar.commonness(lower) >= FAMILIAR
    return word.istitle() and familiar and lower not in lexicon.capitalised
