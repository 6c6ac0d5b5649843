import pytest
from helpers import reviews
from helpers.repositories import ingest_texts

from spacy_conceptner.formats.answers import Answer, Answers, Sentence
from spacy_conceptner.tools.review.tagging import questions_about


@pytest.fixture(scope="module")
def questions(tmp_path_factory):
    folder = tmp_path_factory.mktemp("questions") / "repository"
    repository = ingest_texts(reviews.TEXTS + reviews.TWO_SENSES, folder)
    return questions_about(reviews.with_senses(reviews.tagger(reviews.TAGS)), repository)


def names(questions, answers, **options):
    return [each.name for each in questions.ranked(Answers(answers), False, set(), **options)]


def test_changed_names_come_first_unless_they_are_answered(questions):
    found = names(questions, [Answer("Blur", "BAND")], changed=["Blur", "Pulp", "Parklife"])
    assert found[:2] == ["Pulp", "Parklife"]
    assert len(found) == len(set(found))


def test_a_rejection_is_asked_again_only_if_a_new_type_may_fit(questions):
    rejected = [Answer(name, None, types=("BAND",)) for name in ("Muse", "Parklife")]
    found = names(questions, rejected)
    assert found[0] == "Parklife" and "Muse" not in found
    again = Answer("Parklife", None, types=("ALBUM", "BAND"))
    assert "Parklife" not in names(questions, [*rejected, again])


def test_a_name_with_two_senses_has_a_question_for_each(questions):
    senses = questions.senses("Harvey")
    assert [(sense.label, sense.mentions) for sense in senses] == [(None, 4), ("BAND", 2)]
    assert questions.senses("Muse") == []
    sentence = Sentence("", "Harvey", " played.")
    assert "Harvey" in names(questions, [Answer("Harvey", "BAND", sentence=sentence)])
    by_sense = Answer("Harvey", "BAND", sentence=sentence, seen=(sentence,))
    assert "Harvey" not in names(questions, [by_sense])
