"""The fold of the log: what holds now, after corrections, removals and undoing."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import Any

from .entries import (
    Answer,
    Decision,
    Entry,
    Grouping,
    LabelledSentence,
    ModelResult,
    Retraction,
    Skip,
    Subject,
    Undo,
)

# For each subject, the numbers in the log of its entries that were not undone. The last stands.
Stacks = dict[Subject, list[int]]


def fold(log: list[Entry], retracted: set[str]) -> Stacks:
    """Apply the entries in their order, less those of the actions that were taken back."""
    stacks: Stacks = {}
    for number, entry in enumerate(log):
        if entry.action in retracted:
            continue
        if isinstance(entry, Decision):
            stacks.setdefault(entry.subject, []).append(number)
        elif isinstance(entry, Undo) and (stack := stacks.get(entry.subject)):
            stack.pop()
            if not stack:
                del stacks[entry.subject]
    return stacks


class Answers:
    """What holds after some entries. It never changes: `after` gives the next version."""

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self.log: list[Any] = list(entries)
        self.retracted = {entry.retract for entry in self.log if isinstance(entry, Retraction)}

    def after(self, entries: list[Entry]) -> "Answers":
        return Answers([*self.log, *entries])

    @property
    def version(self) -> int:
        return len(self.log)

    @cached_property
    def _stacks(self) -> Stacks:
        return fold(self.log, self.retracted)

    @cached_property
    def _history(self) -> list[Decision]:
        return [self.log[n] for n in sorted(stack[-1] for stack in self._stacks.values())]

    def history(self) -> list[Decision]:
        """The last entry on each subject, oldest first. Some may be overruled."""
        return self._history

    def on(self, subject: Subject) -> list[Decision]:
        """The entries on one subject that were not undone. The last one stands."""
        return [self.log[number] for number in self._stacks.get(subject, [])]

    def _all_on(self, field: str) -> list[Any]:
        """The entries with this key that were not undone, replaced ones too, oldest first."""
        stacks = (stack for subject, stack in self._stacks.items() if subject.field == field)
        return [self.log[n] for n in sorted(number for stack in stacks for number in stack)]

    @cached_property
    def labels(self) -> list[Answer]:
        """The answers on names that hold, oldest first.

        An answer is overruled by a later one that says something else of one of its names, and a
        model's answer by any of a person's on those names.
        """
        answers = [entry for entry in self._history if isinstance(entry, Answer)]
        by_people = _last_words([a for a in answers if not a.model and not a.sentence])
        settled = {name for answer in by_people for name in (answer.name, answer.right_name)}
        open_to_models = [
            a for a in answers if a.model and settled.isdisjoint((a.name, a.right_name))
        ]
        held = {id(answer) for answer in (*by_people, *_last_words(open_to_models))}
        return [a for a in answers if id(a) in held or (a.sentence and not a.model)]

    @cached_property
    def labelled(self) -> dict[str, LabelledSentence]:
        """Each labelled text's last labelling by a person, or else by a model, oldest first."""
        found: dict[str, LabelledSentence] = {}
        for entry in self._history:
            if isinstance(entry, LabelledSentence) and not (entry.model and entry.text in found):
                found.pop(entry.text, None)
                found[entry.text] = entry
        return found

    @cached_property
    def sample(self) -> list[LabelledSentence]:
        """The quality sample, in the order in which it was drawn."""
        drawn: dict[str, float] = {}
        for entry in self._all_on("spans"):
            if entry.sample:
                drawn.setdefault(entry.text, entry.sample)
        return [replace(self.labelled[text], sample=weight) for text, weight in drawn.items()]

    @cached_property
    def held_out(self) -> set[str]:
        """The texts of the quality sample, which must never teach."""
        return {sentence.text for sentence in self.sample}

    @cached_property
    def sentences(self) -> list[LabelledSentence]:
        """The sentences to learn from, oldest first."""
        return [each for text, each in self.labelled.items() if text not in self.held_out]

    @cached_property
    def groupings(self) -> list[tuple[str, str | None]]:
        """Each name with the one that it was merged with, or None if it was split, in order."""
        entries: list[Grouping] = self._all_on("same_as")
        return [(entry.name, entry.same_as) for entry in entries]

    def skipped(self, by_model: bool = False) -> set[str]:
        """The names and sentences that a person, or else a model, has skipped."""
        return {e.name for e in self._history if isinstance(e, Skip) and bool(e.model) == by_model}

    @cached_property
    def results(self) -> dict[str, dict[str, Any]]:
        """What is known of each model, by its fingerprint, the oldest model first."""
        found: dict[str, dict[str, Any]] = {}
        for entry in self.log:
            if isinstance(entry, ModelResult):
                found.setdefault(entry.trained, {}).update(entry.result)
        return found


def _last_words(answers: list[Answer]) -> list[Answer]:
    """The answers that no later one contradicts, newest first."""
    said: dict[str, str | None] = {}
    held = []
    for answer in reversed(answers):
        if not answer.sentence:
            claims = {answer.right_name: answer.label}
            if answer.name not in answer.right_name:  # a name that was cut is none as it stood
                claims[answer.name] = None
            if any(said.get(name, label) != label for name, label in claims.items()):
                continue
            said.update(claims)
        held.append(answer)
    return held
