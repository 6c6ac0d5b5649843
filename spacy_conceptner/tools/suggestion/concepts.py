"""Further concepts for a type: the nouns that the text applies to its names, and to few others."""

from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from spacy_conceptner.formats.seeds.limits import can_be_seed
from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.learners.labelling.rule_sources import given_noun
from spacy_conceptner.learners.methods.concept.classifier import Classifier
from spacy_conceptner.learners.methods.concept.train.name_table import NameTable
from spacy_conceptner.text.features.relation import IS_A
from spacy_conceptner.text.features.spelling import HEAD
from .examples import examples_of, like_examples

# A noun scores (its names of the type) * (their share of all its names) ** this.
# Higher prefers exact nouns to frequent ones.
EXACTNESS = 3
# The share of a noun's names that must be of the type, and their number.
MIN_SHARE = 0.5
MIN_NAMES = 2
# From examples alone few names are known, so a noun counts as having this many further names,
# and is dropped below this share of the best noun's score.
UNSEEN_NAMES = 10
WEAKEST = 0.3
SHOWN = 3


class Concept(NamedTuple):
    label: str
    noun: str
    names: int  # how many names of the type the text calls by this noun
    out_of: int  # how many names of any type it calls by this noun
    examples: list[str]


def propose_concepts(
    table: NameTable, classifier: Classifier, seeds: Seeds, labels: list[str], top: int
) -> list[Concept]:
    """Up to `top` for each label, the best first. A noun goes to the type that it fits best."""
    taken = {
        noun for kind in seeds.values() for noun in kind.concepts
    } | classifier.lexicon.grammar.closed
    called = {n: rows for n, rows in _called(table, classifier).items() if n not in taken}
    classes = np.array([classifier.usual_class(name) for name in table.names])
    scored = []
    for label in labels:
        if seeds[label].concepts:
            members = (classes == label) * 1.0
            scores = _by_share(members, called)
        else:
            members = like_examples(table, examples_of(table, seeds[label], classes == label))
            scores = _by_likeness(members, called)
        for noun, score in scores.items():
            own = sorted((row for row in called[noun] if members[row]), key=lambda r: -members[r])
            examples = [table.names[row] for row in own[:SHOWN]]
            scored.append((-score, Concept(label, noun, len(own), len(called[noun]), examples)))
    best: dict[str, Concept] = {}
    for _, found in sorted(scored):
        best.setdefault(found.noun, found)
    return [c for label in labels for c in [c for c in best.values() if c.label == label][:top]]


def _by_share(members: np.ndarray, called: dict[str, list[int]]) -> dict[str, float]:
    scores = {}
    for noun, rows in called.items():
        count = members[rows].sum()
        if count >= MIN_NAMES and (share := count / (len(rows) + 1)) >= MIN_SHARE:
            scores[noun] = count * share**EXACTNESS
    return scores


def _by_likeness(members: np.ndarray, called: dict[str, list[int]]) -> dict[str, float]:
    scores = {
        noun: members[rows].sum() / (len(rows) + UNSEEN_NAMES) ** 0.5
        for noun, rows in called.items()
        if np.count_nonzero(members[rows]) >= MIN_NAMES
    }
    least = WEAKEST * max(scores.values(), default=0)
    return {noun: score for noun, score in scores.items() if score >= least}


def _called(table: NameTable, classifier: Classifier) -> dict[str, list[int]]:
    """For each noun, the names that are said to be one or that end in it, the commonest first."""
    marks = (IS_A, HEAD)
    rows: dict[str, Counter[int]] = defaultdict(Counter)
    for row, relations, count in table.relations:
        for relation in relations:
            if relation.startswith(marks) and (noun := given_noun(relation)):
                rows[noun][row] += count
    lexicon = classifier.lexicon
    return {
        noun: [row for row, _ in found.most_common()]
        for noun, found in rows.items()
        if noun.isalpha()
        and can_be_seed(noun)
        and noun in lexicon.nouns
        and noun not in lexicon.given_names
    }
