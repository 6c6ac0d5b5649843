"""How sure the proofreader was of each name that it read."""

from spacy_conceptner.text.document import normal

# What is left of the HMM's probability for a name that the proofreader did not find. Such a name
# is rare or disputed, and the HMM is surer than it is right.
UNREAD = 0.6


class Confidences(dict[str, dict[str, float]]):
    """Confidences by type, then by a name's text. Empty in a model that was not proofread."""

    def of(self, text: str, label: str, probability: float) -> float:
        """The name's stored confidence, or else one from the HMM's `probability`."""
        if not self:
            return probability
        return self.get(label, {}).get(" ".join(normal(text).split()), UNREAD * probability)
