"""The names that a model finds, as a table for spreadsheets."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from spacy.language import Language

from ...text.document import normal
from ..inspection.tagging import CONTINUES, Tagged
from .spans import DIGITS, hmm_of
from .spreadsheet import write_table


@dataclass
class _Tally:
    mentions: int = 0
    documents: int = 0
    last_document: int = -1
    confidence: float = 0.0  # summed over the mentions


def write_names(nlp: Language, tagged: Tagged, path: Path) -> str:
    """A row for each name and type, the most frequent first. Without an HMM, no confidence."""
    hmm = hmm_of(nlp)
    tallies: dict[tuple[str, str], _Tally] = defaultdict(_Tally)
    number = 0
    for doc, _ in tagged:
        number += not doc.user_data.get(CONTINUES)
        chances = hmm.confidence(doc) if hmm and doc.ents else [0.0] * len(doc.ents)
        for entity, chance in zip(doc.ents, chances, strict=True):
            tally = tallies[normal(" ".join(entity.text.split())), entity.label_]
            tally.mentions += 1
            tally.documents += tally.last_document != number
            tally.last_document = number
            tally.confidence += chance
    rows = [
        [*key, t.mentions, t.documents, round(t.confidence / t.mentions, DIGITS) if hmm else ""]
        for key, t in sorted(tallies.items(), key=lambda item: (-item[1].mentions, item[0]))
    ]
    write_table(path, ["name", "type", "mentions", "documents", "confidence"], rows)
    return f"{len(rows):,} name{'s' * (len(rows) != 1)}"
