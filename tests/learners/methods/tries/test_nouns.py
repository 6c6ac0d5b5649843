"""Names among capitalised nouns, on German written from templates."""

import random
from itertools import product

import pytest
import spacy

import spacy_conceptner
from spacy_conceptner.errors import ConceptnerWarning

STEMS = ["".join(parts) for parts in product("BDFGHKLMNR", ("al", "or", "en", "ut"))]
PLACES = [stem + end for stem in STEMS[:20] for end in ("burg", "heim")]
NOUNS = [stem + end for stem in STEMS for end in ("ung", "heit", "schaft", "keit", "erei")]
SENTENCES = (
    "Sie wohnt in {place} und kennt die {noun} der {other}.",
    "Er fuhr nach {place} wegen einer {noun}.",
    "Heute ist die {noun} eine {other}.",
)


@pytest.fixture(scope="module")
def german(tmp_path_factory):
    choose, folder = random.Random(0).choice, tmp_path_factory.mktemp("german")
    sentences = [
        choose(SENTENCES).format(place=choose(PLACES), noun=choose(NOUNS), other=choose(NOUNS))
        for _ in range(3_600)
    ]
    texts = [" ".join(sentences[i : i + 30]) for i in range(0, len(sentences), 30)]
    seeds = {"TOWN": {"names": PLACES[:16:2]}, "VILLAGE": {"names": PLACES[1:16:2]}}
    with pytest.warns(
        ConceptnerWarning, match="common nouns seem to have capitals.*teacher='default'"
    ):
        spacy_conceptner.train(texts, seeds, method="tries", lang="de", workers=1, output=folder)
    return spacy.load(folder)


TEXT = "Sie wohnt in Zwieburg und kennt die Zwieschaft der Balung."


def test_a_new_name_is_told_from_a_new_noun(german):
    assert [entity.text for entity in german(TEXT).ents] == ["Zwieburg"]


def test_the_report_does_not_list_nouns_as_untagged_names(german):
    with german.select_pipes(enable="bigram_hmm_ner"):  # as a teacher's pipeline is
        page = spacy_conceptner.report(german, [TEXT], workers=1).html
    assert "Balung" not in page.partition('id="untagged"')[2].partition("</section>")[0]


def test_explain_says_that_a_word_is_a_noun(german):
    reasons = {e["text"]: e["reason"] for e in spacy_conceptner.explain(german, TEXT)["left_out"]}
    assert "common noun" in reasons["Zwieschaft"] and "common noun" in reasons["Balung"]
