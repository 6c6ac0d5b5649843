import json
import re

import pytest
from helpers import toy
from helpers.in_process import run_here
from helpers.repositories import ingest_texts

import spacy_conceptner
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.learners.methods.registry import find_method
from spacy_conceptner.tools.suggestion import Advice, format_seeds, suggest
from spacy_conceptner.tools.suggestion.concepts import Concept
from spacy_conceptner.tools.suggestion.corrections import Doubt, undecided

FEW = {"PER": ["he", "she", "man"], "LOC": ["city", "town"], "ORG": ["company", "bank"]}
QUOLLS = [f"{first} Quoll" for first in ("Abb", "Eck", "Iss", "Ott", "Umm", "Yew")]
# A place that ends in a seed of ORG, and a family of names that stand where any name could.
ODD = [
    *(t.format(x="Zorn Bank", time=time) for t in toy.SHARED["LOC"] for time in toy.TIMES),
    *(f"There were {n} or so, and {name} too." for name in QUOLLS for n in range(9)),
]


@pytest.fixture(scope="module")
def odd(tmp_path_factory):
    return ingest_texts(toy.texts() + ODD, tmp_path_factory.mktemp("odd") / "repository")


@pytest.fixture(scope="module")
def advice(odd):
    return suggest(odd, read_seeds(FEW), None, top=1)


def written(seeds, advice, folder, method="concept", accept=False):
    text = format_seeds(read_seeds(seeds), advice, find_method(method))
    if accept:
        text = re.sub(r"(?m)^( +)# (.*,(?: +# now.*)?)$", r"\1\2", text)
    (folder / "better.yml").write_text(text, "utf-8")
    return read_seeds(folder / "better.yml")


def test_the_missing_concepts_are_found_with_their_names(advice):
    assert {(c.label, c.noun) for c in advice.concepts} == {
        ("PER", "woman"),
        ("LOC", "village"),
        ("ORG", "firm"),
    }
    village = next(c for c in advice.concepts if c.noun == "village")
    assert all(f"{name} is a village" in " ".join(toy.texts()) for name in village.examples)


def test_only_the_seed_that_misleads_is_flagged(advice):
    (flag,) = advice.flags
    assert (flag.noun, flag.rule) == ("bank", "Head(bank) -> ORG")
    assert flag.names == [("Zorn Bank", "LOC")]


def test_example_names_bring_their_concepts(repository):
    towns = re.findall(r"mayor of ([A-Z]\w+) opened", " ".join(toy.texts()))[:3]
    found = suggest(repository, read_seeds({"TOWN": {"names": towns}}), None, top=3).concepts
    assert {concept.noun for concept in found} == {"village", "town"}  # not "man" or "firm"


def test_a_decision_corrects_the_name_and_others_like_it(odd, tmp_path):
    doubts = [d for d in suggest(odd, read_seeds(FEW), None, top=5).doubts if d.name in QUOLLS][:2]
    listed = [doubt.name for doubt in doubts]
    assert len(listed) == 2
    decided = Advice([], [], [doubt._replace(label="LOC") for doubt in doubts])
    seeds = written(FEW, decided, tmp_path, accept=True)
    nlp = spacy_conceptner.train(odd.folder, seeds, workers=1)
    for name in [*QUOLLS, "Brim Quoll"]:
        assert toy.entities(nlp(f"And there was {name} too.")) == [(name, "LOC")]
    assert {doubt.name for doubt in suggest(odd, seeds, nlp, top=10).doubts}.isdisjoint(listed)


def test_names_that_the_background_took_are_listed_under_the_type_they_resemble(repository):
    corpus = " ".join(toy.texts())
    banks = re.findall(r"\. ([A-Z]\w+), a large bank", corpus)[:2]
    doubts = suggest(repository, read_seeds({"BANK": {"names": banks}}), None, top=5).doubts
    lost = [d.name for d in doubts if d.label == "BANK" and list(d.mentions) == ["OTHER"]]
    marks = ("{} hired", "shares of {}", "sued {}", "{}'s profits", "{} manufactured", "for {}")
    assert len(lost) >= 3
    assert all(any(mark.format(name) in corpus for mark in marks) for name in lost)


def test_the_file_keeps_the_seeds_and_adds_only_concepts(advice, tmp_path):
    given = FEW | {
        "a: #b": {"names": ["x, y", "no", "[z]", "é"], "contains": ["Inc."], "lowercase": True},
        "BANNED": ["A(x) & B(y) -> OTHER:word"],
    }
    before, after = read_seeds(given), written(given, advice, tmp_path)
    assert after["LOC"].concepts == ("city", "town", "village")
    assert (after["a: #b"], after.banned) == (before["a: #b"], before.banned)
    assert "Head(bank) -> ORG" in map(str, written(given, advice, tmp_path, accept=True).banned)


def test_a_name_that_no_seeds_file_could_hold_is_not_proposed():
    doubts = [Doubt("LOC", name, {"": 2}) for name in ("Ro\x07me", "O" * 201, "Oslo")]
    assert undecided(doubts, read_seeds(FEW)) == doubts[-1:]


def test_text_from_the_corpus_cannot_break_the_file(tmp_path):
    name = 'A "b", #c: [d]'
    concept = Concept("LOC", "port", 2, 2, ["x\nPER: [y]\x85\u2028z"])
    advice = Advice([concept], [], [Doubt("OTHER", name, {"": 2})])
    assert written(FEW, advice, tmp_path)["LOC"].concepts[-1] == "port"
    assert written(FEW, advice, tmp_path, accept=True)["OTHER"].names == (name,)


def test_every_kind_of_pipeline_gives_seeds_that_its_method_takes(trained, model, tmp_path):
    output = tmp_path / "better.yml"
    printed = run_here("suggest", trained.repository.folder, "--model", model, "-o", output)
    if trained.kind == "hmm alone":
        assert "does not record its seeds" in printed
        return
    method = find_method(trained.nlp.meta["conceptner"]["method"])
    method.check(read_seeds(output))
    assert ("takes no" in output.read_text("utf-8")) == (method.name != "concept")


def test_json_and_a_protected_seeds_file(repository, tmp_path):
    path = tmp_path / "few.json"
    path.write_text(json.dumps(FEW), "utf-8")
    command = ["suggest", repository.folder, "--seeds", path]
    assert len(json.loads(run_here(*command, "--json", "--top=1"))["concepts"]) == 3
    assert "also an input" in run_here(*command, "-o", path)
