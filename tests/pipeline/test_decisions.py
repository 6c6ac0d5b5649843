"""What the components remember of a Doc, and which of them hears it."""

import spacy
from helpers import toy

import spacy_conceptner
from spacy_conceptner.pipeline.decisions import reasons

HMM, RULES = "bigram_hmm_ner", "concept_rules"


def test_an_hmm_hears_no_other_model_of_the_same_corpus_and_types(repository, tmp_path):
    for label in ("LOC", "ORG"):
        seeds = {"NAME": toy.SEEDS[label]}
        spacy_conceptner.train(repository.folder, seeds, workers=1, output=tmp_path / label)
    places, firms = (spacy.load(tmp_path / label) for label in ("LOC", "ORG"))
    doc = places(toy.UNSEEN)
    assert "Jexcor" in [doc[start:end].text for start, end, _ in places.get_pipe(HMM).doubts(doc)]
    assert firms.get_pipe(HMM).doubts(doc) == []


def test_each_entity_has_the_reason_of_the_component_that_tagged_it(order_nlp):
    for disabled, tagger in [([], "first learner"), ([RULES], "HMM")]:
        doc = order_nlp(toy.UNSEEN, disable=disabled)
        why = [reasons(doc)[ent.start, ent.end, ent.label_] for ent in doc.ents]
        assert len(why) == 3 and all(tagger in reason for reason in why)


def test_decisions_do_not_outlive_a_change_of_the_tokens(order_nlp):
    doc = order_nlp(toy.UNSEEN)
    assert reasons(doc)
    with doc.retokenize() as retokenizer:
        retokenizer.merge(doc[-2:])
    assert reasons(doc) == {}
