import pickle

import pytest
import spacy
from helpers import toy
from helpers.mentions import ENGLISH
from helpers.repositories import ingest_texts

import spacy_conceptner
from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.learners.labelling.train.background import with_background
from spacy_conceptner.learners.methods.concept.train.name_table import read_names
from spacy_conceptner.text.features.spelling import name_key
from spacy_conceptner.text.grammar import Grammar
from spacy_conceptner.text.languages import grammar_of


@pytest.mark.parametrize(
    "pair",
    ["big cities:big city", "ties:tie", "boxes:box", "women:woman", "class:class", "gas:gas"],
)
def test_singular(pair):
    plural, singular = pair.split(":")
    assert ENGLISH.singular(plural) == singular


@pytest.mark.parametrize(
    "pair", ["tried:try", "called:call", "stopped:stop", "asking:ask", "moved:move", "won:win"]
)
def test_the_likeliest_base_of_a_verb(pair):
    verb, base = pair.split(":")
    assert ENGLISH.verb_bases(verb)[0] == base


def test_a_language_without_data_has_none_of_the_english():
    grammar = grammar_of("pt")
    assert grammar.to_dict() == Grammar().to_dict()
    assert not grammar.closed
    assert (grammar.singular("férias"), grammar.verb_bases("shopping")) == ("férias", ["shopping"])
    assert not (grammar.is_past("sed") or grammar.commonness("come"))
    assert with_background(Seeds(), "pt").concepts == {}


def test_a_grammar_is_the_same_when_stored_or_sent():
    ENGLISH.singular("cities")
    for again in Grammar.from_dict(ENGLISH.to_dict()), pickle.loads(pickle.dumps(ENGLISH)):
        assert again.__getstate__() == ENGLISH.__getstate__()


def test_a_model_in_another_language_tags_what_english_takes_for_no_name(tmp_path):
    towns = ["Lisboa", "Braga", "Faro", "Porto", "Viseu", "Beja"]
    texts = [f"Ela mora em {town} desde {year}." for town in towns for year in range(1990, 1999)]
    seeds = {"LOC": {"names": towns}}
    spacy_conceptner.train(
        texts, seeds, method="tries", lang="pt", parser="none", workers=1
    ).to_disk(tmp_path)
    doc = spacy.load(tmp_path, enable=["bigram_hmm_ner"])("Ela mora em Lol desde 1995.")
    assert toy.entities(doc) == [("Lol", "LOC")]


def test_queries_pool_names_as_python_does(tmp_path):
    texts = ["They drove to Gießen today.", "They flew to GIESSEN today."]
    repository = ingest_texts(texts, tmp_path / "repository")
    table = read_names(repository, "spans")
    assert list(map(name_key, table.names)) == ["GIESSEN"]
    assert table.documents.tolist() == [2]
