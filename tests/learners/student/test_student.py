"""The student's array code, and the student in the bundled model."""

import numpy as np
import pytest
import spacy
from helpers import toy

import spacy_conceptner
from spacy_conceptner.learners.hmm import word_table
from spacy_conceptner.learners.student.student import StudentReader
from spacy_conceptner.learners.student.train import start

TEXTS = [
    "Shares of Citigroup and Mastercard rose on Tuesday.",
    "",
    "the talks in nairobi were led by angela merkel",
    "Dalia Winter joined the firm in May. Winter will lead its office in Tromsø.",
    "Hello 🎉",
]


@pytest.fixture
def nlp():
    nlp = spacy.blank("en")
    nlp.add_pipe("bigram_hmm_ner", config={"spans_key": "names"})
    return nlp


def scored(doc):
    return toy.entities(doc), doc.spans["names"].attrs.get("scores", [])


def test_cached_and_tiled_outputs_are_those_of_the_plain_network():
    student = start.read_student(start.FILE).ready_for(["met", "Rome", "unused"])
    words = ["\n\n", *["We", "met", "Ann", "in", "Rome", ".", "She", "met", "us", "too", "."] * 90]
    numbers = np.array(list(map(words.index, words)))
    opens = np.array([True, True, *(word == "." for word in words[1:-1])])
    network, reader = student.network, StudentReader(student)
    plain = network.in_context(network.encode(student.pieces.inputs(words)), opens)
    for size in (4, len(words)):  # the second batch has known and new words
        outputs = reader.outputs(numbers[:size], lambda places: [words[i] for i in places])
    np.testing.assert_allclose(outputs, plain, atol=0.05)


def test_the_bundled_model_finds_a_surname_that_is_an_ordinary_word(nlp):
    found = toy.entities(nlp(TEXTS[3]))
    assert found == [("Dalia Winter", "PER"), ("Winter", "PER"), ("Tromsø", "LOC")]


def test_a_docs_scores_depend_on_neither_its_batch_nor_the_cache(nlp, monkeypatch):
    monkeypatch.setattr(word_table, "MAX_CACHED", 0)
    alone = [scored(nlp(text)) for text in TEXTS]
    for (names, scores), doc in zip(alone * 2, nlp.pipe(TEXTS * 2), strict=True):
        assert scored(doc) == (names, pytest.approx(scores, abs=1e-4))


def test_a_saved_student_scores_the_same(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    assert list(map(scored, spacy.load(tmp_path).pipe(TEXTS))) == list(map(scored, nlp.pipe(TEXTS)))


def test_explain_shows_the_students_share(nlp):
    name = spacy_conceptner.explain(nlp, TEXTS[0])["names"][0]
    assert (name["text"], name["label"]) == ("Citigroup", "ORG")
    assert sum(term["weight"] for term in name["evidence"] if term["source"] == "student") > 0
