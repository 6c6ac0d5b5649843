"""Retrieving the seeds' instances, the first learner's only training data."""

import warnings

from ...errors import ConceptnerWarning
from ...repository.store import Repository
from ...seeds.types import Seeds


def seed_instances(
    repository: Repository, seeds: Seeds, concepts: dict[str, str]
) -> list[tuple[str, list[str], int]]:
    """(class, relations, how often) for the concepts, which include those of the seeds."""
    found = repository.instances(list(concepts))
    met = {concept for concept, _, _ in found}
    unmet = {label: [c for c in kind.concepts if c not in met] for label, kind in seeds.items()}
    if listed := "; ".join(
        f"{label}: {', '.join(nouns)}" for label, nouns in unmet.items() if nouns
    ):
        warnings.warn(
            f"These seeds never occur as nouns with a relation in the corpus ({listed}). "
            "Check their spelling, or add text that uses them.",
            ConceptnerWarning,
            stacklevel=2,
        )
    return [(concepts[concept], relations, count) for concept, relations, count in found]
