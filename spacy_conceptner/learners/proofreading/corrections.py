"""What the proofreader changed, name by name, so that it holds for text that it never read."""

from dataclasses import dataclass, field
from typing import Any, Self

from spacy_conceptner.text.document import Document
from ..labelling.known_names import KnownNames
from ..labelling.labeller import Label

# In the place of a label: the first learner was unsure, or the proofreader saw no such name.
NO_LABEL = ""


@dataclass
class Corrections:
    # By a name's text and the first learner's label for it: the label that it should have.
    changed: dict[tuple[str, str], str] = field(default_factory=dict)
    # The names that the first learner misses or cuts otherwise.
    added: KnownNames = field(default_factory=KnownNames)
    # For explanations, by a changed or added name: undisputed names that look most like it.
    like: dict[str, list[str]] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.changed or self.added)

    def apply(self, document: Document, labels: list[Label]) -> list[Label]:
        """A first learner's labels, corrected. An added name replaces only the names within it."""
        labels = self.relabelled(document, labels)
        if not (matches := self.added.find(document.words, document.spaces)):
            return labels
        owners = {i: label for label in labels for i in range(label.start, label.end)}
        result = set(labels)
        for start, end, name in matches:
            rivals = {owners[i] for i in range(start, end) if i in owners}
            if all(rival.label is None or _is_within(rival, start, end) for rival in rivals):
                result -= rivals
                result.add(Label(start, end, name.label))
        return sorted(result, key=lambda label: label.start)

    def relabelled(self, document: Document, labels: list[Label]) -> list[Label]:
        result = []
        for label in labels:
            right = self.changed.get(
                (document.text(label.start, label.end), label.label or NO_LABEL)
            )
            if right != NO_LABEL:
                result.append(label if right is None else label._replace(label=right))
        return result

    def to_dict(self) -> dict[str, Any]:
        changed = [[*key, right] for key, right in self.changed.items()]
        return {"changed": changed, "added": self.added.to_dict(), "like": self.like}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> Self:
        changed = {(text, label): right for text, label, right in data["changed"]}
        return cls(changed, KnownNames.from_dict(data["added"]), dict(data["like"]))


def _is_within(label: Label, start: int, end: int) -> bool:
    return start <= label.start and label.end <= end and label.end - label.start < end - start
