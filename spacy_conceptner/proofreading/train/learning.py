"""Teaching a proofreader: first a corpus's automatic labels, and then a user's examples."""

from typing import NamedTuple

import numpy as np

from ...labelling.labeller import Label, is_background
from ...text.overlaps import without_overlaps
from ..proofreader import Proofreader, Scale, Text
from .fitting import new_network
from .lessons import AUTOMATIC, EXAMPLES, NO_NAMES, teach


class Labelled(NamedTuple):
    text: Text
    labels: list[Label]


def learn(corpus: Labelled, trusted: list[Label], types: list[str], scale: Scale) -> Proofreader:
    """`trusted` are those of the labels that the user gave, as seed names or as answers."""
    classes = classes_of(corpus.labels, types)
    network = new_network(corpus.text.inputs.shape[1], len(classes), np.random.default_rng(0))
    return Proofreader(classes, scale, teach(network, *corpus, classes, AUTOMATIC, trusted))


def classes_of(labels: list[Label], types: list[str]) -> list[str]:
    others = {label for *_, label in labels if label and is_background(label)}
    return types + sorted(others - set(NO_NAMES))


def learn_examples(proofreader: Proofreader, examples: Labelled, covered: set[str]) -> list[Label]:
    """Teach it the examples, which label the `covered` types. Returns the labels that it learned.

    The examples are silent on all other classes, so of those it keeps what it finds itself.
    """
    found = [name.span for name in proofreader.find(examples.text)]
    own = [label for label in found if label.label not in covered]
    labels = sorted(without_overlaps([*examples.labels, *own]), key=lambda label: label.start)
    proofreader.network = teach(
        proofreader.network, examples.text, labels, proofreader.classes, EXAMPLES
    )
    proofreader.eagerness = 0.0  # examples miss no names
    return labels
