"""The list of each type's names, as the answers have changed it."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence, Set
from functools import lru_cache
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from spacy_conceptner.formats.answers import Answer, Answers, Sentence
from spacy_conceptner.learners.spreading.text import Span
from ...variants import Groupings, Name, plain_name, shared_names
from .cards import NameCards, answered_by, places_of
from .changes import Tagged


class NameRow(NamedTuple):
    name: str
    label: str | None
    mentions: int
    doubt: float = 0.0  # the errors that are expected of each mention
    answer: Answer | None = None
    spans: list[Span] | None = None  # of its mentions, where sentences have answers of their own


ORDERS: dict[str, Callable[[NameRow], Any]] = {
    "mentions": lambda row: (-row.mentions, row.name),
    "name": lambda row: (row.name.casefold(), row.name),
    "doubt": lambda row: (-row.doubt, row.name),
}


class Listing:
    def __init__(
        self, cards: NameCards, kept: Sequence[Any] = (), learned: Set[str] = frozenset()
    ) -> None:
        """The model was trained with the merges in `kept`, and answers on the names `learned`."""
        self.learned = learned
        self.cards, self.questions, self.names, self.kept = (
            cards,
            cards.questions,
            cards.names,
            kept,
        )
        counts = self.names.label_counts()[:, :-1].astype(int)
        self.tagged: Tagged = {}
        for row, column in np.argwhere(counts).tolist():
            own = self.tagged.setdefault(self.names.names[row], {})
            own[self.names.types[column]] = int(counts[row, column])
        self._shared: tuple[Groupings, dict[Name, str]] | None = None

    def select(
        self, answers: Answers, label: str | None, search: str, order: str, most: int
    ) -> dict[str, Any]:
        """The first rows of one label, and how many of each label fit the search."""
        shared, rows = self._sharing(answers), self._rows(answers)
        if search := _searchable(search):
            rows = [
                r for r in rows if search in _searchable(r.name) + _searchable(f"\n{shared(r)}")
            ]
        totals = Counter(row.label for row in rows)
        own = sorted((row for row in rows if row.label == label), key=ORDERS[order])
        return {
            "totals": [totals[each] for each in (*self.names.types, None)],
            "total": len(own),
            "rows": [self._shown(row) | {"shared": shared(row)} for row in own[:most]],
        }

    def _shown(self, row: NameRow) -> dict[str, Any]:
        """A name's rarer type has `places`, since an answer there is for those mentions alone."""
        name, label, mentions, _, answer, spans = row
        shown: dict[str, Any] = {"name": name, "label": label, "mentions": mentions}
        if answer:
            shown |= {"answered": answer.model or True, "reason": answered_by(answer.model)}
        else:
            shown["reason"] = self.cards.reason(name, label)
        tagged = self.tagged.get(name, {})
        if not answer and not spans and label and tagged[label] < max(tagged.values()):
            spans = [s for s, found in self.cards.labelled_mentions(name).items() if found == label]
        if spans:
            shown["places"] = places_of(spans)
        return shown

    def _sharing(self, answers: Answers) -> Callable[[NameRow], str]:
        """Gives the name that a row shares with its variants, as `export` has it."""
        groupings = answers.after_groupings(self.kept)
        if self._shared is None or self._shared[0] != groupings:
            self._shared = groupings, shared_names(self._documents(), groupings).by_name
        found, merged = self._shared[1], dict(groupings)
        by_text = {name: other for (name, _), other in found.items()}

        def shared(row: NameRow) -> str:
            name = plain_name(row.name)
            other = found.get((name, row.label or "")) or by_text.get(name) or merged.get(name)
            return other if other and other != name else row.name

        return shared

    def _documents(self) -> list[list[Name]]:
        names = self.names
        order = np.argsort(names.start)
        order = order[names.tag[order] < len(names.types)]
        columns = names.text.documents(names.start[order]), names.row[order], names.tag[order]
        mentions = zip(*(column.tolist() for column in columns), strict=True)
        return [
            [(plain_name(names.names[row]), names.types[tag]) for _, row, tag in own]
            for _, own in groupby(mentions, key=lambda mention: mention[0])
        ]

    def _rows(self, answers: Answers) -> list[NameRow]:
        """A row for each name and type, with the mentions that the model tags so."""
        names = self.names
        self.questions.update(answers)
        rows = {}
        doubts = (self.questions.errors / names.counts).tolist()
        for name, count, doubt in zip(names.names, names.counts.tolist(), doubts, strict=True):
            counts: dict[Any, int] = self.tagged.get(name) or {None: count}
            rows[name] = [NameRow(name, label, n, doubt) for label, n in counts.items()]
        whole: dict[str, Answer] = {}
        placed: dict[str, dict[Sentence, Answer]] = defaultdict(dict)
        for answer in (each for each in answers.labels if not each.is_outdated(names.types)):
            if answer.sentence:
                placed[answer.name][answer.sentence] = answer
            else:
                whole[answer.right_name] = answer
        for name in {answer.name for answer in whole.values()} - whole.keys():
            rows.pop(name, None)  # its boundaries were wrong
        for name, answer in whole.items():
            tagged = self.tagged.get(name, {})
            # Until the model has learned an answer, all the name's mentions count.
            is_learned = name in self.learned and [*tagged] == [answer.label]
            count = sum(tagged.values()) if is_learned else len(self.cards.mentions(name))
            rows[name] = [NameRow(name, answer.label, count, answer=answer)]
        for name in placed.keys() & rows.keys():
            rows[name] = self._by_mention(name, whole.get(name), placed[name]) or rows[name]
        return [row for own in rows.values() for row in own]

    def _by_mention(
        self, name: str, whole: Answer | None, placed: dict[Sentence, Answer]
    ) -> list[NameRow]:
        """The rows of a name that has answers for some of its sentences."""
        groups: dict[str | None, dict[Span, Answer | None]] = defaultdict(dict)
        for span, label in self.cards.labelled_mentions(name).items():
            answer = placed.get(self.cards.sentence(span), whole)
            groups[answer.label if answer else label][span] = answer
        if len(groups) > 1:  # as elsewhere, a name that is tagged is not among the untagged
            groups.pop(None, None)
        return [
            NameRow(name, label, len(own), 0, next(iter(own.values())), [*own])
            for label, own in groups.items()
        ]


@lru_cache(maxsize=1 << 16)
def _searchable(text: str) -> str:
    """Without case and accents, so that "Motorhead" finds "Motörhead"."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
