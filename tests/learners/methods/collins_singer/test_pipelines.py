import pickle
import random
from importlib.resources import files
from pathlib import Path

import pytest
import spacy
from helpers import PARSER, toy
from helpers.repositories import ingest_texts

import spacy_conceptner
from spacy_conceptner.errors import ConceptnerError, ConceptnerWarning
from spacy_conceptner.learners.methods.registry import COLLINS_SINGER

NAMES = {
    "PER": ["Mr. Badorka", "Mr. Fengal", "Limmo", "Narpel"],
    "LOC": ["Rutam", "Vikzo", "Kalim", "Morun"],
    "ORG": ["Galdor", "Pelvik", "Zoba", "Tamfen"],
}
SENTENCES = {
    "PER": ["We met {}, a lawyer.", "We met {}, a spokesman.", "We saw the wife of {}."],
    "LOC": ["We like {}, a town.", "We like {}, a village.", "We saw a hotel in {}."],
    "ORG": ["We sued {}, a company.", "We sued {}, a firm.", "We know an analyst at {}."],
}
SEEDS = {"PER": {"contains": ["Mr."]}, "LOC": {"names": ["Rutam"]}, "ORG": {"names": ["Galdor"]}}
# A known name outside the two contexts, a new one inside, and one that is neither seed nor new.
TEXT = "They thanked Narpel. We saw a hotel in Whithby. We sued Zoba, a company."
FOUND = [("Narpel", "PER"), ("Whithby", "LOC"), ("Zoba", "ORG")]


def texts():
    rng = random.Random(0)
    return [
        " ".join(rng.choice(SENTENCES[t]).format(rng.choice(NAMES[t])) for t in [*NAMES] * 2)
        for _ in range(60)
    ]


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    return {
        parser: ingest_texts(texts(), tmp_path_factory.mktemp("cs") / "repository", parser).folder
        for parser in (PARSER, "none")
    }


def train(folder, seeds=SEEDS, method="dl-cotrain"):
    return spacy_conceptner.train(folder, seeds, method=method, workers=1)


@pytest.mark.parametrize("method", COLLINS_SINGER)
def test_each_method_ends_in_a_pipeline_that_can_be_stored(method, folders, tmp_path):
    nlp = train(folders["none"], method=method)
    assert nlp.pipe_names == ["seeded_ner", "bigram_hmm_ner"]
    nlp.to_disk(tmp_path)
    copies = [
        nlp,
        spacy.load(tmp_path, enable=["seeded_ner"]),
        spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes()),
        pickle.loads(pickle.dumps(nlp)),
    ]
    assert [toy.entities(copy(TEXT)) for copy in copies] == [FOUND] * 4
    hmm = spacy.load(tmp_path, enable=["bigram_hmm_ner"])
    assert toy.entities(hmm("We saw a hotel in Kalim.")) == [("Kalim", "LOC")]


def test_with_a_parser(folders):
    assert toy.entities(train(folders[PARSER], method="coboost")(TEXT)) == FOUND


def test_a_single_type_does_not_take_every_name(folders):
    nlp = train(folders["none"], {"PLACE": SEEDS["LOC"]})
    assert toy.entities(nlp(TEXT)) == [("Whithby", "PLACE")]


def test_other_is_learned_and_left_untagged(folders):
    seeds = {"PER": SEEDS["PER"], "LOC": SEEDS["LOC"], "OTHER": SEEDS["ORG"]}
    assert toy.entities(train(folders["none"], seeds)(TEXT)) == FOUND[:2]


def test_a_seed_that_never_occurs_draws_a_warning_and_still_holds(folders):
    seeds = SEEDS | {"ORG": {"names": ["Galdor", "Jexcor"]}}
    with pytest.warns(ConceptnerWarning, match=r"\(ORG: Jexcor\)"):
        nlp = train(folders["none"], seeds, "em")
    assert toy.entities(nlp("We saw a hotel in Jexcor.")) == [("Jexcor", "ORG")]


def test_a_type_with_no_seed_in_the_corpus_is_refused(folders):
    with pytest.raises(ConceptnerError, match="No seed of ORG occurs .*Jexcor"):
        train(folders["none"], SEEDS | {"ORG": {"names": ["Jexcor"]}})


def test_a_corpus_without_examples_is_refused():
    with pytest.raises(ConceptnerError, match="no name with an apposition"):
        spacy_conceptner.train(["We met Ann. She left."], method="em", parser="none", workers=1)


def test_the_two_copies_of_the_seven_rules_are_the_same():
    shipped = files("spacy_conceptner") / "data/seeds/collins_singer.yml"
    asset = Path(__file__).parents[4] / "assets/seeds/collins_singer.yml"
    assert asset.read_bytes() == shipped.read_bytes()
