"""Known names in a spaCy Doc."""

from bisect import bisect_left

from spacy.tokens import Doc

from spacy_conceptner.learners.hmm.stretches import Doubts
from spacy_conceptner.learners.labelling.known_names import KnownName, KnownNames, Match
from spacy_conceptner.learners.labelling.labeller import Label
from spacy_conceptner.learners.labelling.settling import settle
from spacy_conceptner.text.document import Document, Entity, from_doc, sentence_starts
from spacy_conceptner.text.lexicon import Lexicon


def matches_in(doc: Doc, document: Document, places: list[int], known: KnownNames) -> list[Match]:
    """The known names in the Doc's `document`, except any that cross a sentence boundary."""
    matches = known.find(document.words, document.spaces)
    if all(end - start == 1 for start, end, _ in matches):
        return matches
    starts = set(sentence_starts(doc)) - {0}
    if not starts:
        return matches
    return [
        m for m in matches if starts.isdisjoint(range(places[m.start] + 1, places[m.end - 1] + 1))
    ]


def known_at(doc: Doc, known: KnownNames) -> dict[tuple[int, int, str], KnownName]:
    """The Doc's known names by start, end and label, whether they stand or not."""
    if not known:
        return {}
    document, places = from_doc(doc, parsed=False)
    return {
        (places[start], places[end - 1] + 1, name.label): name
        for start, end, name in matches_in(doc, document, places, known)
    }


def with_known(
    doc: Doc, known: KnownNames, entities: list[Entity], doubts: Doubts, lexicon: Lexicon
) -> list[Entity]:
    """The HMM's entities, with the known names that stand in the place of their rivals.

    `doubts` are the first learner's names of the background, which may hold a known name.
    """
    document, places = from_doc(doc, parsed=False)
    if not (matches := matches_in(doc, document, places, known)):
        return entities
    found: list = [*map(Label._make, doubts), *entities]
    if len(places) < len(doc):
        found = [
            Label(bisect_left(places, start), bisect_left(places, end), label)
            for start, end, label, *_ in found
        ]
    standing, beaten = settle(document, matches, found, lexicon)
    kept = [entity for number, entity in enumerate(entities, len(doubts)) if number not in beaten]
    kept += [
        Entity(places[start], places[end - 1] + 1, name.label, name.sure)
        for start, end, name in standing
    ]
    return sorted(kept)
