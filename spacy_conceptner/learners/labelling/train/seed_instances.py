"""Retrieving the seeds' instances, the first learner's only training data."""

from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.run import listed, warn
from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.text.lexicon import Lexicon


def seed_instances(
    repository: Repository, seeds: Seeds, concepts: dict[str, str], heads: bool = False
) -> list[tuple[str, list[str], int]]:
    """(class, relations, how often) for the concepts, which include those of the seeds.

    With `heads`, a seed also serves as the head of names, as in "State Department".
    """
    found, lexicon = repository.instances(list(concepts)), repository.lexicon
    met = {concept for concept, _, _ in found}
    if heads:
        met |= lexicon.heads & lexicon.ordinary
    unmet = {label: [c for c in kind.concepts if c not in met] for label, kind in seeds.items()}
    if unmet := {label: nouns for label, nouns in unmet.items() if nouns}:
        by_type = "; ".join(f"{label}: {listed(nouns)}" for label, nouns in unmet.items())
        warn(
            f"These seeds never occur as common nouns in a context that gives a rule ({by_type}). "
            + _advice(unmet, lexicon)
        )
    return [(concepts[concept], relations, count) for concept, relations, count in found]


def _advice(unmet: dict[str, list[str]], lexicon: Lexicon) -> str:
    for label, nouns in unmet.items():
        for noun in nouns:
            words = noun.split()
            # "department" is a common noun, even if the corpus only has it with a capital.
            is_common = all(w in lexicon.ordinary or lexicon.grammar.commonness(w) for w in words)
            if not is_common and all(w in lexicon.capitalised for w in words):
                return (
                    f"The corpus writes {noun!r} with a capital. If it is a whole name, write "
                    f"`{label}: {{names: [{noun.title()}, ...]}}`. If it is a word in names, list "
                    "it under `contains`."
                )
    return "Check their spelling, or add text that uses them."
