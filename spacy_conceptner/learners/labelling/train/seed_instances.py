"""Retrieving the seeds' instances, the first learner's only training data."""

from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.run import listed, warn
from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.text.lexicon import Lexicon


def seed_instances(
    repository: Repository, seeds: Seeds, concepts: dict[str, str]
) -> list[tuple[str, list[str], int]]:
    """(class, relations, how often) for the concepts, which include those of the seeds."""
    found = repository.instances(list(concepts))
    met = {concept for concept, _, _ in found}
    unmet = {label: [c for c in kind.concepts if c not in met] for label, kind in seeds.items()}
    if unmet := {label: nouns for label, nouns in unmet.items() if nouns}:
        by_type = "; ".join(f"{label}: {listed(nouns)}" for label, nouns in unmet.items())
        warn(
            f"These seeds never occur as nouns with a relation in the corpus ({by_type}). "
            + _advice(unmet, repository.lexicon)
        )
    return [(concepts[concept], relations, count) for concept, relations, count in found]


def _advice(unmet: dict[str, list[str]], lexicon: Lexicon) -> str:
    for label, nouns in unmet.items():
        for noun in nouns:
            if all(w in lexicon.capitalised and w not in lexicon.lowly for w in noun.split()):
                return (
                    f"The corpus writes {noun!r} as a name. Names belong under `names`: write "
                    f"`{label}: {{names: [{noun.title()}, ...]}}`."
                )
    return "Check their spelling, or add text that uses them. Names belong under `names`."
