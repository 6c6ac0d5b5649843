"""Fine-tuning a proofreader on labelled examples, some of whose labels may be wrong."""

from collections import Counter
from collections.abc import Sequence, Set

import numpy as np

from spacy_conceptner.text.overlaps import without_overlaps
from ...labelling.labeller import Label, is_background
from ...network.layers import Network
from ..proofreader import NetworkInput, Proofreader, ScoredSpan, concatenated
from .learning import Labelled
from .lessons import EXAMPLES, teach
from .sample import passages_of

# Plain cross-entropy first undoes the mistakes that the automatic labels taught. The second phase
# tolerates noise, so that the examples' own mistakes are not learned.
_PHASE = EXAMPLES._replace(outside=0.5, input_dropout=0.25)
PHASES = (
    _PHASE._replace(passes=2, steps=(20, 300), rate=3e-3),
    _PHASE._replace(passes=5, steps=(30, 700), tolerance=0.5),
)
# The weights of so many runs are averaged. More gain little, and each takes as long as the first.
RUNS = 3
# Fine-tuning makes the network surer than it is right, so a name needs this probability.
LEAST = 0.5
# A type that the examples do not label is rehearsed with so many of its names from the corpus.
REHEARSED = 30
# So is a type with fewer examples than this, or the many sentences without it would erase it.
FEWEST = 5


def learn_examples(
    proofreader: Proofreader,
    examples: Labelled,
    covered: Sequence[Set[str]],
    corpus: NetworkInput,
    found: list[ScoredSpan],
) -> list[Label]:
    """Fine-tune the proofreader, and return the examples' labels with those that it added.

    `covered` has, for each word, the types that its example labels. The examples are silent on all
    other classes, so the proofreader keeps its own spans of those. `found` are its spans in the
    `corpus`, of which it rehearses the types that the examples hardly have.
    """
    own = [it.span for it in proofreader.find(examples.text) if it.label not in covered[it.start]]
    labels = sorted(without_overlaps([*examples.labels, *own]), key=lambda label: label.start)
    # Spans of the background are taught as no names: the examples' edges are the ones that count.
    taught = [it for it in labels if not is_background(it.label or "")]

    counts = Counter(label for *_, label in taught)
    labelled = {label for label in set[str]().union(*covered) if counts[label] >= FEWEST}
    wanted: list[int] = []
    for label in proofreader.classes:
        if label not in labelled and not is_background(label):
            starts = [name.start for name in found if name.label == label]
            wanted += starts[: max(REHEARSED - counts[label], 0)]
    passages = np.unique(corpus.bounds.searchsorted(wanted, "right") - 1).tolist()
    text, spans = passages_of(corpus, passages, [it.span for it in found], len(covered))
    # What it finds of the labelled types is what the examples may dispute.
    taught += [it._replace(label=None) if it.label in labelled else it for it in spans]

    shown = Labelled(concatenated(examples.text, text), taught)
    runs = [fine_tuned(proofreader, shown, seed).arrays for seed in range(RUNS)]
    proofreader.network = Network.of(np.mean(part, axis=0) for part in zip(*runs, strict=True))
    proofreader.eagerness, proofreader.least = 0.0, LEAST  # examples miss few names
    return labels


def fine_tuned(proofreader: Proofreader, examples: Labelled, seed: int = 0) -> Network:
    network = proofreader.network
    for number, phase in enumerate(PHASES, seed * len(PHASES)):
        network = teach(network, *examples, proofreader.classes, phase, seed=number)
    return network
