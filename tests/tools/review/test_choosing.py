"""Which sentences are asked for, and which names are asked about again."""

from itertools import islice

import pytest
from helpers import reviews
from helpers.repositories import ingest_texts

import spacy_conceptner
from spacy_conceptner.formats.answers import Answers, LabelledSentence
from spacy_conceptner.tools.review.choosing import SentenceChooser
from spacy_conceptner.tools.review.sentences import Sentences
from spacy_conceptner.tools.review.tagging import questions_about

SHIPS = ["Endeavour", "Beagle", "Bounty"]
TAGS = {"Muse": "BAND", "Dr. Feelgood": "BAND"} | dict.fromkeys(SHIPS, "SHIP")
TEXTS = [
    *(f"It rained for {n} days. The crowd saw Muse play {n} songs." for n in range(300)),
    *(f"They sailed on the {ship} to the south." for ship in SHIPS),
]


def questions(texts, folder, tags=TAGS):
    return questions_about(reviews.tagger(tags), ingest_texts(texts, folder / "repository"))


@pytest.fixture(scope="module")
def chooser(tmp_path_factory):
    return SentenceChooser(questions(TEXTS, tmp_path_factory.mktemp("choosing")))


def test_a_rare_type_gets_its_examples_and_a_frequent_name_only_a_few(chooser):
    first = [question.text for question in islice(chooser.ranked(Answers(), set()), 10)]
    assert "Muse" in first[0]
    assert set(TEXTS[-3:]) <= set(first)


def test_it_goes_on_from_the_labelled_sentences(chooser):
    muse = [q for q in chooser.ranked(Answers(), set()) if "Muse" in q.text][:6]
    answers = Answers(LabelledSentence(q.text, tuple(q.spans)) for q in muse)
    ranked = [question.text for question in chooser.ranked(answers, {TEXTS[-1]})]
    assert set(ranked[:2]) == set(TEXTS[-3:-1])
    assert len(ranked) == len(set(ranked)) == 603 - 6 - 1


def test_sentences_end_at_full_stops_and_line_breaks_but_not_inside_names(tmp_path):
    text = 'He said "Go." We saw Dr. Feelgood at example.com. then left!\n\nMuse\n\n' + "la " * 300
    sentences = Sentences(questions([text], tmp_path).names)
    found = [sentences.question(number) for number in range(len(sentences))]
    assert [question.text for question in found[:3]] == [
        'He said "Go."',
        "We saw Dr. Feelgood at example.com. then left!",
        "Muse",
    ]
    assert found[1].spans == [(7, 19, "BAND")]
    assert [len(question.text.split()) for question in found[3:]] == [100] * 3


@pytest.mark.parametrize("confirms", [False, True])
def test_an_answer_that_contradicts_similar_names_is_asked_for_again(tmp_path, confirms):
    bands = [f"{a}{b} Brothers" for a in ("Al", "Bo", "Ca", "Du", "Ez") for b in ("ba", "ko", "mi")]
    others = {f"Item{n}": f"TYPE{n % 6}" for n in range(12)}
    texts = [f"On day {n} we saw {band} play live." for band in bands for n in range(6)]
    texts += [f"They bought {name} cheaply." for name in others]
    repository = ingest_texts(texts, tmp_path / "repository").folder
    asked = []

    def ask(question):
        asked.append(name := question["name"])
        slips = name == bands[0] and (confirms or asked.count(name) == 1)
        return {"label": "TYPE0" if slips else others.get(name, "BAND")}

    nlp = reviews.tagger(dict.fromkeys(bands, "BAND") | others)
    spacy_conceptner.review(nlp, repository, answers=tmp_path / "answers.jsonl", ask=ask)
    assert {name: asked.count(name) for name in asked if asked.count(name) > 1} == {bands[0]: 2}
