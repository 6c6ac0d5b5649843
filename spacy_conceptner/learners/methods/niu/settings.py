"""The numbers of Niu et al. (2003). A model stores its own."""

from dataclasses import dataclass


@dataclass(frozen=True)
class NiuSettings:
    # The accuracy that a rule needs. Lower gives more rules, and wrong ones among them.
    threshold: float = 0.9
    # Whether Laplace's smoothing is of the scaled counts, as the paper's text has it. Otherwise the
    # scaling only evens out the types, and a rule needs far fewer instances.
    scaled_counts: bool = True
    # The share of a name's tags that the commonest needs. The paper keeps 11 of 12, drops 3 of 5.
    majority: float = 2 / 3


DEFAULTS = NiuSettings()
