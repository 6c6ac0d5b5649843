"""How the first learner tells its HMM which names it gives to the background.

They are kept beside the Doc and not in it, so that nothing stale is copied, merged or stored with
the Doc. They are marked with their model, so that the HMM of another does not hear them.
"""

from typing import NamedTuple
from weakref import WeakKeyDictionary

from spacy.tokens import Doc

from spacy_conceptner.learners.hmm.stretches import Doubts
from spacy_conceptner.text.lexicon import Lexicon


class Doubted(NamedTuple):
    names: Doubts = ()
    refused: Doubts = ()  # those that the seeds list under OTHER, which is final


NO_DOUBTS = Doubted()

_recorded: WeakKeyDictionary[Doc, dict[tuple, Doubted]] = WeakKeyDictionary()


def record_doubts(
    doc: Doc, types: list[str], lexicon: Lexicon, names: Doubts, refused: Doubts = ()
) -> None:
    _recorded.setdefault(doc, {})[_mark(doc, types, lexicon)] = Doubted(names, refused)


def doubts_of(doc: Doc, types: list[str], lexicon: Lexicon) -> Doubted:
    by_model = _recorded.get(doc)
    return by_model.get(_mark(doc, types, lexicon), NO_DOUBTS) if by_model else NO_DOUBTS


def all_doubts(doc: Doc) -> Doubts:
    """Those of every model."""
    return [name for doubted in _recorded.get(doc, {}).values() for name in doubted.names]


def _mark(doc: Doc, types: list[str], lexicon: Lexicon) -> tuple:
    """What tells one model's doubts from another's, and from those before tokens were merged.

    A model's first learner and its HMM have the same types and the same lexicon.
    """
    return len(doc), *types, len(lexicon.ordinary), len(lexicon.capitalised)
