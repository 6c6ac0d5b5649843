"""Teaching a proofreader: first a corpus's automatic labels, and then a user's examples."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from spacy_conceptner.text.document import Document
from spacy_conceptner.text.overlaps import without_overlaps
from ...labelling.labeller import Label, is_background
from ..network import PLACES
from ..proofreader import NetworkInput, Proofreader, Scale, ScoredSpan
from .fitting import new_network
from .lessons import EXAMPLES, NO_NAMES, Lesson, teach
from .sample import moved

# The most that is taken off the log odds of the types.
MOST_SHIFT = 2.0
# Beside examples, a class that they do not label is kept in mind by so many of its names.
REHEARSED = 30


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
        proofreader.network.output_bias[PLACES : PLACES + types] -= np.clip(excess, 0, MOST_SHIFT)


def classes_of(labels: list[Label], types: list[str]) -> list[str]:
    others = {label for *_, label in labels if label and is_background(label)}
    return types + sorted(others - set(NO_NAMES))


def learn_examples(
    proofreader: Proofreader, examples: Labelled, covered: set[str], corpus: NetworkInput
) -> list[Label]:
    """Teach it the examples, which label the `covered` types. Returns the labels that it learned.

    The examples are silent on all other classes, so of those it keeps what it finds itself. Where
    they hardly have such a class, it rehearses passages of the `corpus`, or it would forget that.
    """
    found = [name.span for name in proofreader.find(examples.text)]
    own = [label for label in found if label.label not in covered]
    labels = sorted(without_overlaps([*examples.labels, *own]), key=lambda label: label.start)

    counts = Counter(label for *_, label in labels)
    lacking = {c: REHEARSED - counts[c] for c in proofreader.classes if c not in covered}
    text, rehearsed = _with_passages(examples.text, corpus, proofreader.find(corpus), lacking)
    # What it finds of the covered types is what the examples may dispute.
    rehearsed = [it._replace(label=None) if it.label in covered else it for it in rehearsed]
    classes = proofreader.classes
    proofreader.network = teach(proofreader.network, text, labels + rehearsed, classes, EXAMPLES)
    proofreader.eagerness = 0.0  # examples miss no names
    return labels


def _with_passages(
    text: NetworkInput, corpus: NetworkInput, found: list[ScoredSpan], wanted: dict[str, int]
) -> tuple[NetworkInput, list[Label]]:
    """The text, and after it passages with so many names of each class. Also those names."""
    bounds, chosen = corpus.bounds, set()
    for label, count in wanted.items():
        starts = [name.start for name in found if name.label == label]
        chosen |= set(bounds.searchsorted(starts[: max(count, 0)], "right").tolist())
    rows: list[int] = []
    labels: list[Label] = []
    spans = [name.span for name in found]
    for start, end in (bounds[number - 1 : number + 1].tolist() for number in sorted(chosen)):
        labels += moved(spans, start, end, len(text.opens) + len(rows))
        rows += range(start, end)
    words = text.document.words + [corpus.document.words[row] for row in rows]
    spaces = text.document.spaces + [corpus.document.spaces[row] for row in rows]
    inputs = np.vstack([text.inputs, corpus.inputs[rows]])
    return NetworkInput(
        Document(words, spaces), inputs, np.append(text.opens, corpus.opens[rows])
    ), labels
