import numpy as np
import pytest
from helpers import reviews
from helpers.repositories import ingest_texts

from spacy_conceptner.answers import Answer
from spacy_conceptner.reviewing.tagging import tag_names
from spacy_conceptner.spreading.likeness import Likeness


@pytest.fixture(scope="module")
def names(tmp_path_factory):
    repository = ingest_texts(reviews.TEXTS, tmp_path_factory.mktemp("like") / "repository")
    return tag_names(reviews.tagger(reviews.TAGS), repository)


def moved(likeness, answers, name):
    """How much likelier the answers make it that the name is a band."""
    cell = likeness.names.rows[name], likeness.names.types.index("BAND")
    return likeness.beliefs(answers).labels[cell] - likeness.beliefs([]).labels[cell]


def test_an_answer_moves_like_names_more_than_others(names):
    likeness, answers = Likeness(names), [Answer("Doobie Brothers", "BAND")]
    assert moved(likeness, answers, "Isley Brothers") > 2 * moved(likeness, answers, "Parklife")
    assert np.allclose(likeness.beliefs(answers).labels.sum(axis=1), 1)


def test_a_chat_models_answer_moves_them_less(names):
    person, model = (
        moved(Likeness(names), [Answer("Doobie Brothers", "BAND", model=by)], "Isley Brothers")
        for by in (None, "small")
    )
    assert 0 < model < 0.8 * person


def test_a_teachers_vectors_liken_names_that_share_no_word(names):
    states = np.zeros((len(names), 1))
    states[[names.rows["Doobie Brothers"], names.rows["Parklife"]]] = 1
    answers = [Answer("Doobie Brothers", "BAND")]
    plain, taught = (moved(Likeness(names, s), answers, "Parklife") for s in (None, states))
    assert taught > plain + 0.05


def test_answers_about_other_texts_and_types_are_passed_over(names):
    assert moved(Likeness(names), [Answer("ABBA", "BAND"), Answer("Muse", "FILM")], "Blur") == 0
