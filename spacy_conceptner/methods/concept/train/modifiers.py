"""Which modifiers belong to a type's terms: "renal failure" is one name, "oral morphine" is not."""

from collections import Counter, defaultdict

from ..classifier import Classifier
from ..span_labeller import Modifiers
from .name_table import NameTable

# A type is compound if this share of its mentions has a modifier that is no mere qualifier.
COMPOUND = 0.3
# The share of a modifier's uses that must be in the type's terms: if compound, and if not.
LOOSE, TIGHT = 0.05, 0.7


def learn_modifiers(
    table: NameTable, classifier: Classifier, types: list[str]
) -> dict[str, Modifiers]:
    """For each of these `lowercase` types."""
    uses: Counter[str] = Counter()
    before: dict[str, Counter[str]] = defaultdict(Counter)  # "" for a term of one word
    for name, count in zip(table.names, (table.mentions * table.chances).tolist(), strict=True):
        if name.islower():
            first = name.partition(" ")[0] if " " in name else ""
            uses[first] += count
            before[classifier.usual_class(name)][first] += count
    qualifiers = classifier.lexicon.qualifiers
    return {label: accepted(before[label], uses, qualifiers, COMPOUND) for label in types}


def accepted(
    counts: Counter[str], uses: Counter[str], qualifiers: frozenset[str], compound_from: float
) -> Modifiers:
    """From how often each word stands before one type's terms, and before any term."""
    possible = {w: n for w, n in counts.items() if w.isalpha() and w not in qualifiers}
    compound = sum(possible.values()) > compound_from * counts.total()
    share = LOOSE if compound else TIGHT
    return Modifiers({w for w, n in possible.items() if n > share * (uses[w] + 1)}, compound)
