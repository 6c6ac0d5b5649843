"""Suggesting the teacher's nouns as seeds: those for a type's names, and the commonest overall."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from spacy_conceptner.corpus.pretrained.answers import StoredPredictions
from spacy_conceptner.corpus.pretrained.masked_model import LANG
from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.learners.labelling.train.background import with_background
from spacy_conceptner.learners.methods.concept.train.name_table import NameTable
from spacy_conceptner.text.features.spelling import is_term, name_key
from .concepts import SHOWN, Concept

# The teacher calls a name by its likeliest few nouns, from this probability.
NOUNS, LEAST = 3, 0.05
# Of the names that it calls by a noun, so many must be of the type, or so many of the examples.
MIN_NAMES, MIN_SHARE = 2, 0.5
# What a noun for a whole kind counts for: "country" makes a better seed than "place".
GENERAL_SHARE = 0.5


class Kind(NamedTuple):
    noun: str
    names: int  # that the teacher calls so before all else
    examples: list[str]


def commonest_kinds(answers: StoredPredictions, table: NameTable, most: int) -> list[Kind]:
    """The nouns that the teacher gives to the most capitalised names, each with examples."""
    general, by_noun = with_background(Seeds(), LANG).general, defaultdict(list)
    for row in np.argsort(-table.documents, kind="stable").tolist():
        called = answers.called(name_key(table.names[row]), NOUNS)
        worth = {n: p * (GENERAL_SHARE if n in general else 1) for n, p in called if p >= LEAST}
        if worth and not is_term(table.names[row]):
            by_noun[max(worth, key=worth.__getitem__)].append(table.names[row])
    found = [Kind(noun, len(own), own[:SHOWN]) for noun, own in by_noun.items() if len(own) > 1]
    return sorted(found, key=lambda kind: (-kind.names, kind.noun))[:most]


def taught_concepts(
    answers: StoredPredictions, table: NameTable, label: str, members: np.ndarray, *, examples: bool
) -> list[Concept]:
    """The teacher's nouns that fit the `members`, the best first.

    A noun fits if enough of the names that it is given to are members. Where the members are only a
    few `examples`, it fits if enough of those are given it.
    """
    scored = []
    for noun, rows in _called(answers, table).items():
        own = [table.names[row] for row in rows if members[row]]
        share = len(own) / (max(members.sum(), 1) if examples else len(rows))
        if len(own) >= min(MIN_NAMES, members.sum()) and share >= MIN_SHARE:
            scored.append(
                (-len(own) * share, Concept(label, noun, len(own), len(rows), own[:SHOWN]))
            )
    return [concept for _, concept in sorted(scored)]


def _called(answers: StoredPredictions, table: NameTable) -> dict[str, list[int]]:
    """For each noun, the names that the teacher calls so, the commonest first."""
    rows = defaultdict(list)
    for row in np.argsort(-table.documents, kind="stable").tolist():
        for noun, chance in answers.called(name_key(table.names[row]), NOUNS):
            if chance >= LEAST:
                rows[noun].append(row)
    return rows
