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
from .sentences import entity_sentences
from .spans import DIGITS
from .spreadsheet import write_table

HEADER = ("document", "start", "end", "name", "shared_name", "type", "confidence", "sentence")


class MentionRow(NamedTuple):
    document: str  # its id
    start: int  # in characters of the whole document
    end: int
    name: str
    label: str
    confidence: float | None  # None if no component gives one
    sentence: str


class Mentions:
    """Goes through a corpus's mentions once, and then knows the names that they share."""

    def __init__(self, nlp: Language, tagged: Tagged) -> None:
        self.judge, self.tagged = judge_of(nlp), tagged
        self.documents: list[list[Name]] = []  # the last is the current one

    def __iter__(self) -> Iterator[MentionRow]:
        names: dict[Name, Name] = {}  # so that all mentions of a name share its memory
        for doc, document in self.tagged:
            if not doc.user_data[CONTINUES] or not self.documents:
                self.documents.append([])
            if not (entities := doc.ents):
                continue
            offset = doc.user_data[OFFSET]
            chances = self.judge.confidence(doc) if self.judge else [None] * len(entities)
            sentences = entity_sentences(doc)
            for entity, chance, sentence in zip(entities, chances, sentences, strict=True):
                name = plain_name(entity.text), entity.label_
                self.documents[-1].append(names.setdefault(name, name))
                start, end = offset + entity.start_char, offset + entity.end_char
                yield MentionRow(str(document), start, end, *name, chance, sentence)


def write_mentions(nlp: Language, tagged: Tagged, path: Path, groupings: Groupings) -> str:
    """A row for each mention, in the order of the corpus."""
    mentions = Mentions(nlp, tagged)
    # The shared names are known only at the end, and the sentences need not fit in memory.
    with tempfile.TemporaryFile("w+", encoding="ascii", dir=path.parent) as waiting:
        waiting.writelines(json.dumps(mention) + "\n" for mention in mentions)
        waiting.seek(0)
        shared = shared_names(mentions.documents, groupings)
        rows = (_row(MentionRow(*json.loads(line)), shared) for line in waiting)
        write_table(path, HEADER, rows)
    count = sum(map(len, mentions.documents))
    return f"{count:,} mention{'s' * (count != 1)}"


def _row(mention: MentionRow, shared: dict[Name, str]) -> list[object]:
    document, start, end, name, label, chance, sentence = mention
    confidence = "" if chance is None else round(chance, DIGITS)
    return [document, start, end, name, shared[name, label], label, confidence, sentence]
