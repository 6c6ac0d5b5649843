import pytest

from spacy_conceptner.learners.labelling.decision import Cause
from spacy_conceptner.learners.labelling.known_names import KnownName, KnownNames
from spacy_conceptner.learners.labelling.overrides import NO_LABEL, Corrections
from spacy_conceptner.learners.labelling.settled import SettledNames
from spacy_conceptner.text.document import Document

NAMES = KnownNames([KnownName("Spain", "LOC", exact=True), KnownName("Ann Lee", "PER", exact=True)])


def proposals(text, corrections=None):
    words = text.split()
    settled = SettledNames(NAMES, corrections or Corrections())
    return settled.proposals(Document(words, [True] * len(words)))


@pytest.mark.parametrize(
    ("text", "spans"),
    [
        ("We left Spain .", [(2, 3, "LOC")]),
        ("In Spain it rains .", [(1, 2, "LOC")]),
        ("at the Bank of Spain today", []),
        ("we flew Spain Air today", []),
    ],
)
def test_a_name_near_another_capital_is_left_to_the_hmm(text, spans):
    assert [span[:3] for span in proposals(text)] == spans


def test_a_settled_name_keeps_the_reason_of_its_correction():
    changed = {("Spain", "ORG"): "LOC", ("Ann", "PER"): NO_LABEL}
    corrections = Corrections(changed, KnownNames([KnownName("Ann Lee", "PER")]))
    found = proposals("so Ann Lee went off to Spain", corrections)
    assert [span.cause for span in found] == [Cause.CORRECTED] * 2
    assert [span.correction.was for span in found] == [[("Ann", "PER")], [("Spain", "ORG")]]
