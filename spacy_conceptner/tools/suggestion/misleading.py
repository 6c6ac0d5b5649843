"""Seeds that mislead: their rules label names that the corpus treats as something else."""

from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from spacy_conceptner.formats.seeds.types import OTHER, Seeds
from spacy_conceptner.learners.labelling.decision_list import Rule
from spacy_conceptner.learners.labelling.labeller import is_background
from spacy_conceptner.learners.labelling.rule_sources import nouns_behind
from spacy_conceptner.learners.labelling.weights import softmax
from spacy_conceptner.learners.methods.concept.classifier import Classifier
from spacy_conceptner.learners.methods.concept.train.name_table import NameTable

# A name contradicts a rule if its contexts leave the rule's type less than this probability,
# and it has so many documents that they can be trusted.
CONTRADICTS = 0.15
MIN_DOCUMENTS = 3
# A seed is blamed for a rule if it supplied this share of the rule's instances.
OWN_SHARE = 0.5
# A rule errs from this share and number of contradicted mentions. Lower flags more.
FLAG_SHARE = 0.25
FLAG_MENTIONS = 10
SHOWN = 3


class Flag(NamedTuple):
    label: str
    noun: str
    rule: str  # of the seed's rules, the one that errs most
    wrong: int  # mentions that it decides against the name's contexts
    out_of: int
    names: list[tuple[str, str]]  # the commonest of those, each with what it seems to be


def flag_seeds(
    table: NameTable, classifier: Classifier, seeds: Seeds, labels: list[str]
) -> list[Flag]:
    """The seeds whose rules often contradict a name's contexts, the most harmful first."""
    fired: dict[Rule, Counter[int]] = defaultdict(Counter)
    for row, relations, count in table.relations:
        if (rule := classifier.rules.match(relations)) and rule.label in labels:
            fired[rule][row] += count
    chances = _by_context(table, classifier)
    trusted = table.documents >= MIN_DOCUMENTS
    flags = []
    for rule, rows in fired.items():
        against = trusted & (chances[:, classifier.classes.index(rule.label)] < CONTRADICTS)
        wrong = Counter({row: count for row, count in rows.items() if against[row]})
        if wrong.total() < max(FLAG_MENTIONS, FLAG_SHARE * rows.total()):
            continue
        names = [
            (table.names[row], _plain(classifier.classes[chances[row].argmax()]))
            for row, _ in wrong.most_common(SHOWN)
        ]
        flags += [
            Flag(rule.label, noun, str(rule), wrong.total(), rows.total(), names)
            for noun, count in nouns_behind(classifier.rules, rule).items()
            if noun in seeds[rule.label].concepts and count >= OWN_SHARE * rule.instances
        ]
    worst: dict[str, Flag] = {}
    for flag in sorted(flags, key=lambda flag: -flag.wrong):
        worst.setdefault(flag.noun, flag)
    return list(worst.values())


def _by_context(table: NameTable, classifier: Classifier) -> np.ndarray:
    """Each name's class probabilities from its contexts alone.

    The spelling is left out, since it would only repeat what Head(seed) says.
    """
    context = classifier.context
    weights = np.array([context.total([f]) - context.bias for f in table.context.features])
    return softmax(table.context.matrix @ weights.reshape(-1, len(context.bias)) + context.bias)


def _plain(label: str) -> str:
    return OTHER if is_background(label) else label
