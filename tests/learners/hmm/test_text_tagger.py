from dataclasses import replace

import pytest
from helpers import toy
from helpers.reference_tagger import reference_tag
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.tokens import Doc

from spacy_conceptner import train
from spacy_conceptner.learners.hmm.text_tagger import TextTagger
from spacy_conceptner.learners.hmm.train import text_training
from spacy_conceptner.text.document import Entity

WORDS = sorted(set(toy.texts(2)[1].replace(".", " .").split()))
# Few names, so that they recur within a text.
ODD = ["Quoxley", "QUOXLEY", "Jexcor", "of", "-", "'s", "\n", " ", "1999", "東京"]
ODD += ["quoxley", "THE", "The", "van", "Inc", ",", "*", "\t", "at", "u.s", "II", "#"]
TEXTS = st.lists(st.sampled_from(WORDS) | st.sampled_from(ODD), max_size=16)
BATCHES = st.lists(TEXTS, min_size=1, max_size=4)
seeded = settings(derandomize=True, deadline=None, max_examples=120)


@pytest.fixture(scope="module")
def tagger(order_nlp):
    return TextTagger(order_nlp.get_pipe("bigram_hmm_ner").model)


def assert_same(found, expected):
    assert [entity[:3] for entity in found] == [entity[:3] for entity in expected]
    assert [entity[3] for entity in found] == pytest.approx([e[3] for e in expected], abs=1e-3)


@seeded
@given(BATCHES)
def test_a_batch_equals_the_plain_decoder(order_nlp, tagger, batch):
    docs = [Doc(order_nlp.vocab, words) for words in batch]
    for doc, found in zip(docs, tagger.tag(docs, scored=True), strict=True):
        assert_same(found, reference_tag(tagger.model, doc))


@seeded
@given(TEXTS, st.integers(1, 15), st.integers(0, 14))
def test_so_it_does_with_a_sentence_boundary_and_a_doubt(order_nlp, tagger, words, start, doubted):
    doc = Doc(order_nlp.vocab, words, sent_starts=[i in (0, start) for i in range(len(words))])
    doubts = [(doubted, doubted + 2, "OTHER")] if doubted + 2 <= len(words) else []
    (found,) = tagger.tag([doc], scored=True, doubts=[doubts])
    assert_same(found, reference_tag(tagger.model, doc, doubts))


def test_the_stored_rows_are_what_would_be_worked_out(order_nlp, tagger):
    docs = [order_nlp.make_doc(text) for text in toy.texts(5)]
    afresh = TextTagger(replace(tagger.model, ready=None)).tag(docs, scored=True)
    for found, expected in zip(tagger.tag(docs, scored=True), afresh, strict=True):
        assert_same(found, expected)


def test_whole_documents_equal_the_plain_decoder(order_nlp, tagger):
    docs = [order_nlp.make_doc(text) for text in toy.texts(3, seed=1)]
    for doc, found in zip(docs, tagger.tag(docs, scored=True), strict=True):
        assert len(found) >= 3
        assert_same(found, reference_tag(tagger.model, doc))


@seeded
@given(BATCHES)
def test_a_doc_is_tagged_alike_in_any_batch(order_nlp, tagger, batch):
    docs = [Doc(order_nlp.vocab, words) for words in batch]
    for doc, found in zip(docs, tagger.tag(docs, scored=True), strict=True):
        assert_same(found, TextTagger(tagger.model).tag([doc], scored=True)[0])


def test_any_span_can_be_scored(order_nlp, tagger):
    doc = order_nlp.make_doc("Many farmers live in Whithby.")
    (own,) = tagger.tag([doc], scored=True)[0]
    assert tagger.probabilities(doc, [own]) == pytest.approx([own.probability])
    assert 0 < tagger.probabilities(doc, [Entity(4, 5, "ORG")])[0] < 1 - own.probability + 1e-5
    assert tagger.probabilities(doc, [Entity(0, 3, "PER"), Entity(4, 5, "SHIP")]) == [0, 0]


def test_setting_idle_bigrams_aside_changes_no_result(order_nlp, tagger, monkeypatch):
    monkeypatch.setattr(text_training, "set_idle_aside", lambda bigrams, *_: (bigrams, None))
    nlp = train(toy.texts(), toy.SEEDS, parser="none", workers=1)
    whole = TextTagger(nlp.get_pipe("bigram_hmm_ner").model)
    assert len(whole.model.bigrams.times) > len(tagger.model.bigrams.times)
    docs = [order_nlp.make_doc(text) for text in [toy.UNSEEN, *toy.texts(20, seed=1)]]
    assert whole.tag(docs, scored=True) == tagger.tag(docs, scored=True)
