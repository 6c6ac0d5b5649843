"""Long streams and long or odd texts."""

import gc

import pytest
import spacy
from helpers import toy
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_conceptner import explain
from spacy_conceptner.learners.hmm import word_table
from spacy_conceptner.learners.methods.concept import classifier

PIECES = st.text(max_size=6) | st.sampled_from(
    ["\r\n", "\xa0", "e\u0301", "\u200b", "İ", "’s"]
    + ["Quoxley", " smiled", "The mayor of ", " ", "\n", "-", "'s", ",", " (", ")", "Mr. ", "US"]
)


def test_caches_stay_bounded_over_a_stream_of_new_words(order_model, monkeypatch):
    monkeypatch.setattr(word_table, "MAX_CACHED", 50)
    monkeypatch.setattr(classifier, "MAX_CACHED", 50)
    nlp = spacy.load(order_model)
    names = [f"Quo{a}{b}" for a in toy.SYLLABLES for b in toy.SYLLABLES]
    docs = nlp.pipe((f"Yesterday {name} smiled at the crowd." for name in names), batch_size=10)
    assert [toy.entities(doc) for doc in docs] == [[(name, "PER")] for name in names]
    hmm = nlp.get_pipe("bigram_hmm_ner")
    assert hmm.tagger()._tables[False].words.size - len(hmm.model.ready["keys"]) < 70
    assert len(nlp.get_pipe("concept_rules").model.classifiers[0].classifier._cache) <= 50


def test_an_endless_name_does_not_underflow(order_nlp):
    doc = order_nlp("Bador Fengal " * 3000 + ". " + toy.UNSEEN)
    assert toy.entities(doc)[-3:] == toy.UNSEEN_NAMES


def test_any_text_is_tagged_alike_after_saving_and_loading(trained, model):
    loaded = spacy.load(model)

    @settings(derandomize=True, deadline=None, max_examples=100)
    @given(st.text() | st.lists(PIECES, max_size=20).map("".join))
    def check(text):
        found = [(e.start_char, e.end_char, e.label_) for e in trained.nlp(text).ents]
        assert found == [(e.start_char, e.end_char, e.label_) for e in loaded(text).ents]
        bounds = [0, *(offset for entity in found for offset in entity[:2]), len(text)]
        assert bounds == sorted(bounds)
        assert len(explain(loaded, text)["names"]) == len(found)

    check()


@pytest.mark.parametrize("enabled", [True, False])
def test_tagging_leaves_the_garbage_collector_as_it_was(order_model, enabled):
    nlp = spacy.load(order_model)
    gc.enable() if enabled else gc.disable()
    try:
        assert toy.entities(nlp(toy.UNSEEN)) == toy.UNSEEN_NAMES
        assert gc.isenabled() == enabled
    finally:
        gc.enable()
