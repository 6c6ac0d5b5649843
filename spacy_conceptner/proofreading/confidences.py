"""How sure the proofreader was of each name that it read."""

from ..text.document import normal

# What is left of the HMM's probability for a name that the proofreader did not find. Such a name
# is rare or disputed, and the HMM is surer than it is right.
UNREAD = 0.6


class Confidences(dict[str, dict[str, float]]):
    """By type, and then by a name's text. It is empty in a model that was not proofread."""

    def of(self, text: str, label: str, probability: float) -> float:
        """`probability` is the HMM's."""
        if not self:
            return probability
        return self.get(label, {}).get(" ".join(normal(text).split()), UNREAD * probability)
