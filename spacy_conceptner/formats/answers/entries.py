"""The entries of the log. They hold their own text, so they fit any repository."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

# A chat model's answer counts for this share of a person's.
MODEL_WEIGHT = 0.4


class Sentence(NamedTuple):
    before: str
    match: str
    after: str


class Subject(NamedTuple):
    """What an entry decides. A later entry on the same subject replaces an earlier one."""

    field: str  # "label", "spans", "same_as" or "skipped"
    name: str  # or a sentence's text
    sentence: Sentence | None = None
    by_model: bool = False


@dataclass(frozen=True)
class Entry:
    # Entries with the same action were made in one step, and a `Retraction` takes them all back.
    action: str | None = field(default=None, kw_only=True, compare=False)


@dataclass(frozen=True)
class Answer(Entry):
    name: str
    label: str | None  # None: no name of `types`
    mended: str | None = None  # the right name, where `name` has the wrong boundaries
    sentence: Sentence | None = None  # the answer holds for this sentence only
    # The sentences that the reviewer was shown. With `sentence`, they are one sense of the name,
    # and the answer holds for each of them.
    seen: tuple[Sentence, ...] = ()
    model: str | None = None  # the chat model that gave it
    types: tuple[str, ...] = ()  # that a rejection chose among; without them it holds for all

    @property
    def right_name(self) -> str:
        return self.mended or self.name

    @property
    def weight(self) -> float:
        return MODEL_WEIGHT if self.model else 1.0

    @cached_property
    def subject(self) -> Subject:
        return Subject("label", self.name, self.sentence, bool(self.model))

    @property
    def is_by_sense(self) -> bool:
        return bool(self.sentence and self.seen)

    @cached_property
    def by_sentence(self) -> list["Answer"]:
        """An answer by sense, as one answer for each of its sentences."""
        sentences = dict.fromkeys((self.sentence, *self.seen))
        return [replace(self, sentence=sentence, seen=()) for sentence in sentences]

    def is_outdated(self, types: Iterable[str]) -> bool:
        """Whether this is a rejection from before one of these types was added."""
        return bool(self.types) and not self.label and not set(types) <= set(self.types)


@dataclass(frozen=True)
class LabelledSentence(Entry):
    """A sentence with all its names of `types`. It is silent on types that were added later."""

    text: str
    spans: tuple[tuple[int, int, str], ...]  # by characters of `text`
    id: str | None = None  # of its document
    model: str | None = None  # the chat model or tagger that labelled it
    types: tuple[str, ...] = ()
    # Of a sentence of the quality sample: one over the probability with which it was drawn.
    sample: float | None = None
    # And its document's text before and after it, since a model tags a lone sentence differently.
    context: tuple[str, str] | None = None

    @cached_property
    def subject(self) -> Subject:
        return Subject("spans", self.text, None, bool(self.model))


@dataclass(frozen=True)
class Grouping(Entry):
    name: str
    same_as: str | None  # None: the name is split from its variants

    @cached_property
    def subject(self) -> Subject:
        return Subject("same_as", self.name)


@dataclass(frozen=True)
class Skip(Entry):
    name: str  # or a sentence's text
    skipped: bool = True
    model: str | None = None

    @cached_property
    def subject(self) -> Subject:
        return Subject("skipped", self.name, None, bool(self.model))


# The entries that say something of a subject. The others take entries back, or describe a model.
Statement = Answer | LabelledSentence | Grouping | Skip


@dataclass(frozen=True)
class Undo(Entry):
    """Removes the last entry on a subject, so that the one before it stands again."""

    name: str
    undo: str  # the subject's field
    sentence: Sentence | None = None
    model: str | None = None

    @classmethod
    def of(cls, entry: Statement) -> "Undo":
        key, name, sentence, _ = entry.subject
        return cls(name, key, sentence, getattr(entry, "model", None))

    @cached_property
    def subject(self) -> Subject:
        return Subject(self.undo, self.name, self.sentence, bool(self.model))


@dataclass(frozen=True)
class Retraction(Entry):
    """The log is read as if the entries of an action had never been written."""

    retract: str


@dataclass(frozen=True)
class ModelResult(Entry):
    """What the page found out about a model. It teaches nothing."""

    trained: str  # the model's fingerprint
    result: dict[str, Any]
