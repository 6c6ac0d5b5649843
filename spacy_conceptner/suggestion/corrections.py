"""The names that are most worth a decision: frequent ones on which the model wavers."""

from typing import NamedTuple

from ..learners.classifier import Classifier
from ..mentions.spelling import pooling_key
from ..seeds import OTHER, Seeds
from ..survey import Name

# A name is listed from this many documents' worth of doubt.
MIN_DOUBT = 1.0


class Doubt(NamedTuple):
    label: str  # a guess: the type that it most often gets
    name: str
    mentions: dict[str, int]  # by the label that they have now; "" is undecided


def doubts(names: list[Name], seeds: Seeds, classifier: Classifier, most: int) -> list[Doubt]:
    settled = {pooling_key(name) for kind in seeds.values() for name in kind.names}
    found: list[Doubt] = []
    for name in sorted(names, key=_doubt, reverse=True):
        if len(found) == most or _doubt(name) < MIN_DOUBT:
            break
        if pooling_key(name.text) not in settled:
            settled.add(pooling_key(name.text))
            mentions = dict(name.labels.most_common())
            guesses = [*(t for t in mentions if t != OTHER), classifier.usual_class(name.text)]
            found.append(
                Doubt(next((t for t in guesses if t in seeds), OTHER), name.text, mentions)
            )
    return found


def _doubt(name: Name) -> float:
    # By documents, or one long article would fill the list with its own names.
    return name.documents * (1 - max(map(name.sureness, name.labels)))
