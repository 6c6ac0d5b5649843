"""The proofreader that ships with the package, from which training starts outside English.

It was taught on English news, over a multilingual teacher whose states are much alike in all its
languages. It finds names and tells their broad kind. `scripts/build_start.py` rebuilds it.
"""

from functools import cache
from pathlib import Path

import numpy as np
import srsly

from spacy_conceptner.text.document import Document
from ...network.layers import Network, WordScores
from ..decoding import DecodedSpans
from ..proofreader import NetworkInput, Proofreader, Scale, as_floats

FILE = Path(__file__).parents[3] / "data" / "start.msgpack"
# Its classes, as `labelling/train/background.py` calls them.
KINDS = ["person", "place", "organisation", "nationality", "thing"]
# It reads the two highest layers of the three. The lowest tells more of spelling than of meaning.
WIDTH = 2 * 768
# In another language it takes many nouns for names, so it is made less eager.
EAGERNESS = -2.0


def save_start(network: Network, path: Path) -> None:
    srsly.write_msgpack(path, [part.astype(np.float16) for part in network.arrays])


@cache
def _network() -> Network:
    return Network.of(part.astype(np.float32) for part in srsly.read_msgpack(FILE))


def find_any_names(text: NetworkInput, scale: Scale) -> DecodedSpans:
    """The text's names, whose classes are the `KINDS`.

    Where a character is a token, several may share one of the teacher's pieces and so one state.
    The network knows only words, so it reads those as one.
    """
    inputs = text.inputs[:, -WIDTH:]
    differs = np.append(True, (inputs[1:, :64] != inputs[:-1, :64]).any(axis=1))
    starts = np.flatnonzero(differs | text.opens)
    bounds = np.append(starts, len(inputs))
    words = list(map(text.document.text, starts.tolist(), bounds[1:].tolist()))
    merged = NetworkInput(Document(words, [True] * len(words)), inputs[starts], text.opens[starts])
    names = Proofreader(KINDS, scale, _network(), eagerness=EAGERNESS).names(merged)
    return names._replace(bounds=bounds[names.bounds])


def kinds_of(inputs: np.ndarray) -> np.ndarray:
    """The mean probability of each kind, for words that are each taken for a name."""
    hidden = _network().encode(as_floats(inputs[:, -WIDTH:]))
    scores = WordScores.of(_network().in_context(hidden, np.ones(len(inputs), bool)))
    return np.exp(scores.classes).mean(axis=0)
