"""Which documents of a large corpus are tagged for a survey."""

import math
from collections import Counter

from spacy.language import Language

from spacy_conceptner.learners.labelling.train.background import with_background
from spacy_conceptner.learners.spreading.text import MOST_TOKENS
from spacy_conceptner.text.features.mentions import Mention
from .rulebook import first_learner, span_labeller, trained_seeds

# The size of the even sample. More finds rarer names, and takes longer. A corpus that a review
# reads whole is not sampled, so that the counts of both agree.
SAMPLE_TOKENS = 600_000
# An even sample misses most names of a narrow type, so this many times its size may be added.
FOR_NARROW_TYPES = 2


class Sampler:
    def __init__(self, nlp: Language, tokens: int) -> None:
        self.step = math.ceil(tokens / SAMPLE_TOKENS) if tokens > MOST_TOKENS else 1
        labeller, seeds = span_labeller(first_learner(nlp)), trained_seeds(nlp)
        self.classifier = labeller.classifier if labeller else None
        self.narrow: set[str] = set()  # the types that own no whole kind, such as ships
        if seeds and self.step > 1:
            self.narrow = set(seeds.types) - set(
                with_background(seeds, nlp.lang or "").owners.values()
            )

    def choose(self, documents: int, candidates: dict[int, list[Mention]]) -> list[int]:
        """Pick a shard's documents: an even sample, and those with most names of narrow types."""
        even = range(0, documents, self.step)
        rich = Counter({n: self._narrow(found) for n, found in candidates.items() if n not in even})
        return sorted([*even, *dict((+rich).most_common(FOR_NARROW_TYPES * len(even)))])

    def _narrow(self, mentions: list[Mention]) -> int:
        """How many different names look like one of a narrow type."""
        if not (self.narrow and self.classifier):
            return 0
        rules, usual_class = self.classifier.rules, self.classifier.usual_class
        found = {name for name in {m.name for m in mentions} if usual_class(name) in self.narrow}
        for mention in mentions:
            if (rule := rules.match(mention.relations)) and rule.label in self.narrow:
                found.add(mention.name)
        return len(found)
