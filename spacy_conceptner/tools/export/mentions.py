"""Each mention that a model finds, as a table for spreadsheets."""

import json
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from spacy.language import Language

from spacy_conceptner.pipeline.taggers import judge_of
from ..inspection.tagging import CONTINUES, OFFSET, Tagged
from ..variants import Groupings, Name, plain_name, shared_names
from .remote import CONFIDENCES
from .sentences import entity_sentences
from .spans import DIGITS
from .spreadsheet import Table

HEADER = ("document", "start", "end", "name", "shared_name", "type", "confidence", "sentence")


class MentionRow(NamedTuple):
    document: str | int  # its id
    start: int  # in characters of the whole document
    end: int
    name: str
    shared_name: str
    label: str
    confidence: float | None  # None if no component gives one
    sentence: str


class Mentions:
    """Goes through a corpus's mentions once. Each comes with the number of its document."""

    def __init__(
        self, nlp: Language, tagged: Tagged, groupings: Groupings, scratch: Path | None
    ) -> None:
        self.judge, self.tagged = judge_of(nlp), tagged
        self.groupings, self.scratch = groupings, scratch
        self.documents: list[list[Name]] = []  # the last is the current one
        self.shared: dict[Name, str] = {}  # known from the first mention on

    def __iter__(self) -> Iterator[tuple[int, MentionRow]]:
        # The shared names are known only at the end, and the sentences need not fit in memory.
        with tempfile.TemporaryFile("w+", encoding="ascii", dir=self.scratch) as waiting:
            waiting.writelines(json.dumps(found) + "\n" for found in self._found())
            waiting.seek(0)
            self.shared, each = shared_names(self.documents, self.groupings)
            for (number, row), shared in zip(map(json.loads, waiting), each, strict=True):
                yield number, MentionRow(*row)._replace(shared_name=shared)

    def _found(self) -> Iterator[tuple[int, MentionRow]]:
        names: dict[Name, Name] = {}  # so that all mentions of a name share its memory
        for doc, document in self.tagged:
            if not doc.user_data[CONTINUES] or not self.documents:
                self.documents.append([])
            if not (entities := doc.ents):
                continue
            offset = doc.user_data[OFFSET]
            chances = doc.user_data.get(CONFIDENCES) or (
                self.judge.confidence(doc) if self.judge else [None] * len(entities)
            )
            sentences = entity_sentences(doc)
            for entity, chance, sentence in zip(entities, chances, sentences, strict=True):
                text, label = name = plain_name(entity.text), entity.label_
                self.documents[-1].append(names.setdefault(name, name))
                start, end = offset + entity.start_char, offset + entity.end_char
                row = MentionRow(document, start, end, text, "", label, chance, sentence)
                yield len(self.documents), row


def mentions_table(mentions: Mentions) -> Table:
    """A row for each mention, in the order of the corpus."""
    rows = (
        row._replace(confidence=row.confidence and round(row.confidence, DIGITS))
        for _, row in mentions
    )
    return Table(HEADER, rows)
