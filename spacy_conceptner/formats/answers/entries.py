"""The lines of an answers file. They hold text and no offsets, so they fit any repository.

{"name": "Muse", "label": "BAND"}
{"name": "Alice", "label": "BAND", "mended": "Alice in Chains"}
{"name": "Blur", "label": null, "sentence": ["", "Blur", " the photo."]}
{"name": "Postgres", "same_as": "PostgreSQL"}
{"name": "Muse", "undo": "label"}
"""

import unicodedata
from dataclasses import MISSING, dataclass, fields
from typing import Any, NamedTuple

# A chat model's answer counts for this share of a person's.
MODEL_WEIGHT = 0.4


class Sentence(NamedTuple):
    before: str
    match: str
    after: str


class Subject(NamedTuple):
    """What an entry decides. A later entry on the same subject replaces an earlier one."""

    field: str  # "label", "same_as" or "skipped"
    name: str
    sentence: Sentence | None = None
    by_model: bool = False


@dataclass(frozen=True)
class Answer:
    name: str
    label: str | None  # None: no name of these types
    mended: str | None = None  # the right name, where `name` has the wrong boundaries
    sentence: Sentence | None = None  # the answer holds for this sentence only
    seen: tuple[Sentence, ...] = ()  # the sentences that the reviewer was shown
    model: str | None = None  # the chat model that gave it

    @property
    def right_name(self) -> str:
        return self.mended or self.name

    @property
    def weight(self) -> float:
        return MODEL_WEIGHT if self.model else 1.0

    @property
    def subject(self) -> Subject:
        return Subject("label", self.name, self.sentence, bool(self.model))


@dataclass(frozen=True)
class Grouping:
    name: str
    same_as: str | None  # None: the name is parted from its variants

    @property
    def subject(self) -> Subject:
        return Subject("same_as", self.name)


@dataclass(frozen=True)
class Skip:
    name: str
    skipped: bool = True
    model: str | None = None

    @property
    def subject(self) -> Subject:
        return Subject("skipped", self.name, None, bool(self.model))


@dataclass(frozen=True)
class Undo:
    """Takes back the last entry on a subject, so that the one before it stands again."""

    name: str
    undo: str  # the subject's field
    sentence: Sentence | None = None
    model: str | None = None

    @classmethod
    def of(cls, entry: Answer | Grouping | Skip) -> "Undo":
        field, name, sentence, _ = entry.subject
        return cls(name, field, sentence, getattr(entry, "model", None))

    @property
    def subject(self) -> Subject:
        return Subject(self.undo, self.name, self.sentence, bool(self.model))


Entry = Answer | Grouping | Skip | Undo

# The key that tells each class of entry.
_CLASSES: dict[str, type[Entry]] = {
    "undo": Undo,
    "label": Answer,
    "same_as": Grouping,
    "skipped": Skip,
}


def to_json(entry: Entry) -> dict[str, Any]:
    """Plain data, without the optional keys that are empty."""
    return {
        field.name: value
        for field in fields(entry)
        if (value := getattr(entry, field.name)) or field.default is MISSING
    }


def from_json(data: object) -> Entry:
    """Raises ValueError with what is wrong."""
    if not isinstance(data, dict) or data.get("name") is None:
        raise ValueError("it is not an object with a `name`")
    entry_class = next((_CLASSES[key] for key in _CLASSES if key in data), None)
    if entry_class is None:
        raise ValueError("it has no `label`")
    if unknown := data.keys() - {field.name for field in fields(entry_class)}:
        raise ValueError(f"it has the unknown key `{min(unknown)}`")
    return entry_class(**{key: _checked(key, value) for key, value in data.items()})


def tidy(text: str) -> str:
    """In NFC and with single spaces, as names and labels are elsewhere."""
    return " ".join(unicodedata.normalize("NFC", text.encode(errors="replace").decode()).split())


def _checked(key: str, value: object) -> Any:
    if key == "skipped":
        if value is not True:
            raise ValueError("its `skipped` is not true")
        return value
    if key == "undo" and value not in ("label", "same_as", "skipped"):
        raise ValueError('its `undo` is not "label", "same_as" or "skipped"')
    if key == "seen":
        if not isinstance(value, list | tuple):
            raise ValueError("its `seen` is not a list of sentences")
        return tuple(map(_sentence, value))
    if value is None:
        return None
    if key == "sentence":
        return _sentence(value)
    if not isinstance(value, str) or not tidy(value):
        raise ValueError(f"its `{key}` is empty or not a string")
    return tidy(value)


def _sentence(value: object) -> Sentence:
    if not isinstance(value, list | tuple) or [type(part) for part in value] != [str] * 3:
        raise ValueError("a sentence is not three strings: before, match and after")
    return Sentence(*(part.encode(errors="replace").decode() for part in value))
