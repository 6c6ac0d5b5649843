"""The components behave beside others as spaCy's own do."""

import pytest
import spacy
from helpers import toy
from spacy.tokens import Doc

import spacy_conceptner
from spacy_conceptner.learners.labelling.deciding import Decisions
from spacy_conceptner.learners.labelling.decision import Decision
from spacy_conceptner.pipeline.decisions import Remembered, remember

HMM = "bigram_hmm_ner"


@pytest.mark.parametrize("overwrite", [False, True])
def test_tokens_outside_entities_are_o(add_trained, factory, overwrite):
    nlp = add_trained(factory, overwrite=overwrite)
    assert {token.ent_iob_ for token in nlp(toy.UNSEEN)} == {"B", "O"}
    assert nlp("The rain fell.").to_json()["ents"] == []


def test_blocked_tokens_and_earlier_ids_stay(add_trained, factory):
    nlp = add_trained(factory)
    doc = nlp.make_doc(toy.UNSEEN)
    doc.set_ents([doc.char_span(0, 9, "DATE", kb_id="Q1")], blocked=[doc[1:2]], default="missing")
    assert toy.entities(nlp(doc)) == [("Yesterday", "DATE"), *toy.UNSEEN_NAMES[1:]]
    assert (doc[0].ent_kb_id_, doc[1].ent_iob_) == ("Q1", "B")


def test_no_entity_crosses_a_sentence_boundary(order_nlp):
    words = "Many farmers live in Whithby Quoxley smiled at the crowd .".split()  # noqa: SIM905
    doc = Doc(order_nlp.vocab, words, sent_starts=[i in (0, 5) for i in range(len(words))])
    assert toy.entities(order_nlp(doc)) == [("Whithby", "LOC"), ("Quoxley", "PER")]


def test_nor_does_one_of_the_papers_chunks(niu_nlp, parser):
    parsed = parser("Yesterday Quoxley Jexcor smiled.")
    words, tags = [t.text for t in parsed], ["NN", "NNP", "NNP", "VBD", "."]
    deps = ["npadvmod", "ROOT", "nsubj", "ROOT", "punct"]
    doc = Doc(niu_nlp.vocab, words, tags=tags, heads=[1, 1, 3, 3, 3], deps=deps)
    assert [ent.text for ent in niu_nlp.get_pipe(HMM)(doc).ents] == ["Quoxley", "Jexcor"]


@pytest.fixture(scope="module")
def persons(repository):
    return spacy_conceptner.train(repository.folder, {"PERSON": toy.SEEDS["PER"]}, workers=1)


def test_one_model_does_not_silence_another(persons, order_nlp):
    doc = persons(toy.UNSEEN)
    assert toy.entities(doc) == [("Quoxley", "PERSON")]
    hmm = order_nlp.get_pipe(HMM)
    assert len(persons.get_pipe(HMM).doubts(doc)) == 2
    assert not hmm.doubts(doc)
    assert toy.entities(hmm(doc)) == [("Quoxley", "PERSON"), *toy.UNSEEN_NAMES[1:]]


def test_a_doubt_is_a_weight_and_no_veto(persons):
    hmm = persons.get_pipe(HMM)
    plain, doubted = (persons.make_doc("Yesterday Quoxley smiled at the crowd.") for _ in range(2))
    background = Remembered(Decisions([Decision(1, 2, "OTHER")]), "", hmm.model_id, len(doubted))
    remember(doubted, "concept_rules", hmm.model_id, background)
    assert 0.5 < hmm.confidence(hmm(doubted))[0] < hmm.confidence(hmm(plain))[0]


def test_docs_are_merged_and_cut_with_nothing_of_ours_in_them(order_nlp):
    doc = order_nlp(f"The Privacy Policy changed. {toy.UNSEEN}")
    assert (doc.user_data, dict(doc.spans)) == ({}, {})
    assert toy.entities(Doc.from_docs([doc, doc])) == toy.entities(doc) * 2
    part = doc[5:].as_doc(copy_user_data=True)
    part.set_ents([], default="missing")
    assert toy.entities(order_nlp.get_pipe(HMM)(part)) == toy.UNSEEN_NAMES


def test_a_batch_may_mix_vocabs(add_trained, factory):
    texts = [toy.UNSEEN.replace("Quoxley", name) for name in ("Quoxley", "Zwixley")]
    docs = add_trained(factory).get_pipe(factory).pipe(spacy.blank("en")(text) for text in texts)
    assert [toy.entities(doc)[0] for doc in docs] == [("Quoxley", "PER"), ("Zwixley", "PER")]


@pytest.mark.filterwarnings("ignore:These seeds never occur")
def test_training_uses_the_pipelines_own_tokenizer():
    nlp = spacy.blank("en")
    nlp.tokenizer = lambda text: Doc(nlp.vocab, text.replace(".", " .").split())
    hmm = nlp.add_pipe(HMM)
    hmm.initialize(nlp=nlp, corpus=toy.texts(), seeds=toy.SEEDS)
    known = {*hmm.model.vocabulary.symbols, *hmm.model.vocabulary.words}
    assert "city's" in known
    assert "'s" not in known
