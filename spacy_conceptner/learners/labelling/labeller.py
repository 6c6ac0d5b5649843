"""The interface of a trained first learner, which labels a document's mentions."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any, NamedTuple, Protocol

from spacy_conceptner.formats.seeds.types import OTHER
from spacy_conceptner.text.overlaps import without_overlaps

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
        """Labels for one document, in order. They overlap where the candidates do."""


class StoredLabeller(Labeller, Protocol):
    def to_dict(self) -> dict[str, Any]:
        """Plain data and arrays for the class's `from_dict`. It must include `kind`."""


def label_documents(
    labellers: list[Labeller], mentions_of: Callable[[str], list[Any]]
) -> list[list[Label]]:
    """For each document, the labels of all, in order and without overlaps.

    `mentions_of` gives each document's mentions of a kind. A labeller that is quicker on several
    documents at once has a method `label_each`.
    """
    found = []
    for labeller in labellers:
        documents, each = mentions_of(labeller.kind), getattr(labeller, "label_each", None)
        found.append(each(documents) if each else list(map(labeller.label, documents)))
    return list(map(_merged, zip(*found, strict=True)))


def _merged(by_labeller: tuple[list[Label], ...]) -> list[Label]:
    """Drop overlaps. An earlier labeller wins, then a label with a class, then the longer one."""
    if len(by_labeller) == 1 and all(a.end <= b.start for a, b in pairwise(by_labeller[0])):
        return by_labeller[0]
    ranked = (
        label
        for labels in by_labeller
        for label in sorted(labels, key=lambda it: (it.label is None, it.start - it.end))
    )
    return sorted(without_overlaps(ranked), key=lambda label: label.start)
