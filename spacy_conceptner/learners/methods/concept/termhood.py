"""Whether a phrase in lower case is used as a name, whatever its type.

The teacher and the contexts find a type for any noun: "research" passes for a field, and "popular
methods" for an algorithm. The phrase's use in its sentence separates such nouns from names.
"""

from math import log

from spacy_conceptner.text.features.mention import Mention
from spacy_conceptner.text.features.spans import ITEM
from spacy_conceptner.text.grammar import FAMILIAR, Grammar
from .settings import ConceptSettings


def is_used_as_name(
    term: Mention,
    mentions: int,
    probability: float,
    concepts: set[str],
    grammar: Grammar,
    settings: ConceptSettings,
) -> bool:
    """`mentions` are those in the corpus, and `probability` is that of its likeliest class."""
    signs = grammar.termhood
    odds = settings.term_odds + signs.whole * log(term.chance)
    odds -= signs.sure * log(1 - min(probability, signs.most_sure))
    odds += signs.listed * (ITEM in term.context) + signs.before_of * ("Right(of)" in term.context)
    first, *rest = term.name.split(" ")
    if rest:
        odds += signs.recurring * log(min(mentions, signs.most_mentions))
        odds += signs.described_seed * (
            rest[-1] in concepts and grammar.commonness(first) >= FAMILIAR
        )
    else:
        odds += signs.common * grammar.commonness(first)
    return odds > 0
