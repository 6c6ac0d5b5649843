"""The component that applies what was learned from example names."""

from .concept_rules import ConceptRules


class SeededNer(ConceptRules):
    """Tags names with the classifier of a method that starts from example names.

    Collins and Singer (1999); Cucerzan and Yarowsky (1999).
    """

    factory = "seeded_ner"
