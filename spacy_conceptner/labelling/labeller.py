"""What a first learner is, once trained: something that labels a document's mentions."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple, Protocol

from ..features.mentions import Mention
from ..seeds.types import OTHER
from .decision_list import DecisionList

# The kind of a labeller that finds its own candidates, and so is given the `Document` itself.
WHOLE_DOCUMENT = "document"


def is_background(label: str) -> bool:
    """The background's classes are `OTHER` and its kinds, such as `OTHER:nationality`."""
    return label.partition(":")[0] == OTHER


class Label(NamedTuple):
    start: int
    end: int
    label: str | None  # a type, a class of the background, or None where unsure


class Labeller(Protocol):
    @property
    def kind(self) -> str:
        """The kind of mention that it reads, or `WHOLE_DOCUMENT`."""

    def label(self, mentions: Any, /) -> list[Label]:
        """Labels for one document, in order and without overlaps."""


class StoredLabeller(Labeller, Protocol):
    def to_dict(self) -> dict[str, Any]:
        """Plain data and arrays, with its `kind`, from which its class's `from_dict` remakes it."""


@dataclass
class RuleLabeller:
    """The paper's first learner: the first rule that fits a chunk decides."""

    rules: DecisionList
    kind: str = "chunks"

    def label(self, mentions: list[Mention]) -> list[Label]:
        matches = [self.rules.match(mention.relations) for mention in mentions]
        return [
            Label(mention.start, mention.end, rule.label if rule else None)
            for mention, rule in zip(mentions, matches, strict=True)
        ]


def label_document(labellers: list[Labeller], mentions_of: Callable[[str], Any]) -> list[Label]:
    """The labels of all, in order. Where they overlap, an earlier labeller's stands."""
    labels = labellers[0].label(mentions_of(labellers[0].kind))
    for labeller in labellers[1:]:
        taken = {i for start, end, _ in labels for i in range(start, end)}
        labels += [
            label
            for label in labeller.label(mentions_of(labeller.kind))
            if taken.isdisjoint(range(label.start, label.end))
        ]
    return sorted(labels, key=lambda label: label.start)
