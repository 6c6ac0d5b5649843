"""Types such as ships, which have few names beside the background's thousands."""

import numpy as np
import pytest
from helpers import toy
from helpers.mentions import LEXICON
from helpers.repositories import ingest_texts

import spacy_conceptner
from spacy_conceptner.features.spelling import spelling
from spacy_conceptner.labelling.decision_list import DecisionList, Rule
from spacy_conceptner.labelling.train.background import narrow_types
from spacy_conceptner.labelling.train.regression import (
    BALANCE,
    UNLABELLED,
    Regression,
    logistic_regression,
)
from spacy_conceptner.labelling.train.views import binary_view
from spacy_conceptner.methods.concept.train import learning as concept
from spacy_conceptner.methods.concept.train.cotraining import cotrain
from spacy_conceptner.methods.concept.train.name_table import NameTable
from spacy_conceptner.methods.concept.train.rule_votes import label_by_rules
from spacy_conceptner.seeds.reading import read_seeds
from spacy_conceptner.training.summary import format_summary


def test_which_types_are_narrow():
    drugs = {"concepts": ["drug"], "lowercase": True}
    seeds = {"SHIP": ["ship"], "LOC": ["city", "port"], "DRUG": drugs, "OTHER": ["war"]}
    assert narrow_types(read_seeds(seeds)) == ["SHIP"]


def test_a_tiny_class_is_fitted_as_an_exact_solver_fits_it():
    rng = np.random.default_rng(0)
    labels = np.array([0, 1] * 10_000 + [2] * 5)
    rows = [[f"any {n}" for n in rng.choice(300, 10, replace=False)] for _ in labels]
    view = binary_view([*row, f"own {label}"] for row, label in zip(rows, labels, strict=True))
    weights = np.bincount(labels)[labels] ** -BALANCE
    exact = logistic_regression(0.3, solver="lbfgs").fit(
        view.matrix, labels, weights / weights.mean()
    )
    regression = Regression(view, 3, 0.3)
    regression.fit(labels)
    assert np.abs(regression.weights.matrix - exact.coef_.T).max() < 0.5


@pytest.mark.parametrize(("narrow", "label"), [([0], 0), ([], UNLABELLED)])
def test_what_a_name_is_said_to_be_outvotes_the_learned_rules(narrow, label):
    rules = [Rule(("IsA(ship)",), "SHIP", 1, 0), Rule(("Has_Predicate(leave)",), "PER", 0.6, 9)]
    relations = [(0, ["IsA(ship)"], 1), (0, ["Has_Predicate(leave)"], 4)]
    table = NameTable(["Mary Rose"], np.array([2]), relations, binary_view([[]]))
    assert label_by_rules(table, ["SHIP", "PER"], DecisionList(rules), narrow) == [label]


def test_a_narrow_type_is_not_widened(tmp_path):
    uses = {
        ("ship", "vessel", "lorry"): "sailed docked moored drifted leaked capsized rolled turned",
        ("city", "town", "hamlet"): "flooded sprawled burned bustled expanded faded emptied voted",
    }
    texts = [
        f"The {noun} has {verb}." for nouns, verbs in uses.items() for noun in nouns
        for verb in verbs.split()
    ]  # fmt: skip
    seeds = read_seeds({"SHIP": ["ship", "vessel"], "LOC": ["city", "town"]})
    rules = concept.learn(ingest_texts(texts, tmp_path / "repository"), seeds).rules
    assert rules.match(["IsA(hamlet)"]).label == "LOC"
    assert rules.match(["IsA(lorry)"]) is None


@pytest.fixture(scope="module")
def bombers():
    texts = [f"The army sent {name} bombers to the coast." for name in ("B-52", "Tu-95", "Su-24")]
    seeds = toy.SEEDS | {"AIRCRAFT": ["bomber"]}
    return spacy_conceptner.train(toy.texts(60) + texts, seeds, parser="none", workers=1)


def test_a_name_with_a_digit_is_what_the_noun_after_it_says(bombers):
    (name,) = spacy_conceptner.explain(bombers, "They saw two Xy-7 stealth bombers.")["names"]
    assert (name["text"], name["label"]) == ("Xy-7", "AIRCRAFT")
    assert name["rule"]["rule"] == "Designates(bomber) -> AIRCRAFT"


def test_a_broad_type_has_no_such_rule(bombers):
    assert bombers.get_pipe("concept_rules").model.rules.match(["Designates(firm)"]) is None


def test_the_summary_says_which_type_has_few_names(bombers):
    paragraphs = format_summary(bombers.meta["conceptner"]).split("\n\n")
    assert [p.split(":")[0] for p in paragraphs if "That is few" in p] == ["AIRCRAFT"]


def test_frequent_names_are_taken_on_their_contexts_alone(monkeypatch):
    classes = ["SHIP", "PER"]
    ships, people = [f"Ship{c}" for c in "abcd"], [f"Ann {c}{d}" for c in "ABCD" for d in "abcde"]
    names = [*ships, *people, "Ann Marie"]  # spelled as a person, used as a ship
    uses = [["Left(aboard)"]] * len(ships) + [["Right(said)"]] * len(people) + [["Left(aboard)"]]
    relations = [(row, [f"IsA({classes[row >= 4]})"], 9) for row in range(len(names) - 1)]
    table = NameTable(names, np.full(len(names), 10), relations, binary_view(uses))
    rules = DecisionList(Rule((f"IsA({label})",), label, 1, 0) for label in classes)

    def lean(narrow):
        classifier = cotrain(table, "names", classes, rules, LEXICON, {}, narrow, None)
        return np.subtract(*classifier.spelling.total(spelling("Ann Marie", LEXICON)))

    assert lean([0]) > lean([]) + 0.3
