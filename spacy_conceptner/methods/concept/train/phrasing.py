"""Which modifiers a head noun of each type takes in, for `heads.py`."""

from collections import Counter

from ....repository.store import Repository
from ....seeds.types import Seeds
from ..classifier import Classifier
from ..term_labeller import Phrasing
from .modifiers import accepted

# A type is compound if this share of its mentions has a modifier that is no mere qualifier.
COMPOUND = 0.36

_QUERY = """
    SELECT name, lower(coalesce(string_split(text, ' ')[-2], '')) AS modifier, count(*)
    FROM mentions WHERE lower(text) = text OR contains(text, ' ') GROUP BY ALL
"""


def learn_phrasings(
    repository: Repository, seeds: Seeds, classifier: Classifier, types: list[str]
) -> dict[str, Phrasing]:
    with repository.connect("terms") as connection:
        pairs = connection.execute(_QUERY).fetchall()
    classes = {name: classifier.usual_class(name) for name in {name for name, _, _ in pairs}}
    uses: Counter[str] = Counter()
    before: dict[str, Counter[str]] = {label: Counter() for label in types}
    for name, modifier, count in pairs:
        uses[modifier] += count
        if classes[name] in before:
            before[classes[name]][modifier] += count
    qualifiers = classifier.lexicon.qualifiers
    return {
        label: Phrasing(set(seeds[label].concepts), *accepted(counts, uses, qualifiers, COMPOUND))
        for label, counts in before.items()
    }
