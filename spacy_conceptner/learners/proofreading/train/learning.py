"""Training a proofreader on a corpus's automatic labels."""

from typing import NamedTuple

import numpy as np

from ...labelling.labeller import Label, is_background
from ...network.layers import PLACES
from ...network.train.fitting import new_network
from ..proofreader import NetworkInput, Proofreader, Scale
from .lessons import NO_NAMES, Lesson, teach

# The most that is taken off the log odds of the types.
MOST_SHIFT = 2.0


class Labelled(NamedTuple):
    text: NetworkInput
    labels: list[Label]


def learn(
    corpus: Labelled, trusted: list[Label], types: list[str], scale: Scale, lesson: Lesson
) -> Proofreader:
    """A proofreader taught on the corpus's labels. The `trusted` ones came from the user."""
    classes = classes_of(corpus.labels, types)
    network = new_network(corpus.text.inputs.shape[1], len(classes), np.random.default_rng(0))
    proofreader = Proofreader(classes, scale, teach(network, *corpus, classes, lesson, trusted))
    _keep_share(proofreader, corpus, len(types))
    return proofreader


def _keep_share(proofreader: Proofreader, corpus: Labelled, types: int) -> None:
    """Let the types take no larger share of the names than the labels give them.

    A rare type is weighted up in training, or its names would be forgiven as noise. It would then
    take too many names from the background.
    """
    labels = [label for *_, label in corpus.labels if label in proofreader.classes]
    scores = proofreader.names(corpus.text).classes
    if labels and len(scores) and types < len(proofreader.classes):
        leads = scores[:, :types].max(axis=1) - scores[:, types:].max(axis=1)
        excess = np.quantile(leads, sum(map(is_background, labels)) / len(labels))
        proofreader.network.output.bias[PLACES : PLACES + types] -= np.clip(excess, 0, MOST_SHIFT)


def classes_of(labels: list[Label], types: list[str]) -> list[str]:
    others = {label for *_, label in labels if label and is_background(label)}
    return types + sorted(others - set(NO_NAMES))
