"""A span with its label, its probability and the reason for both."""

from enum import Enum, auto
from typing import NamedTuple

from .known_names import KnownName


class Cause(Enum):
    """What decided a span."""

    PROPOSED = auto()  # the tagger, which nothing overruled
    CORRECTED = auto()
    KNOWN = auto()
    # The rest are causes for dropping a span.
    UNCONFIRMED = auto()
    ORDINARY_WORD = auto()
    BELOW_THRESHOLD = auto()
    OVERLAPS_KNOWN = auto()
    REFUSED = auto()
    CROSSES_SENTENCES = auto()


class Correction(NamedTuple):
    text: str
    was: list[tuple[str, str | None]]  # the first learner's names there, with their labels
    like: list[str]  # undisputed names that resemble it


class Decision(NamedTuple):
    start: int
    end: int
    label: str | None  # a type, a class of the background, or None where the tagger is unsure
    probability: float | None = None
    cause: Cause = Cause.PROPOSED
    known: KnownName | None = None
    correction: Correction | None = None
    final: bool = False  # the seeds give it to the background, so no later tagger may tag it

    @property
    def reason(self) -> str:
        """The cause in words. It is empty for a tagger's own proposal."""
        if self.known:
            return " ".join(filter(None, [_source(self.known), _DROPPED.get(self.cause)]))
        if self.correction and self.cause is Cause.UNCONFIRMED:
            label = _label(self.correction.was[0][1])
            return f"The proofreader saw no such name. The first learner had {label}."
        if self.correction and self.cause is Cause.CORRECTED:
            like = ", ".join(self.correction.like)
            return _change(self.correction) + f" It looks like {like}." * bool(like)
        return _DROPPED.get(self.cause, "")


_DROPPED = {
    Cause.ORDINARY_WORD: "It is also an ordinary word, and nothing here shows a name.",
    Cause.BELOW_THRESHOLD: "Its probability is below its threshold.",
    Cause.OVERLAPS_KNOWN: "It overlaps a name that is listed or answered.",
    Cause.REFUSED: "The seeds list it under OTHER.",
    Cause.CROSSES_SENTENCES: "It crosses a sentence boundary.",
}


def _source(name: KnownName) -> str:
    if name.listed != name.text:
        return f'It is a form of "{name.listed}", which the seeds list under names.'
    if name.source == "seeds":
        return f'The seeds list "{name.text}" under names.'
    return f'"{name.text}" is known from the {name.source}.'


def _change(correction: Correction) -> str:
    text, was, _ = correction
    if not was:
        return "The proofreader found it."
    if [name for name, _ in was] == [text]:
        return f"The proofreader changed it from {_label(was[0][1])}."
    names = (f'"{name}" ({_label(label)})' for name, label in was)
    return f"The proofreader changed it from {' and '.join(names)}."


def _label(label: str | None) -> str:
    return label or "undecided"
