"""Tag propagation and elimination (Niu et al. 2003, section 4, after Yarowsky 1995).

A name of several words has one tag in the whole corpus, and any name has one in a document.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from spacy_conceptner.text.features.mentions import Mention
from ....labelling.decision_list import DecisionList
from ....labelling.labeller import Label


def majority_tags(
    rules: DecisionList, mentions: Iterable[tuple[str, list[str], int]], majority: float
) -> dict[str, str | None]:
    """Each name's tag, or None if its tags conflict. `mentions` are (name, relations, count)."""
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for name, relations, count in mentions:
        if rule := rules.match(relations):
            votes[name][rule.label] += count
    tags = {}
    for name, counts in votes.items():
        label, count = counts.most_common(1)[0]
        tags[name] = label if count >= majority * counts.total() else None
    return tags


@dataclass
class Propagator:
    rules: DecisionList
    domain_tags: dict[str, str | None]  # `majority_tags` of the corpus's names of several words
    majority: float
    kind: str = "chunks"

    def label(self, mentions: list[Mention]) -> list[Label]:
        uses = ((m.text, m.relations, 1) for m in mentions)
        discourse_tags = majority_tags(self.rules, uses, self.majority)
        return [
            Label(m.start, m.end, self.domain_tags.get(m.text, discourse_tags.get(m.text)))
            for m in mentions
        ]
