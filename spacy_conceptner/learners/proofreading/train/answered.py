"""Teaching a proofreader the answers of a review, after a corpus's automatic labels.

Among those labels the answers are too few to count. By themselves they teach habits: that a year
belongs to the name of an event, or which of two types the first learner confuses.
"""

import numpy as np

from spacy_conceptner.text.document import Document
from ...labelling.labeller import Label, is_background
from ..proofreader import NetworkInput, Proofreader
from .lessons import EXAMPLES, teach
from .sample import moved

# The words that are taught on each side of a name. More would teach the old mistakes again.
REACH = 2
# The learning rate, which is in proportion lower for fewer names with a type.
RATE, ENOUGH_NAMES = 1e-3, 150
# The most rejected names for each one with a type. Of a rare type nearly all answers reject, and
# would teach it to find nothing.
REJECTED_SHARE = 0.5


def learn_answers(
    proofreader: Proofreader, text: NetworkInput, labels: list[Label], answered: list[Label]
) -> None:
    """Teach it one mention of each `answered` name. `labels` has those, and the words around."""
    firsts = {(text.document.text(*it[:2]), it.label): it for it in reversed(answered)}
    typed = [it for it in firsts.values() if it.label and not is_background(it.label)]
    rejected = sorted(set(firsts.values()) - set(typed))[: int(REJECTED_SHARE * len(typed))]
    bounds = text.bounds
    rows: list[int] = []
    opens: list[bool] = []
    taught: list[Label] = []
    for name in sorted(typed + rejected):
        passage = bounds.searchsorted(name.start, "right")
        start = max(int(bounds[passage - 1]), name.start - REACH)
        end = min(int(bounds[passage]), name.end + REACH)
        taught += moved(labels, start, end, len(rows))
        rows += range(start, end)
        opens += [True] + [False] * (end - start - 1)
    if rows:
        words = Document([text.document.words[row] for row in rows], [True] * len(rows))
        windows = NetworkInput(words, text.inputs[rows], np.array(opens))
        lesson = EXAMPLES._replace(rate=RATE * min(len(typed) / ENOUGH_NAMES, 1))
        classes = proofreader.classes
        proofreader.network = teach(proofreader.network, windows, taught, classes, lesson)
