"""The names most worth a decision: those on which the model wavers, and those it missed."""

from typing import NamedTuple

import numpy as np

from spacy_conceptner.formats.seeds.limits import can_be_seed
from spacy_conceptner.formats.seeds.types import OTHER, Seeds
from spacy_conceptner.learners.methods.concept.classifier import Classifier
from spacy_conceptner.learners.methods.concept.train.name_table import NameTable
from spacy_conceptner.text.features.spelling import pooling_key
from ..inspection.survey import UNTAGGED, Name
from .examples import examples_of, like_examples

# A name is listed from this many documents' worth of doubt.
MIN_DOUBT = 1.0


class Doubt(NamedTuple):
    label: str  # a guess
    name: str
    mentions: dict[str, int]  # by the label that they have now; "" is undecided


def wavering(names: list[Name], seeds: Seeds, classifier: Classifier) -> list[Doubt]:
    """The names whose mentions get different or unsure labels, the most doubtful first."""
    found = []
    for name in sorted((n for n in names if _doubt(n) >= MIN_DOUBT), key=_doubt, reverse=True):
        mentions = dict(name.labels.most_common())
        guesses = [*(t for t in mentions if t != OTHER), classifier.usual_class(name.text)]
        found.append(Doubt(next((t for t in guesses if t in seeds), OTHER), name.text, mentions))
    return found


def lookalikes(
    names: list[Name], table: NameTable, classifier: Classifier, seeds: Seeds, most: int
) -> list[Doubt]:
    """For each type, names that are mostly untagged although they are used as its own are.

    A new type loses such names to the background, which is sure of them.
    """
    untagged = {
        pooling_key(name.text): name
        for name in sorted(names, key=lambda name: name.documents)
        if name.labels.most_common(1)[0][0] in UNTAGGED
    }
    classes = np.array([classifier.usual_class(name) for name in table.names])
    found = []
    for label in [label for label in seeds if label != OTHER and not seeds[label].lowercase]:
        weights = like_examples(table, examples_of(table, seeds[label], classes == label))
        weights *= np.log1p(table.documents)  # a frequent name is worth more
        rows = np.argsort(-weights, kind="stable")[: np.count_nonzero(weights)]
        alike = filter(None, (untagged.get(pooling_key(table.names[row])) for row in rows))
        found += [Doubt(label, n.text, dict(n.labels.most_common())) for n in alike][:most]
    return found


def undecided(found: list[Doubt], seeds: Seeds) -> list[Doubt]:
    """Each name once, leaving out those that the seeds list already or could not hold."""
    settled = {pooling_key(name) for kind in seeds.values() for name in kind.names}
    first: dict[str, Doubt] = {}
    for doubt in found:
        first.setdefault(pooling_key(doubt.name), doubt)
    return [doubt for key, doubt in first.items() if key not in settled and can_be_seed(doubt.name)]


def _doubt(name: Name) -> float:
    # By documents, or one long article would fill the list with its own names.
    return name.documents * (1 - max(map(name.sureness, name.labels)))
