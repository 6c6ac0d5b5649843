"""What labelled examples say about other mentions of their names.

The network sees only hidden states, so it cannot be sure to recognise a name that it was shown.
Here each name's labels are counted, and become evidence wherever the same words recur.
"""

from collections import Counter, defaultdict
from math import log

import numpy as np

from spacy_conceptner.text.document import Document
from ...labelling.known_names import KnownName, KnownNames, key_of
from ...labelling.labeller import Label, is_background
from ...network.layers import PLACES, WordScores
from .lessons import places_of

# The weight of the counts' log odds beside the network's.
WEIGHT = 2.0
# Added to each count, so that one wrong label cannot outweigh a confident network.
SMOOTHING = 0.3


def recurring_names(
    examples: Document, labels: list[Label], text: Document, classes: list[str]
) -> WordScores:
    """Scores for the words of `text`, from the `labels` of the same names in the examples."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    names = KnownNames()
    for start, end, label in labels:
        if label and label in classes and not is_background(label):
            written = examples.text(start, end)
            counts[key_of(written)][label] += 1
            names.add(KnownName(written.lower(), label))
    named = {
        i for start, end, it in labels if not is_background(it or "") for i in range(start, end)
    }
    unlabelled = Counter(
        key_of(name.text)
        for start, end, name in names.find(examples.words, examples.spaces)
        if named.isdisjoint(range(start, end))
    )
    scores = WordScores(
        *(np.zeros((len(text.words), n), np.float32) for n in (PLACES, len(classes)))
    )
    for start, end, name in names.find(text.words, text.spaces):
        key = key_of(name.text)
        odds = (counts[key].total() + SMOOTHING) / (unlabelled[key] + SMOOTHING)
        scores.places[range(start, end), places_of(end - start)] = WEIGHT * log(odds)
        for label, count in counts[key].items():
            scores.classes[start:end, classes.index(label)] = WEIGHT * log(1 + count / SMOOTHING)
    return scores
