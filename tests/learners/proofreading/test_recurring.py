"""What examples say about other mentions of their names."""

from spacy_conceptner.learners.labelling.labeller import Label
from spacy_conceptner.learners.network.layers import FIRST, LAST, ONLY
from spacy_conceptner.learners.proofreading.train.recurring import recurring_names
from spacy_conceptner.text.document import Document


def document(text):
    return Document(text.split(), [True] * len(text.split()))


def test_a_name_counts_for_its_label_and_a_word_that_is_mostly_unlabelled_against():
    examples = document("Pink Floyd rock , rock on , rock it")
    labels = [Label(0, 2, "BAND"), Label(2, 3, "GENRE")]
    text = document("PINK FLOYD and rock")
    places, classes = recurring_names(examples, labels, text, ["BAND", "GENRE"])
    assert places[0, FIRST] > 1 and places[1, LAST] > 1 and places[3, ONLY] < -1
    assert (classes > 0).tolist() == [[True, False], [True, False], [False, False], [False, True]]
    assert not places[2].any()
