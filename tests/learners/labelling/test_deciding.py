"""The one function that decides labels: each step, and the reason that it gives."""

import pytest

from spacy_conceptner.learners.labelling.deciding import decide
from spacy_conceptner.learners.labelling.decision import Cause, Decision
from spacy_conceptner.learners.labelling.known_names import KnownName, KnownNames
from spacy_conceptner.learners.labelling.overrides import Corrections, Overrides
from spacy_conceptner.text.document import Document
from spacy_conceptner.text.lexicon import Lexicon

WORDS = Document(["We", "saw", "Muse", "and", "Blur", "Live"], [True] * 6)
PROPAGATED = Overrides(KnownNames([KnownName("Muse", "BAND", 0.8, source="answers to like names")]))


def decided(proposals, overrides, **options):
    return decide(WORDS, [Decision(*span) for span in proposals], overrides, Lexicon(), **options)


@pytest.mark.parametrize(("own", "final"), [(0.996, 0.996), (0.6, 0.8)])
def test_agreement_never_lowers_a_probability(own, final):
    (span,) = decided([(2, 3, "BAND", own)], PROPAGATED).spans
    assert (span.label, span.probability) == ("BAND", final)
    assert span.reason == '"Muse" is known from the answers to like names.'


def test_a_propagated_label_that_agrees_takes_no_name_below_the_threshold():
    assert [s[:4] for s in decided([(2, 3, "BAND", 0.996)], PROPAGATED, threshold=0.85).spans] == [
        (2, 3, "BAND", 0.996)
    ]


def test_one_that_disagrees_has_its_own_probability():
    result = decided([(2, 3, "ALBUM", 0.996)], PROPAGATED, threshold=0.85)
    assert result.spans == []
    assert [(span.label, span.cause) for span in result.dropped] == [
        ("ALBUM", Cause.OVERLAPS_KNOWN),
        ("BAND", Cause.BELOW_THRESHOLD),
    ]


def test_the_gazetteer_overrules_the_proofreader():
    corrections = Corrections({("Muse", "ALBUM"): "SONG", ("Blur", "ALBUM"): "BAND"})
    spans = decided(
        [(2, 3, "ALBUM"), (4, 5, "ALBUM")], Overrides(PROPAGATED.known, corrections)
    ).spans
    assert [(span.label, span.cause) for span in spans] == [
        ("BAND", Cause.KNOWN),
        ("BAND", Cause.CORRECTED),
    ]
    assert spans[1].reason == "The proofreader changed it from ALBUM."


def test_a_corrected_boundary_names_the_span_that_it_replaced():
    added = KnownNames([KnownName("Blur", "BAND")])
    result = decided(
        [(4, 6, "ALBUM")], Overrides(corrections=Corrections({("Blur Live", "ALBUM"): ""}, added))
    )
    assert [span.reason for span in result.spans + result.dropped] == [
        'The proofreader changed it from "Blur Live" (ALBUM).',
        "The proofreader saw no such name. The first learner had ALBUM.",
    ]


def test_only_a_final_span_of_the_background_blocks_a_name():
    background = [Decision(2, 3, "OTHER"), Decision(4, 5, "OTHER", final=True)]
    result = decided([(2, 3, "BAND"), (4, 6, "ALBUM")], Overrides(), background=background)
    assert [span[:3] for span in result.spans] == [(2, 3, "BAND")]
    assert [span.cause for span in result.dropped] == [Cause.REFUSED]


def test_no_span_crosses_a_sentence_boundary():
    result = decided([(2, 3, "BAND"), (4, 6, "ALBUM")], Overrides(), breaks={2, 5})
    assert [span[:3] for span in result.spans] == [(2, 3, "BAND")]
    assert [span.cause for span in result.dropped] == [Cause.CROSSES_SENTENCES]
