"""Boundaries, as learned from a few sentences of Portuguese, Croatian and English."""

import spacy

from spacy_conceptner.learners.methods.tries.settings import DEFAULTS
from spacy_conceptner.learners.methods.tries.text import TrieText
from spacy_conceptner.learners.methods.tries.train.capital_training import learn_capitals
from spacy_conceptner.text.document import from_doc

NLP = spacy.blank("xx")


def learned(corpus, seeds):
    documents = [from_doc(NLP(text), parsed=False)[0] for text in corpus]
    return learn_capitals(list(map(TrieText, documents)), frozenset(seeds), DEFAULTS)


def priors(capitals, sentence):
    document = from_doc(NLP(sentence), parsed=False)[0]
    text = TrieText(document)
    return {text.name(found.start, found.end): found.chance for found in capitals(text)}


def test_a_capital_at_the_start_of_a_sentence_is_judged_by_the_words_other_uses():
    capitals = learned(["e ontem a Ana chegou, ontem mesmo, com o Rui"], ["Ana"])
    found = priors(capitals, "Ontem Ana saiu. Rui ficou. Choveu em Faro.")
    assert found == {"Ana": 1, "Rui": 1, "Choveu": 0.5, "Faro": 1}


def test_a_seed_that_is_mostly_a_common_word_does_not_open_a_sentence():
    capitals = learned(["on zna, ali šuti, ali Ali ne"], ["Ali"])
    assert priors(capitals, "Ali on zna.") == {}
    assert priors(capitals, "on je Ali") == {"Ali": 1}


def test_the_seeds_links_join_an_ordinary_word_to_its_rest_but_not_two_names():
    corpus = ["o banco e a escola viram o Banco de Faro, em Faro, com a Ana"]
    capitals = learned(corpus, ["Banco de Portugal", "Ana"])
    found = priors(capitals, "na Escola de Faro está a Ana de Faro")
    assert list(found) == ["Escola de Faro", "Ana", "Faro"]


def test_parts_that_seldom_stand_apart_are_one_name():
    corpus = ["em Trinidad e Tobago", "de Trinidad e Tobago", "a Ana e Rui", "a Ana", "o Rui"]
    capitals = learned(corpus, ["Ana"])
    assert list(priors(capitals, "a Ana e Rui em Trinidad e Tobago")) == [
        "Ana",
        "Rui",
        "Trinidad e Tobago",
    ]


def test_a_name_ends_in_lower_case_only_where_the_seeds_do():
    corpus = ["i " * 2000, *["ta nova i nova i nova Nova banka"] * 2, *["u Splitu"] * 20]
    sentence = "to je Nova banka i ništa"
    with_tails = learned(corpus, ["Europska unija", "Crno more"])
    assert list(priors(with_tails, sentence)) == ["Nova banka"]
    assert priors(learned(corpus, ["Split"]), sentence) == {"Nova": 0}


def test_a_hyphen_binds_an_ending_but_not_a_word():
    capitals = learned(["it is based in Paris"], ["Paris"])
    assert list(priors(capitals, "iz NATO-a, a Paris-based firm")) == ["NATO-a", "Paris"]


def test_titles_are_learned_and_left_out():
    people = [f"{first} {last}son" for first, last in zip("ABCDEFGHIJ", "KLMNOPQRST", strict=True)]
    corpus = [f"so {name} and Judge {name} met Mx {name[2:]}" for name in people]
    capitals = learned(corpus, ["Ann"])
    assert list(priors(capitals, "so Judge Ann Lee met Mx Roe")) == ["Ann Lee", "Roe"]


def test_capitals_are_no_clue_where_the_text_or_the_seeds_lack_them():
    assert learned(["राम दिल्ली में है"], ["राम"]) is None
    assert learned(["she took aspirin in Paris"], ["aspirin"]) is None


def test_capitals_are_no_guide_where_all_nouns_have_them():
    sentence = "dann las der Lehrer in Bonn ein Buch über das Wetter "
    assert learned([sentence * 2000], ["Bonn"]) is None
    assert learned([sentence], ["Bonn"]) is not None
