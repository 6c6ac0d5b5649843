"""A tab's actions, as entries of the log. Each names the version of the log that its user saw."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from spacy_conceptner.formats.answers import (
    Answers,
    Entry,
    ModelResult,
    Retraction,
    Skip,
    Statement,
    Undo,
)


class StaleActionError(Exception):
    """The log has changed what the action is about: it is a repeat, or another tab was first."""


class Tab(NamedTuple):
    id: str
    opened: int  # the log's version when the tab was opened
    version: int  # and when it drew what the user acts on

    def made(self, entry: Entry) -> bool:
        return (entry.action or "").startswith(f"{self.id}-")

    def skipped(self, answers: Answers) -> set[str]:
        return {e.name for e in answers.history() if isinstance(e, Skip) and self.made(e)}

    def recording(self, answers: Answers, statements: list[Statement]) -> list[Entry]:
        self._check(answers, statements)
        return [replace(statement, action=self._action(answers)) for statement in statements]

    def removing(self, answers: Answers, statement: Statement) -> list[Entry]:
        """Removes the earlier entries on its subject too, or one of those would stand again."""
        self._check(answers, [statement])
        removal = replace(Undo.of(statement), action=self._action(answers))
        return [removal] * len(answers.on(statement.subject))

    def undoing(self, answers: Answers) -> tuple[list[Entry], list[int]]:
        """What takes back this tab's last action, and the numbers of that action's entries.

        Past its own actions, a tab undoes those from before it was opened, so a restart loses none.
        """
        if any(self.made(entry) or not entry.action for entry in self._unseen(answers)):
            raise StaleActionError
        log, standing = answers.log, set(map(id, answers.history()))
        for number, entry in reversed(list(enumerate(log))):
            is_mine = self.made(entry) or number < self.opened
            if not is_mine or not _is_a_persons(entry) or isinstance(entry, Retraction):
                continue
            if entry.action and entry.action not in answers.retracted:
                numbers = [n for n, other in enumerate(log) if other.action == entry.action]
                return [Retraction(entry.action, action=self._action(answers))], numbers
            if not entry.action and id(entry) in standing:  # from a function, or written by hand
                return [Undo.of(entry)], [number]
        return [], []

    def _action(self, answers: Answers) -> str:
        """An id that no action has, even if lines were deleted from the file."""
        used, number = {entry.action for entry in answers.log}, answers.version
        while f"{self.id}-{number}" in used:
            number += 1
        return f"{self.id}-{number}"

    def _unseen(self, answers: Answers) -> list[Entry]:
        if self.version > answers.version:  # an editor has deleted lines
            raise StaleActionError
        return list(filter(_is_a_persons, answers.log[self.version :]))

    def _check(self, answers: Answers, statements: list[Statement]) -> None:
        unseen = self._unseen(answers)
        if undone := {entry.retract for entry in unseen if isinstance(entry, Retraction)}:
            unseen += [entry for entry in answers.log if entry.action in undone]
        changed = {name for entry in unseen for name in _names(entry)}
        if any(not changed.isdisjoint(_names(statement)) for statement in statements):
            raise StaleActionError


def _is_a_persons(entry: Entry) -> bool:
    return not isinstance(entry, ModelResult) and not getattr(entry, "model", None)


def _names(entry: Entry) -> Iterator[str]:
    """The names, or the sentence, that an entry is about."""
    return filter(
        None, (getattr(entry, key, None) for key in ("name", "mended", "same_as", "text"))
    )
