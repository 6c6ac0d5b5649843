"""The numbers of Niu et al. (2003). A model stores its own."""

from dataclasses import dataclass


@dataclass(frozen=True)
class NiuSettings:
    # The accuracy that a rule needs. Lower gives more rules, and wrong ones among them.
    threshold: float = 0.9
    # The share of a name's tags that the commonest needs. The paper keeps 11 of 12, drops 3 of 5.
    majority: float = 2 / 3


DEFAULTS = NiuSettings()
