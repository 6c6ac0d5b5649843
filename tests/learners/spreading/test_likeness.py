import numpy as np
import pytest
from helpers import reviews
from helpers.repositories import ingest_texts

from spacy_conceptner.formats.answers import Answer, Answers
from spacy_conceptner.learners.spreading import vectors
from spacy_conceptner.learners.spreading.likeness import LabelPropagation
from spacy_conceptner.learners.spreading.names import UNTAGGED, CorpusNames
from spacy_conceptner.tools.review.page.cards import NameCards
from spacy_conceptner.tools.review.page.listing import Listing
from spacy_conceptner.tools.review.questions import Questions
from spacy_conceptner.tools.review.tagging import tag_names


@pytest.fixture(scope="module")
def names(tmp_path_factory):
    repository = ingest_texts(reviews.TEXTS, tmp_path_factory.mktemp("like") / "repository")
    return tag_names(reviews.tagger(reviews.TAGS), repository)


def moved(likeness, answers, name):
    """How much likelier the answers make it that the name is a band."""
    cell = likeness.names.rows[name], likeness.names.types.index("BAND")
    return likeness.beliefs(answers).labels[cell] - likeness.beliefs([]).labels[cell]


def test_an_answer_moves_like_names_more_than_others(names):
    likeness, answers = LabelPropagation(names), [Answer("Doobie Brothers", "BAND")]
    assert moved(likeness, answers, "Isley Brothers") > 2 * moved(likeness, answers, "Parklife")
    assert np.allclose(likeness.beliefs(answers).labels.sum(axis=1), 1)


def test_a_chat_models_answer_moves_them_less(names):
    person, model = (
        moved(
            LabelPropagation(names), [Answer("Doobie Brothers", "BAND", model=by)], "Isley Brothers"
        )
        for by in (None, "small")
    )
    assert 0 < model < 0.5 * person


def test_a_teachers_vectors_liken_names_that_share_no_word(names):
    states = np.zeros((len(names), 1))
    states[[names.rows["Doobie Brothers"], names.rows["Parklife"]]] = 1
    answers = [Answer("Doobie Brothers", "BAND")]
    plain, taught = (moved(LabelPropagation(names, s), answers, "Parklife") for s in (None, states))
    assert taught > plain + 0.05


def test_answers_about_other_texts_and_types_are_passed_over(names):
    assert (
        moved(LabelPropagation(names), [Answer("ABBA", "BAND"), Answer("Muse", "FILM")], "Blur")
        == 0
    )


def likeness_of(texts, tags, folder):
    repository = ingest_texts([*reviews.TEXTS, *texts], folder / "repository")
    return LabelPropagation(
        tag_names(reviews.tagger(reviews.TAGS | tags), repository), by_tag=False
    )


def test_other_spellings_follow_unless_they_are_ordinary_words(tmp_path):
    texts = ["We like AC/DC and Doors.", "Fans adore acdc!", "Fans adore doors!"]
    tags = dict.fromkeys(["AC/DC", "Doors", "acdc", "doors"], "ALBUM")
    likeness = likeness_of(texts, tags, tmp_path)
    answers = [Answer("AC/DC", "BAND"), Answer("Doors", "BAND")]
    assert moved(likeness, answers, "acdc") > moved(likeness, answers, "doors") + 0.4


def test_the_items_of_a_list_follow_each_other(tmp_path):
    texts = ["We saw Yes, Rush (1974), Wire, Toto and Kiss with Abba.", "Then came Devo, Inxs."]
    tags = dict.fromkeys(["Yes", "Rush", "Wire", "Toto", "Kiss", "Abba", "Devo", "Inxs"], "ALBUM")
    names = likeness_of(texts, tags, tmp_path).names
    listed = [names.names[row] for row in vectors.lists(names).nonzero()[0]]
    assert listed == ["Yes", "Rush", "Wire", "Toto", "Kiss"]


def test_the_label_of_a_much_longer_name_says_little_of_the_one_asked_about(names):
    near, far = (
        moved(
            LabelPropagation(names), [Answer("Doobie Brothers", "BAND", mended)], "Isley Brothers"
        )
        for mended in ("The Doobie Brothers", f"Doobie Brothers {'and Friends ' * 5}")
    )
    assert 0 < far < near / 2


def test_a_name_that_is_seldom_tagged_is_listed_with_just_those_mentions(names):
    first, *rest = names.text.find("Muse")
    spans = [(*first, "BAND"), *((*span, UNTAGGED) for span in rest)]
    seldom = CorpusNames(names.text, ["BAND"], spans)
    listing = Listing(NameCards(Questions(seldom, LabelPropagation(seldom))))
    for answers, mentions in ([], 1), ([Answer("Muse", "BAND")], 12):
        (row,) = listing.select(Answers(answers), "BAND", "", "name", 10)["rows"]
        assert row["mentions"] == mentions
