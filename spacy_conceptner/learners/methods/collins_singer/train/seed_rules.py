"""The seeds as rules of the paper: `full-string=New_York -> LOC`, `contains(Mr) -> PER`."""

from collections.abc import Container

from spacy_conceptner.errors import ConceptnerError, warn
from spacy_conceptner.formats.run import listed
from spacy_conceptner.formats.seeds.types import OTHER, Seeds, TypeSeeds
from spacy_conceptner.text.document import normal
from spacy_conceptner.text.features.examples import contains, full_string


def seed_rules(seeds: Seeds) -> dict[str, str]:
    """The label of each seed's feature. Whole names come first, and so overrule a word."""
    rules = [(feature, label) for label, kind in seeds.items() for feature in _features(kind)]
    return dict(sorted(rules, key=lambda rule: rule[0].startswith("contains")))


def check_seeds(seeds: Seeds, in_examples: Container[str], in_names: Container[str]) -> None:
    """Only a seed that is among the features of the examples can teach."""
    unmet = []
    for label, kind in seeds.items():
        features = _features(kind)
        if label != OTHER and not any(feature in in_names for feature in features):
            raise ConceptnerError(
                f"No seed of {label} occurs as a name in the corpus "
                f"({', '.join([*features.values()][:5])}). Check their spelling and capitals, or "
                "give --seeds a file with names that the text often uses."
            )
        if lacking := [seed for feature, seed in features.items() if feature not in in_examples]:
            unmet.append(f"{label}: {listed(lacking)}")
    if unmet:
        warn(
            "These seeds never occur with an apposition or after a noun and a preposition, so "
            f"they teach nothing ({'; '.join(unmet)}). Check their spelling and capitals, or add "
            "text that uses them."
        )


def _features(kind: TypeSeeds) -> dict[str, str]:
    names = {full_string(normal(name)): name for name in kind.names}
    return names | {contains(normal(word)): word for word in kind.contains}
