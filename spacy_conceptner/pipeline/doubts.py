"""How the first learner tells its HMM which names it gives to the background.

They are kept beside the Doc and not in it, so that nothing stale is copied, merged or stored with
the Doc. They are marked with their model, so that the HMM of another does not hear them.
"""

from weakref import WeakKeyDictionary

from spacy.tokens import Doc

from ..hmm.stretches import Doubts
from ..text.lexicon import Lexicon

_doubts: WeakKeyDictionary[Doc, dict[tuple, Doubts]] = WeakKeyDictionary()
_refusals: WeakKeyDictionary[Doc, dict[tuple, Doubts]] = WeakKeyDictionary()


def record_doubts(
    doc: Doc, types: list[str], lexicon: Lexicon, names: Doubts, refused: Doubts = ()
) -> None:
    """`refused` are those of the `names` that the seeds list under OTHER, which is final."""
    _doubts.setdefault(doc, {})[_mark(doc, types, lexicon)] = names
    if refused:
        _refusals.setdefault(doc, {})[_mark(doc, types, lexicon)] = refused


def refusals_of(doc: Doc, types: list[str], lexicon: Lexicon) -> Doubts:
    recorded = _refusals.get(doc)
    return recorded.get(_mark(doc, types, lexicon), ()) if recorded else ()


def doubts_of(doc: Doc, types: list[str], lexicon: Lexicon) -> Doubts:
    recorded = _doubts.get(doc)
    return recorded.get(_mark(doc, types, lexicon), ()) if recorded else ()


def all_doubts(doc: Doc) -> Doubts:
    """Those of every model."""
    return [name for names in _doubts.get(doc, {}).values() for name in names]


def _mark(doc: Doc, types: list[str], lexicon: Lexicon) -> tuple:
    """Both parts of a model have its types and its lexicon. Merging tokens changes the length."""
    return len(doc), *types, len(lexicon.ordinary), len(lexicon.capitalised)
