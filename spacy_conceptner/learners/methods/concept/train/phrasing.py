"""Which modifiers belong to a type's terms: "renal failure" is one name, "oral morphine" is not."""

from collections import Counter

from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.seeds.types import Seeds
from ..classifier import Classifier
from ..term_labeller import Phrasing

# A type is compound if this share of its mentions has a modifier that is no mere qualifier.
COMPOUND = 0.36
# The share of a modifier's uses that must be in the type's terms: if compound, and if not.
LOOSE, TIGHT = 0.05, 0.7
# A noun is incomplete if "of" follows this share of its uses, and it has enough to tell.
COMPLETED, LEAST_USES = 0.1, 10

_QUERY = """
    SELECT name, lower(coalesce(string_split(text, ' ')[-2], '')) AS modifier, count(*)
    FROM mentions WHERE lower(text) = text OR contains(text, ' ') GROUP BY ALL
"""
_INCOMPLETE = f"""
    SELECT name FROM mentions GROUP BY name
    HAVING count(*) >= {LEAST_USES} AND avg(list_contains(context, 'Right(of)')::INT) > {COMPLETED}
"""


def learn_phrasings(
    repository: Repository, seeds: Seeds, classifier: Classifier, types: list[str]
) -> dict[str, Phrasing]:
    with repository.connect("terms") as connection:
        pairs = connection.execute(_QUERY).fetchall()
        nouns = connection.execute(_INCOMPLETE).fetchall()
    incomplete = {noun for (noun,) in nouns if not classifier.is_seed_name(noun)}
    classes = {name: classifier.usual_class(name) for name in {name for name, _, _ in pairs}}
    uses: Counter[str] = Counter()
    before: dict[str, Counter[str]] = {label: Counter() for label in types}
    for name, modifier, count in pairs:
        uses[modifier] += count
        if classes[name] in before:
            before[classes[name]][modifier] += count
    phrasings, qualifiers = {}, classifier.lexicon.qualifiers
    for label, counts in before.items():
        possible = {w: n for w, n in counts.items() if w.isalpha() and w not in qualifiers}
        compound = sum(possible.values()) > COMPOUND * counts.total()
        share = LOOSE if compound else TIGHT
        modifiers = {w for w, n in possible.items() if n > share * (uses[w] + 1)}
        phrasings[label] = Phrasing(set(seeds[label].concepts), modifiers, compound, incomplete)
    return phrasings
