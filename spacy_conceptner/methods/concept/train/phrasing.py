"""Learning which modifiers belong to lower-case names: "renal failure", but not "oral morphine"."""

from collections import Counter

from ....repository.store import Repository
from ....seeds.types import Seeds
from ..classifier import Classifier
from ..term_labeller import Phrasing

# A type is compound if this share of its mentions has a modifier that is no mere qualifier.
COMPOUND = 0.36
# The share of a modifier's uses that must be before the type's nouns: if compound, and if not.
LOOSE = 0.05
TIGHT = 0.7

_QUERY = """
    SELECT name, lower(coalesce(string_split(text, ' ')[-2], '')) AS modifier, count(*)
    FROM mentions WHERE lower(text) = text OR contains(text, ' ') GROUP BY ALL
"""


def learn_phrasings(
    repository: Repository, seeds: Seeds, classifier: Classifier
) -> dict[str, Phrasing]:
    with repository.connect("terms") as connection:
        pairs = connection.execute(_QUERY).fetchall()
    classes = {name: classifier.usual_class(name) for name in {name for name, _, _ in pairs}}
    uses: Counter[str] = Counter()
    before: dict[str, Counter[str]] = {
        label: Counter() for label in seeds if seeds[label].lowercase
    }
    for name, modifier, count in pairs:
        uses[modifier] += count
        if classes[name] in before:
            before[classes[name]][modifier] += count
    phrasings = {}
    for label, counts in before.items():
        possible = {
            word: n
            for word, n in counts.items()
            if word.isalpha() and word not in classifier.lexicon.qualifiers
        }
        compound = sum(possible.values()) > COMPOUND * counts.total()
        share = LOOSE if compound else TIGHT
        modifiers = {word for word, n in possible.items() if n > share * (uses[word] + 1)}
        phrasings[label] = Phrasing(set(seeds[label].concepts), modifiers, compound)
    return phrasings
