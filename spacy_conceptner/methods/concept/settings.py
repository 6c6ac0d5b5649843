"""The default method's tuned numbers. A model stores its own."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ConceptSettings:
    # New nouns for each of a class's seeds. Further down the list they stop being of its kind.
    widening: int = 3
    # A rule's least accuracy. Far below the paper's 0.9: a name's mentions vote together.
    threshold: float = 0.55
    # Of co-training, after the first fit.
    rounds: int = 3
    # What a name's contexts in the corpus count for in new text, times the log of its documents.
    known_weight: float = 0.7

    # The probability from which a name is labelled. Higher leaves more names to the HMM.
    sure: float = 0.68
    # Below that, a name goes to the background if this has so much. Lower raises precision.
    doubt: float = 0.45
    # Context counts for (mentions in the document) ** this, beside spelling's 1.
    context_growth: float = 0.4
    # What a rule that fires adds to its class: a learned one, and IsA(seed).
    rule_weight: float = 0.5
    is_a_weight: float = 2.0
    # How much a name counts for the one that it is listed with.
    list_weight: float = 2.0


DEFAULTS = ConceptSettings()
# For a model of format 1, which stored no settings.
FORMAT_1 = ConceptSettings(
    widening=3,
    threshold=0.55,
    rounds=3,
    known_weight=0.7,
    sure=0.68,
    doubt=0.45,
    context_growth=0.4,
    rule_weight=0.5,
    is_a_weight=2.0,
    list_weight=2.0,
)
