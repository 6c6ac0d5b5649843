"""Users' own types in small collections: related ones, odd names, and types with no names."""

import re
import warnings
from pathlib import Path

import pytest
from helpers import PARSER, toy

import spacy_conceptner
from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.learners.training.advice import format_advice

pytestmark = pytest.mark.filterwarnings("ignore:These seeds never occur")

# A sentence a line, model-written and model-labelled. All its names are made up.
LINES = (Path(__file__).parent / "dozen.txt").read_text("utf-8").splitlines()
MARKED = re.compile(r"\[(.+?)\|(\w+)\]")
TEXTS = [MARKED.sub(r"\1", line) for line in LINES]
SEEDS = {
    "SHIP": ["ship", "vessel"],
    "TOWN": ["town", "village"],
    "COUNTRY": ["country"],
    "RIVER": ["river"],
    "SINGER": ["singer"],
    "CHEMIST": ["chemist"],
    "BAND": ["band"],
    "ALBUM": ["album"],
    "AWARD": ["award", "prize"],
    "PROGRAM": ["program", "software"],
    "AIRCRAFT": ["aircraft"],
    "DRUG": {"concepts": ["drug"], "lowercase": True},
}


def train(texts, seeds, parser="none"):
    return spacy_conceptner.train(texts, seeds, parser=parser, workers=1)


@pytest.fixture(scope="module", params=["none", PARSER])
def dozen(request):
    return train(TEXTS, SEEDS, request.param)


def test_a_dozen_types_from_five_hundred_words(dozen):
    gold = {(i, *pair) for i, line in enumerate(LINES) for pair in MARKED.findall(line)}
    found = {(i, *pair) for i, doc in enumerate(dozen.pipe(TEXTS)) for pair in toy.entities(doc)}
    assert 2 * len(gold & found) / (len(gold) + len(found)) > 0.75
    assert {label for _, _, label in gold & found} == set(SEEDS)


@pytest.mark.parametrize(
    ("name", "label"),
    [("Salt of the Night", "ALBUM"), ("easyPlot", "PROGRAM"), ("Plot.js", "PROGRAM")],
)
def test_an_odd_name_that_training_found_is_tagged_whole_in_new_text(dozen, name, label):
    assert toy.entities(dozen(f"We like {name} a lot.")) == [(name, label)]


def test_a_lower_case_type_leaves_ordinary_nouns_alone(dozen):
    text = "Patients took zelomycin with water, and the price of the drug fell."
    assert toy.entities(dozen(text)) == [("zelomycin", "DRUG")]


def test_context_overrules_a_names_usual_type(dozen):
    text = "The ship Glasswork sailed at dawn. Critics praised the album Glasswork."
    assert toy.entities(dozen(text)) == [("Glasswork", "SHIP"), ("Glasswork", "ALBUM")]


def test_the_more_specific_type_gets_its_names():
    texts = [*toy.texts(60), *(text for text in TEXTS if "chemist" in text or "countr" in text)]
    nlp = train(texts, toy.SEEDS | {"CHEMIST": ["chemist"], "COUNTRY": ["country"]})
    text = "Yusuf Kandel wrote of Askaria. The mayor of Whithby opened a bridge."
    assert toy.entities(nlp(text)) == [
        ("Yusuf Kandel", "CHEMIST"),
        ("Askaria", "COUNTRY"),
        ("Whithby", "LOC"),
    ]


def test_a_name_with_a_digit_is_what_the_noun_after_it_says():
    texts = [f"The army sent {name} bombers to the coast." for name in ("B-52", "Tu-95", "Su-24")]
    nlp = train(toy.texts(60) + texts, toy.SEEDS | {"AIRCRAFT": ["bomber"]})
    (name,) = spacy_conceptner.explain(nlp, "They saw two Xy-7 stealth bombers.")["names"]
    assert (name["text"], name["label"]) == ("Xy-7", "AIRCRAFT")
    assert name["rule"]["rule"] == "Designates(bomber) -> AIRCRAFT"
    assert nlp.get_pipe("concept_rules").model.rules.match(["Designates(firm)"]) is None
    assert "--teacher default" in format_advice(nlp.meta["conceptner"], "en", "model", None)


def test_a_type_with_no_names_draws_a_warning_and_the_others_are_trained():
    with pytest.warns(ConceptnerWarning, match="No name of the type COMET .*teacher=.*trained"):
        nlp = train(toy.texts(), toy.SEEDS | {"COMET": ["comet"]})
    assert toy.entities(nlp(toy.UNSEEN)) == toy.UNSEEN_NAMES


def test_no_names_of_any_type_is_an_error():
    with pytest.raises(ConceptnerError, match="No name of the type COMET, OPERA"):
        train(toy.texts(20), {"COMET": ["comet"], "OPERA": ["opera"]})


def test_a_heading_around_a_frequent_name_is_no_name_of_its_own():
    texts = [f"We ran Zolim, a program, on day {n}." for n in range(20)]
    nlp = train(toy.texts(60) + texts, toy.SEEDS | {"PROGRAM": ["program"]})
    assert toy.entities(nlp("We ran Zolim Samples on it.")) == [("Zolim", "PROGRAM")]
    two_names = toy.entities(nlp("We ran Zolim Whithby on it.", disable=["concept_rules"]))
    assert [text for text, _ in two_names] == ["Zolim", "Whithby"]


@pytest.mark.filterwarnings("error")
def test_part_numbers_are_found_by_a_noun_that_only_stands_before_them():
    numbers = ["QD-1180", "72C4410", "551-0042-Z", "208-9917-F", "64-K-3300"]
    texts = [f"The gasket {number} leaked on the first day." for number in numbers]
    nlp = train(toy.texts() + texts, toy.SEEDS | {"PART": ["gasket"]})
    assert [toy.entities(doc) for doc in nlp.pipe(texts)] == [[(n, "PART")] for n in numbers]


def test_names_given_as_nouns_draw_a_short_warning_that_says_where_they_belong():
    towns = ["Whithby", *(f"Port{number}" for number in range(3000))]
    with pytest.warns(ConceptnerWarning) as caught:
        train([*toy.texts(), "We left Whithby.", "We saw Whithby."], toy.SEEDS | {"TOWN": towns})
    (message,) = [str(w.message) for w in caught if "never occur" in str(w.message)]
    assert "2,991 more" in message and "`TOWN: {names: [Whithby, ...]}`" in message
    assert len(message) < 400


def test_a_noun_that_heads_names_draws_no_warning():
    texts = [f"He joined the {name} Department in May." for name in ("Zorv", "Quib", "Blen") * 3]
    with warnings.catch_warnings(action="error"):
        nlp = train(toy.texts(60) + texts, toy.SEEDS | {"AGENCY": ["department"]})
    assert toy.entities(nlp(texts[0])) == [("Zorv Department", "AGENCY")]


@pytest.mark.parametrize("noun", ["department", "tribunal", "city council"])
def test_a_common_noun_with_a_capital_is_not_taken_for_a_name(noun):
    texts = [f"He wrote to the {noun.title()} in {month}." for month in ("May", "June", "July")]
    with pytest.warns(ConceptnerWarning) as caught:
        train(toy.texts(60) + texts, toy.SEEDS | {"ORG": [*toy.SEEDS["ORG"], noun, "zorv"]})
    (message,) = (str(warning.message) for warning in caught)
    assert "never occur" in message and "names" not in message
