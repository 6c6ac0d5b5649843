"""What `train --answers` learns."""

import csv

import pytest
import spacy
from helpers import toy
from helpers.repositories import ingest_texts

import spacy_conceptner
from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.answers import Answer, AnswersFile, Grouping, Sentence, Undo
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.learners.training.answered import with_answers

# The contexts of persons, though an answer will say that these are firms.
WORKS = [f"{name} Zorg" for name in ("Abel", "Bryn", "Cato", "Dara", "Egon", "Fitz")]
TEXTS = [
    *toy.texts(120),
    toy.UNSEEN,
    *(f"{name} laughed and went home." for name in WORKS),
    "Tourists visited Pimlo by the sea. Many farmers live in Pimlo by the sea.",
    "Today Orlan married a nurse. Then Orlan smiled at the crowd.",
]
ANSWERS = [
    Answer("Quoxley", None),
    Answer("Whithby", "PER"),
    Answer("Whithby", "ORG", model="small"),
    Answer("Pimlo", "LOC", mended="Pimlo by the sea"),
    Answer("Orlan", "PER"),
    Answer("Orlan", "ORG", sentence=Sentence("Today ", "Orlan", " married a nurse.")),
    Answer("Yarrowby", "LOC"),
    *(Answer(name, "ORG") for name in WORKS[:-1]),
]


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    return ingest_texts(TEXTS, tmp_path_factory.mktemp("answered") / "repository").folder


def train(repository, answers, folder):
    AnswersFile(path := folder / "answers.jsonl").append(answers)
    return spacy_conceptner.train(
        repository, toy.SEEDS, answers=path, output=folder / "model", workers=1
    )


@pytest.fixture(scope="module")
def nlp(repository, tmp_path_factory):
    train(repository, ANSWERS, folder := tmp_path_factory.mktemp("trained"))
    return spacy.load(folder / "model")


@pytest.mark.parametrize(
    "text, names",
    [
        (toy.UNSEEN, [("Whithby", "PER"), ("Jexcor", "ORG")]),
        (TEXTS[-2], [("Pimlo by the sea", "LOC")] * 2),
        (TEXTS[-1], [("Orlan", "ORG"), ("Orlan", "PER")]),
        ("Yesterday Yarrowby smiled at the crowd.", [("Yarrowby", "LOC")]),
    ],
    ids=["retyped and rejected", "mended", "one sentence", "not in the corpus"],
)
def test_answered_names_are_kept(nlp, text, names):
    assert toy.entities(nlp(text)) == names


def test_like_names_follow(nlp, repository, tmp_path):
    text = f"{WORKS[-1]} laughed and went home."
    assert toy.entities(train(repository, [], tmp_path)(text)) == [(WORKS[-1], "PER")]
    assert toy.entities(nlp(text)) == [(WORKS[-1], "ORG")]


def test_rejecting_one_sense_of_a_name_leaves_its_other_mentions_tagged(repository, tmp_path):
    wedding = Sentence("Today ", "Orlan", " married a nurse.")
    nlp = train(repository, [Answer("Orlan", None, sentence=wedding, seen=(wedding,))], tmp_path)
    assert [(e.text, e.label_, e[0].nbor().text) for e in nlp(TEXTS[-1]).ents] == [
        ("Orlan", "PER", "smiled")
    ]


def test_answers_of_a_type_that_is_gone_are_reported(repository, tmp_path):
    with pytest.warns(ConceptnerWarning, match="no type SHIP, so 1 of the answers"):
        nlp = train(repository, [Answer("Quoxley", "SHIP")], tmp_path)
    assert toy.entities(nlp(toy.UNSEEN)) == toy.UNSEEN_NAMES


def test_a_rejection_holds_only_for_the_types_that_there_were(repository, tmp_path):
    rejected = [Answer(name, None, types=("PER", "ORG")) for name in ("Whithby", "Quoxley")]
    nlp = train(repository, rejected, tmp_path)
    assert toy.entities(nlp(toy.UNSEEN)) == [("Whithby", "LOC"), ("Jexcor", "ORG")]


def test_a_model_keeps_its_merges_until_the_file_takes_them_back(repository, tmp_path):
    def shared(**options):
        output = tmp_path / "names.csv"
        model = tmp_path / "model"
        spacy_conceptner.export(model, [toy.UNSEEN], output=output, format="names", **options)
        rows = csv.DictReader(output.read_text("utf-8-sig").splitlines())
        return {row["name"]: row["shared_name"] for row in rows}["Jexcor"]

    train(repository, [merge := Grouping("Jexcor", "Jexcor Group")], tmp_path)
    assert shared() == "Jexcor Group"
    AnswersFile(tmp_path / "answers.jsonl").append([Undo.of(merge)])
    assert shared(answers=tmp_path / "answers.jsonl") == "Jexcor"


def test_suggest_leaves_answered_names_out(repository, tmp_path):
    def doubted(answers):
        found = spacy_conceptner.suggest(repository, model=train(repository, answers, tmp_path))
        return {doubt["name"] for doubt in found["doubts"]}

    before = doubted([])
    assert before and doubted([Answer(name, None) for name in before]).isdisjoint(before)


def test_a_missing_file_is_explained(repository, tmp_path):
    with pytest.raises(ConceptnerError, match="There is no file"):
        spacy_conceptner.train(repository, toy.SEEDS, answers=tmp_path / "none.jsonl")


def test_only_a_persons_answers_on_whole_names_become_seeds():
    seeds = read_seeds({"PER": {"names": ["Ann", "Whithby", "Quoxley"]}, "LOC": ["city"]})
    answers = [*ANSWERS[:6], Answer("Ann", "LOC"), Answer("Rome", "LOC", model="small")]
    widened = with_answers(seeds, answers)
    assert widened["PER"].names == ("Whithby", "Orlan")
    assert widened["LOC"].names == ("Pimlo by the sea", "Ann")
    assert seeds["LOC"].names == ()


@pytest.mark.parametrize("method", ["tries", "niu"])
@pytest.mark.filterwarnings("ignore::spacy_conceptner.ConceptnerWarning")
def test_other_methods_keep_the_answers_too(repository, tmp_path, method):
    seeds = {"PER": {"names": WORKS[:2]}, "LOC": {"names": ["Pimlo"]}}
    AnswersFile(path := tmp_path / "answers.jsonl").append([Answer("Whithby", "PER")])
    nlp = spacy_conceptner.train(
        repository, toy.SEEDS if method == "niu" else seeds, answers=path, method=method, workers=1
    )
    assert ("Whithby", "PER") in toy.entities(nlp(toy.UNSEEN))


def test_a_listed_name_does_not_follow(repository, tmp_path):
    AnswersFile(path := tmp_path / "answers.jsonl").append([Answer(n, None) for n in WORKS[:-2]])
    seeds = toy.SEEDS | {"PER": {"concepts": toy.SEEDS["PER"], "names": [WORKS[-1].lower()]}}
    nlp = spacy_conceptner.train(repository, seeds, answers=path, workers=1)
    follower, listed = (toy.entities(nlp(f"{n} laughed and went home.")) for n in WORKS[-2:])
    assert (follower, listed) == ([], [(WORKS[-1], "PER")])
