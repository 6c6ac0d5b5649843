"""The list of each type's names, as the answers have changed it."""

from collections import Counter
from collections.abc import Callable
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from spacy_conceptner.formats.answers import Answers
from ...variants import shared_names
from ..questions import Questions


class NameRow(NamedTuple):
    name: str
    label: str | None
    mentions: int
    errors: float = 0.0  # expected, over its mentions
    answered: str = ""  # by a "person" or a "model"


ORDERS: dict[str, Callable[[NameRow], Any]] = {
    "mentions": lambda row: (-row.mentions, row.name),
    "name": lambda row: (row.name.casefold(), row.name),
    "doubt": lambda row: (-row.errors / max(row.mentions, 1), row.name),
}


class Listing:
    def __init__(self, questions: Questions) -> None:
        self.questions, self.names = questions, questions.names
        counts, types = self.names.label_counts()[:, :-1], self.names.types
        # A name that is tagged anywhere is in the result, so it is listed with those mentions.
        tags = counts.sum(axis=1).astype(int)
        best = zip(counts.argmax(axis=1).tolist(), tags.tolist(), strict=True)
        self.labels = [types[column] if tagged else None for column, tagged in best]
        self.mentions = np.where(tags > 0, tags, self.names.counts)
        self._shared: tuple[list, dict[str, str]] | None = None

    def select(
        self, answers: Answers, label: str | None, search: str, order: str, most: int
    ) -> dict[str, Any]:
        """The first rows of one label, and how many of each label fit the search."""
        shared, search = self.shared(answers), search.strip().casefold()
        rows = self._rows(answers)
        if search:
            rows = [r for r in rows if search in f"{r.name}\n{shared.get(r.name, '')}".casefold()]
        totals = Counter(row.label for row in rows)
        own = sorted((row for row in rows if row.label == label), key=ORDERS[order])
        return {
            "totals": [totals[each] for each in (*self.names.types, None)],
            "total": len(own),
            "rows": [
                row._asdict() | {"shared": shared.get(row.name, row.name)} for row in own[:most]
            ],
        }

    def shared(self, answers: Answers) -> dict[str, str]:
        """Maps a name to the one that it shares with its variants, as `export` has it."""
        groupings = answers.groupings
        if self._shared is None or self._shared[0] != groupings:
            found = shared_names(self._documents(), groupings)
            shared = {name: other for name, other in dict(groupings).items() if other}
            for name, label in zip(self.names.names, self.labels, strict=True):
                if label:
                    shared[name] = found[name, label]
            self._shared = groupings, shared
        return self._shared[1]

    def _documents(self) -> list[list[tuple[str, str]]]:
        names = self.names
        order = np.argsort(names.start)
        order = order[names.tag[order] < len(names.types)]
        columns = names.text.documents(names.start[order]), names.row[order], names.tag[order]
        mentions = zip(*(column.tolist() for column in columns), strict=True)
        return [
            [(names.names[row], names.types[tag]) for _, row, tag in own]
            for _, own in groupby(mentions, key=lambda mention: mention[0])
        ]

    def _all_mentions(self, name: str) -> int:
        row = self.names.rows.get(name)
        return len(self.names.text.find(name)) if row is None else int(self.names.counts[row])

    def _rows(self, answers: Answers) -> list[NameRow]:
        names, labelled = self.names, answers.labels
        self.questions.update(answers)
        columns = names.names, self.labels, self.mentions.tolist(), self.questions.errors.tolist()
        rows = dict(zip(names.names, map(NameRow, *columns), strict=True))
        for answer in (answer for answer in labelled if not answer.sentence):
            name = answer.right_name
            if answer.mended and answer.name in rows and not rows[answer.name].answered:
                del rows[answer.name]
            mentions = self._all_mentions(name)
            by = "model" if answer.model else "person"
            rows[name] = NameRow(name, answer.label, mentions, answered=by)
        return list(rows.values())
