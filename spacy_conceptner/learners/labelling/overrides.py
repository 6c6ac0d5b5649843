"""The overrides of a tagger: the proofreader's corrections, and the gazetteer."""

from dataclasses import dataclass, field
from typing import Any, Self

from .known_names import KnownNames

# In the place of a label: the first learner was unsure, or the proofreader saw no such name.
NO_LABEL = ""


@dataclass
class Corrections:
    """What the proofreader changed, name by name, so that it holds for text that it never read."""

    # By a name's text and the first learner's label for it: the label that it should have.
    changed: dict[tuple[str, str], str] = field(default_factory=dict)
    # The names that the first learner misses or cuts otherwise.
    added: KnownNames = field(default_factory=KnownNames)
    # For explanations, by a changed or added name: undisputed names that look most like it.
    like: dict[str, list[str]] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.changed or self.added)

    def to_dict(self) -> dict[str, Any]:
        changed = [[*key, right] for key, right in self.changed.items()]
        return {"changed": changed, "added": self.added.to_dict(), "like": self.like}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> Self:
        changed = {(text, label): right for text, label, right in data["changed"]}
        return cls(changed, KnownNames.from_dict(data["added"]), dict(data["like"]))


@dataclass
class Overrides:
    # The listed names, the answers, and the labels that were propagated from answers.
    known: KnownNames = field(default_factory=KnownNames)
    corrections: Corrections = field(default_factory=Corrections)

    def __bool__(self) -> bool:
        return bool(self.known or self.corrections)
