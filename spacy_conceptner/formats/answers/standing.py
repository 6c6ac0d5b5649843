"""The answers that stand, after edits and undoing."""

from collections.abc import Iterable

from .entries import Answer, Entry, Grouping, Skip, Subject, Undo


class Answers:
    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        # Each subject's entries with their numbers in the file, the standing one last.
        self._stacks: dict[Subject, list[tuple[int, Answer | Grouping | Skip]]] = {}
        self._count = 0
        for entry in entries:
            self.add(entry)

    def add(self, entry: Entry) -> None:
        self._count += 1
        if not isinstance(entry, Undo):
            self._stacks.setdefault(entry.subject, []).append((self._count, entry))
        elif stack := self._stacks.get(entry.subject):
            stack.pop()
            if not stack:
                del self._stacks[entry.subject]

    def history(self) -> list[Answer | Grouping | Skip]:
        """The last entry on each subject, oldest first."""
        return [entry for _, entry in sorted(stack[-1] for stack in self._stacks.values())]

    def on(self, subject: Subject) -> list[Answer | Grouping | Skip]:
        """The entries on one subject that were not undone. The last one stands."""
        return [entry for _, entry in self._stacks.get(subject, [])]

    @property
    def labels(self) -> list[Answer]:
        """The answers to learn from, oldest first. A model's yields to a person's on that name."""
        answers = [entry for entry in self.history() if isinstance(entry, Answer)]
        settled = {
            name
            for answer in answers
            if not answer.model and not answer.sentence
            for name in (answer.name, answer.right_name)
        }
        return [a for a in answers if not a.model or settled.isdisjoint((a.name, a.right_name))]

    @property
    def groupings(self) -> dict[str, str | None]:
        """Maps a name to the one that it was merged with, or to None if it was parted."""
        return {e.name: e.same_as for e in self.history() if isinstance(e, Grouping)}
