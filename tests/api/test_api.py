"""The ten functions. The commands' tests cover what the two have in common."""

import inspect
import json
import pickle
import zipfile
from html import unescape

import pytest
import spacy
import yaml
from helpers import PARSER, toy

import spacy_conceptner as sc
from spacy_conceptner.api.repositories import parser_name
from spacy_conceptner.cli import app

COMMANDS = {command.callback.__name__: command.callback for command in app.registered_commands}
# Parameters of the commands whose names are not their flags'.
RENAMED = {"renamed": "map"}
SPANS = [
    {"start": toy.UNSEEN.index(name), "end": toy.UNSEEN.index(name) + len(name), "label": label}
    for name, label in toy.UNSEEN_NAMES
]


@pytest.mark.parametrize("name", COMMANDS)
def test_a_function_takes_its_commands_options_with_their_defaults(name):
    assert name in dir(sc)
    taken = inspect.signature(getattr(sc, name)).parameters
    for option in inspect.signature(COMMANDS[name]).parameters.values():
        if option.name == "as_json" or (name, option.name) == ("explain", "model"):
            continue
        keyword = taken[RENAMED.get(option.name, option.name)]
        assert option.name == "output" or keyword.default == option.default


def test_from_texts_to_a_wheel_with_a_loaded_pipeline(tmp_path):
    repository, gold = tmp_path / "repository", tmp_path / "gold.jsonl"
    held = sc.ingest(toy.texts(), str(repository), parser="none", workers=1)
    assert (held["documents"], held["parser"]) == (240, "none")
    nlp = sc.train(repository, toy.SEEDS, workers=1, output=tmp_path / "model")
    tagged = [{"id": 1, "text": toy.UNSEEN, "spans": SPANS}]
    assert sc.tag(nlp, [toy.UNSEEN]) == sc.tag(tmp_path / "model", iter([toy.UNSEEN])) == tagged
    assert sc.tag(nlp, [toy.UNSEEN], output=gold) == 1
    assert sc.evaluate(nlp, gold, labels=["PER", "LOC"])["f"] == 100
    assert sc.evaluate(nlp, gold, map={"LOC": "GPE"})["unscored"] == {"GPE": 1}

    found = sc.search(repository, "mayor", limit=2)
    assert found["total"] > 2
    assert [hit["match"].lower() for hit in found["sentences"]] == ["mayor", "mayor"]
    advice = sc.suggest(repository, model=nlp, workers=1, output=tmp_path / "better.yml")
    assert advice["seeds_file"] == (tmp_path / "better.yml").read_text("utf-8")
    assert set(toy.SEEDS) <= set(yaml.safe_load(advice["seeds_file"]))

    assert sc.export(nlp, [toy.UNSEEN], output=tmp_path / "out.conll")["format"] == "conll"
    assert "B-LOC" in (tmp_path / "out.conll").read_text("utf-8")
    with zipfile.ZipFile(sc.package(nlp, tmp_path / "wheels", name="toy", gold=gold)) as wheel:
        assert "| all | 100.0 |" in wheel.read("en_toy-0.1.0.dist-info/METADATA").decode()


def test_enable_leaves_a_loaded_pipeline_as_it_was(order_nlp):
    found = sc.explain(order_nlp, toy.UNSEEN, enable=["bigram_hmm_ner"])
    assert {name["component"] for name in found["names"]} == {"bigram_hmm_ner"}
    with pytest.raises(sc.ConceptnerError, match="Item 2"):
        sc.tag(order_nlp, ["A text.", 7], enable="bigram_hmm_ner")
    assert order_nlp.pipe_names == ["concept_rules", "bigram_hmm_ner"]


def test_an_explanation_is_a_dict_that_shows_itself(order_nlp):
    found = sc.explain(nlp=order_nlp, text=toy.UNSEEN)
    plain = json.loads(json.dumps(found))
    assert found == plain == pickle.loads(pickle.dumps(found))
    assert repr(found) == repr(plain)
    assert yaml.safe_load(yaml.safe_dump(found)) == yaml.safe_load(yaml.dump(found)) == plain
    found["names"][0]["text"] = "<b>Ann</b>"
    assert "&lt;b&gt;Ann&lt;/b&gt;: " in found._repr_html_()


def test_a_report_shows_itself_in_a_frame(order_nlp):
    report = sc.report(order_nlp, toy.texts(), workers=1)
    shown = report._repr_html_()
    assert report.path is None
    assert "Possess(mayor)" in report.html
    assert shown.count("<") == 2
    assert report.html[-1000:] in unescape(shown)


def test_a_loaded_pipeline_serves_as_the_parser(parser, parsed_nlp, tmp_path):
    assert sc.ingest([toy.UNSEEN], tmp_path / "a", parser=parser, workers=1)["parser"] == PARSER
    unsaved = spacy.util.load_model_from_config(parsed_nlp.config).from_bytes(parsed_nlp.to_bytes())
    assert "Whithby" in sc.report(unsaved, [toy.UNSEEN], workers=1).html
    with pytest.raises(sc.ConceptnerError, match="Save it with to_disk"):
        sc.ingest([toy.UNSEEN], tmp_path / "b", parser=unsaved)
    # A folder may share its name with an installed distribution, as a clone of this project does.
    folder = tmp_path / "spacy-conceptner" / "model"
    folder.parent.mkdir()
    unsaved.to_disk(folder)
    assert parser_name(spacy.load(folder)) == str(folder)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda nlp: sc.tag(None, ["A text."]), "The model is of type NoneType"),
        (lambda nlp: sc.tag(nlp, ["A text."], enable=["ner"]), "The pipeline has no ner"),
        (lambda nlp: sc.evaluate(nlp, ["A text."]), "no record has spans"),
        (lambda nlp: sc.evaluate(nlp, 3), "`gold` is of type int"),
        (lambda nlp: sc.evaluate(nlp, "gold.conll", map="GPE=LOC"), "Give a dict"),
        (lambda nlp: sc.suggest(["A text."], top=0), "`top` is 0"),
        (lambda nlp: sc.ingest(["A text."], None), "`output` is of type NoneType"),
    ],
)
def test_wrong_arguments(order_nlp, call, message):
    with pytest.raises(sc.ConceptnerError, match=message):
        call(order_nlp)
