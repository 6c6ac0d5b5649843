"""Replaying the log to get the current answers, after corrections, removals and undoing."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from .entries import (
    Answer,
    Entry,
    Grouping,
    LabelledSentence,
    ModelResult,
    Retraction,
    Skip,
    Statement,
    Subject,
    Undo,
)

# For each subject, the numbers in the log of its entries that were not undone. The last stands.
Stacks = dict[Subject, tuple[int, ...]]


def fold(stacks: Stacks, log: list[Entry], start: int, retracted: set[str]) -> Stacks:
    """Apply the entries from `start` on, less those of the actions that were taken back."""
    for number, entry in enumerate(log[start:], start):
        if entry.action in retracted:
            continue
        if isinstance(entry, Statement):
            stacks[entry.subject] = (*stacks.get(entry.subject, ()), number)
        elif isinstance(entry, Undo) and (rest := stacks.pop(entry.subject, ())[:-1]):
            stacks[entry.subject] = rest
    return stacks


class Answers:
    """What holds after some entries. It never changes: `after` gives the next version."""

    def __init__(self, entries: Iterable[Entry] = (), before: "Answers | None" = None) -> None:
        """The entries follow those of `before`."""
        new = list(entries)
        self.log: list[Any] = [*before.log, *new] if before else new
        retracted = {entry.retract for entry in new if isinstance(entry, Retraction)}
        self.retracted: set[str] = retracted | before.retracted if before else retracted
        # A retraction changes the past, and so the fold begins again.
        stacks, start = (
            ({**before._stacks}, before.version) if before and not retracted else ({}, 0)
        )
        self._stacks: Stacks = fold(stacks, self.log, start, self.retracted)

    def after(self, entries: list[Entry]) -> "Answers":
        return Answers(entries, self) if entries else self

    @property
    def version(self) -> int:
        return len(self.log)

    @cached_property
    def _history(self) -> list[Statement]:
        return [self.log[n] for n in sorted(stack[-1] for stack in self._stacks.values())]

    def history(self) -> list[Statement]:
        """The last entry on each subject, oldest first. Some may be overruled."""
        return self._history

    def on(self, subject: Subject) -> list[Statement]:
        """The entries on one subject that were not undone. The last one stands."""
        return [self.log[number] for number in self._stacks.get(subject, [])]

    def _all_on(self, field: str) -> list[Any]:
        """The entries with this key that were not undone, replaced ones too, oldest first."""
        stacks = (stack for subject, stack in self._stacks.items() if subject.field == field)
        return [self.log[n] for n in sorted(number for stack in stacks for number in stack)]

    @cached_property
    def holding(self) -> list[Answer]:
        """The answers on names that are not overruled, oldest first.

        A later answer overrules one that says something else of one of its names, and the answers
        on that name's senses. Any answer of a person's on a name overrules a model's.
        """
        answers = [entry for entry in self._history if isinstance(entry, Answer)]
        by_people = _last_words([answer for answer in answers if not answer.model])
        if len(by_people) == len(answers):
            return answers
        settled = settled_names(by_people)
        by_models = [a for a in answers if a.model and settled.isdisjoint((a.name, a.right_name))]
        held = set(map(id, by_people + _last_words(by_models)))
        return [answer for answer in answers if id(answer) in held]

    @cached_property
    def labels(self) -> list[Answer]:
        """`holding`, with an answer by sense as one answer for each of its sentences."""
        return [one for a in self.holding for one in (a.by_sentence if a.is_by_sense else [a])]

    @cached_property
    def earlier(self) -> dict[str, list[str | None]]:
        """For each name that a person answered more than once, the labels before the last."""
        return {
            subject.name: [self.log[number].label for number in stack[:-1]]
            for subject, stack in self._stacks.items()
            if len(stack) > 1 and subject == Subject("label", subject.name)
        }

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
        drawn: dict[str, LabelledSentence] = {}
        for entry in self._all_on("spans"):
            if entry.sample:
                drawn.setdefault(entry.text, entry)
        return [
            replace(self.labelled[text], sample=first.sample, context=first.context)
            for text, first in drawn.items()
        ]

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

    def after_groupings(self, kept: Iterable[Sequence[Any]]) -> list[tuple[str, str | None]]:
        """A model's own groupings and then the log's, which has the last word on its names."""
        named = {entry.name for entry in self.log if isinstance(entry, Grouping)}
        return [(name, other) for name, other in kept if name not in named] + self.groupings

    def skipped(self, by_model: bool = False) -> set[str]:
        """The names and sentences that a person, or else a model, has skipped."""
        return {e.name for e in self._history if isinstance(e, Skip) and bool(e.model) == by_model}

    @cached_property
    def results(self) -> dict[str, dict[str, Any]]:
        """What is known of each model, by its fingerprint, the oldest model first."""
        found: dict[str, dict[str, Any]] = {}
        for entry in self.log:
            if isinstance(entry, ModelResult):
                known = found.setdefault(entry.trained, {})
                tags = known.get("tags", {}) | entry.result.get("tags", {})  # these add up
                known.update(entry.result, tags=tags)
        return found


def settled_names(answers: Iterable[Answer]) -> set[str]:
    """The names that these answers decide as a whole or by sense."""
    whole = [answer for answer in answers if not answer.sentence or answer.seen]
    return {answer.name for answer in whole} | {answer.mended for answer in whole if answer.mended}


def _last_words(answers: list[Answer]) -> list[Answer]:
    """The answers that no later one overrules, newest first."""
    said: dict[str, str | None] = {}
    held = []
    for answer in reversed(answers):
        name, right, label = answer.name, answer.mended or answer.name, answer.label
        if not answer.sentence:
            is_cut = name not in right  # then it is no name as it stood
            if said.get(right, label) != label or (is_cut and said.get(name)):
                continue
            said[right] = label
            if is_cut:
                said[name] = None
        elif answer.seen and said.get(right, label) != label:
            continue
        held.append(answer)
    return held
