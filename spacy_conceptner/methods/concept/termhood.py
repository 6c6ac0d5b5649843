"""Whether a phrase in lower case is used as a name, whatever its type.

A teacher, and a type's contexts, find a kind for any noun: "research" passes for a field, and
"popular methods" for an algorithm. How the phrase stands in its sentence tells those from names.
"""

from math import log

from ...features.mention import Mention
from ...features.spans import ITEM
from ...text.general import FAMILIAR, commonness
from .settings import ConceptSettings

# In log odds. "The choice of X" relates things, and "popular methods" describes a kind.
BEFORE_OF, DESCRIBED_SEED, LISTED = -2.0, -1.8, 1.5
# For each level of commonness of a word that stands alone.
COMMON = -0.35
# These weigh logs: of the chance of its boundaries, of its mentions, and of the odds of its class.
WHOLE, RECURRING, SURE = 1.2, 0.6, 0.3
MOST_MENTIONS, MOST_SURE = 4, 0.999


def is_used_as_name(
    term: Mention, mentions: int, probability: float, concepts: set[str], settings: ConceptSettings
) -> bool:
    """`mentions` are those in the corpus, and `probability` is that of its likeliest class."""
    odds = settings.term_odds + WHOLE * log(term.chance)
    odds -= SURE * log(1 - min(probability, MOST_SURE))
    odds += LISTED * (ITEM in term.context) + BEFORE_OF * ("Right(of)" in term.context)
    first, *rest = term.name.split(" ")
    if rest:
        odds += RECURRING * log(min(mentions, MOST_MENTIONS))
        odds += DESCRIBED_SEED * (rest[-1] in concepts and commonness(first) >= FAMILIAR)
    else:
        odds += COMMON * commonness(first)
    return odds > 0
