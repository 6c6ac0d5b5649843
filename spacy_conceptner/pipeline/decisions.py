"""Deciding the spans of a Doc, and remembering what each component decided there.

Decisions are kept beside the Doc and not in it, so that nothing stale is copied, merged or stored
with the Doc.
"""

from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

from spacy.tokens import Doc

from spacy_conceptner.learners.labelling.deciding import Decisions, decide
from spacy_conceptner.learners.labelling.decision import Decision
from spacy_conceptner.learners.labelling.labeller import is_background
from spacy_conceptner.learners.labelling.overrides import Overrides
from spacy_conceptner.text.document import Document, from_doc, sentence_starts
from spacy_conceptner.text.lexicon import Lexicon

# The reason for an entity that none of our components decided.
FOREIGN = "Its component is not one of spacy-conceptner's."


class Remembered(NamedTuple):
    decisions: Decisions
    own_reason: str  # for the spans that nothing overruled
    training: str | None  # of a first learner: its model's id, by which the HMM finds it
    tokens: int  # decisions from before tokens were merged are stale


_remembered: WeakKeyDictionary[Doc, dict[tuple[str, str], Remembered]] = WeakKeyDictionary()
_NO_WORDS = Document([], [])


def decide_in_doc(
    doc: Doc,
    proposals: list[Decision],
    overrides: Overrides,
    lexicon: Lexicon,
    *,
    background: Sequence[Decision] = (),
    threshold: float = 0.0,
    words: tuple[Document, list[int]] | None = None,
) -> Decisions:
    """`decide`, by the Doc's tokens. `words` is what `from_doc` gives, if that is at hand."""
    if not overrides and not words:
        return decide(
            _NO_WORDS, proposals, overrides, lexicon, background=background, threshold=threshold
        )
    document, places = words or from_doc(doc, parsed=False)
    breaks = {bisect_left(places, start) for start in sentence_starts(doc)} - {0}
    if has_blanks := len(places) < len(doc):
        proposals, background = _by_words(proposals, places), _by_words(background, places)
    result = decide(
        document,
        proposals,
        overrides,
        lexicon,
        background=background,
        breaks=breaks,
        threshold=threshold,
    )
    if has_blanks:
        return Decisions(by_tokens(result.spans, places), by_tokens(result.dropped, places))
    return result


def remember(doc: Doc, component: str, model: str, remembered: Remembered) -> None:
    _remembered.setdefault(doc, {})[component, model] = remembered


def recall(doc: Doc, component: str, model: str) -> Decisions | None:
    """What the component of this name and model id decided in the Doc."""
    found = _remembered.get(doc, {}).get((component, model))
    return found.decisions if found and found.tokens == len(doc) else None


def background_spans(doc: Doc, model: str | None = None) -> list[Decision]:
    """The spans that first learners gave to background classes: that of one model, or all."""
    return [
        span
        for found in _current(doc)
        if found.training is not None and model in (None, found.training)
        for span in found.decisions.spans
        if span.label and is_background(span.label)
    ]


def reasons(doc: Doc) -> dict[tuple[int, int, str], str]:
    """Why each span of a tagged Doc has its label, by its tokens and that label.

    Spans of the background are included. Those of other packages' components are not.
    """
    return {
        (span.start, span.end, span.label): span.reason or found.own_reason
        for found in reversed(_current(doc))  # later components tag around the earlier
        for span in found.decisions.spans
        if span.label
    }


def _current(doc: Doc) -> list[Remembered]:
    return [found for found in _remembered.get(doc, {}).values() if found.tokens == len(doc)]


def _by_words(spans: Sequence[Decision], places: list[int]) -> list[Decision]:
    return [
        Decision(bisect_left(places, it.start), bisect_left(places, it.end), *it[2:])
        for it in spans
    ]


def by_tokens(spans: list[Decision], places: list[int]) -> list[Decision]:
    return [Decision(places[it.start], places[it.end - 1] + 1, *it[2:]) for it in spans]
