"""Typing terms by their head nouns, where a corpus is large enough to teach rules for the type.

All the uses of "failure" are then pooled, whatever stands before it. In medical text that is
several points more accurate than judging "renal failure" and "heart failure" apart.
"""

from collections import Counter
from dataclasses import replace

import numpy as np

from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.text.document import normal
from spacy_conceptner.text.features.spelling import HEAD, pooling_key
from spacy_conceptner.text.lexicon import Lexicon
from ....labelling.decision_list import DecisionList, Rule
from ....labelling.train.background import Background
from ....labelling.weights import Weights, softmax
from ..classifier import Classifier
from ..settings import ConceptSettings
from .name_table import NameTable
from .seed_names import CERTAIN, fixed_words
from .two_views import TwoViews

KIND = "terms"
# The share of the rules' votes on a noun that one class needs to label it.
MAJORITY = 0.75
# What a noun's contexts in the corpus count for in new text, times the log of its documents.
KNOWN_WEIGHT = 0.7
UNLABELLED = -1


def well_taught(seeds: Seeds, rules: DecisionList, settings: ConceptSettings) -> list[str]:
    """The `lowercase` types that have learned enough rules."""
    counts = Counter(rule.label for rule in rules.rules if rule.instances)
    return [t for t in seeds.types if seeds[t].lowercase and counts[t] >= settings.rules_for_heads]


def learn_heads(
    table: NameTable,
    seeds: Seeds,
    background: Background,
    rules: DecisionList,
    lexicon: Lexicon,
    settings: ConceptSettings,
) -> Classifier:
    classes, keys = list(background.kinds), list(map(pooling_key, table.names))
    fixed = {noun: classes.index(label) for noun, label in background.concepts.items()}
    for label, kind in seeds.items():
        fixed |= {pooling_key(normal(name)): classes.index(label) for name in kind.names}
    by_seed = np.array([fixed.get(key, UNLABELLED) for key in keys], int)
    by_rule = np.where(by_seed >= 0, by_seed, _label_by_rules(table, classes, rules, settings))

    views = TwoViews(KIND, table, len(classes), lexicon, settings)
    labels = by_rule
    for _ in range(settings.rounds + 2):
        scores, agreed = views.fit(_balanced(labels, len(classes), settings), settings.steps)
        # Where both views are sure of a noun, they overrule the rules, but never a seed.
        chances = softmax(scores)
        sure = agreed & (chances.max(axis=1) > settings.agreement) & (by_seed == UNLABELLED)
        labels = np.where(sure, chances.argmax(axis=1), by_rule)

    known = Weights(keys, views.remembered(KNOWN_WEIGHT), np.zeros(len(classes)))
    known = known.plus({key: CERTAIN * np.eye(len(classes))[n] for key, n in fixed.items()})
    weights = views.spelling.weights.plus(fixed_words(seeds, classes)), views.context.weights, known
    settings = replace(settings, own_context=0.0, own_rule=0.0)  # a head has one sense
    return Classifier(
        KIND, classes, lexicon, rules, *weights, Weights.empty(len(classes)), settings
    )


def _balanced(labels: np.ndarray, classes: int, settings: ConceptSettings) -> np.ndarray:
    """Noun by class: a weight at its label, larger in a small class and 1 on average."""
    targets = (labels[:, None] == np.arange(classes)) * 1.0
    targets *= np.maximum(targets.sum(axis=0), 1) ** -settings.balance
    return targets * ((labels != UNLABELLED).sum() / targets.sum())


def _label_by_rules(
    table: NameTable, classes: list[str], rules: DecisionList, settings: ConceptSettings
) -> np.ndarray:
    fired: Counter[tuple[int, Rule]] = Counter()
    for row, relations, count in table.relations:
        if rule := rules.match(relations):
            fired[row, rule] += count
    votes = np.zeros((len(table.names), len(classes)))
    for (row, rule), count in fired.items():
        given = settings.head_vote if rule.conditions[0].startswith(HEAD) else settings.called_vote
        weight = settings.learned_vote if rule.instances else given
        votes[row, classes.index(rule.label)] += weight * count**0.5
    needed = np.maximum(1, settings.coverage * np.sqrt(table.documents))
    clear = votes.max(axis=1) >= np.maximum(needed, MAJORITY * votes.sum(axis=1))
    return np.where(clear, votes.argmax(axis=1), UNLABELLED)
