import json
import math

import pytest
import spacy
from helpers import toy
from helpers.in_process import run_here

import spacy_conceptner
from spacy_conceptner import ConceptnerError, explain
from spacy_conceptner.tools.explanation import format_explanation

HMM = "bigram_hmm_ner"


def by_text(entries):
    return {entry["text"]: entry for entry in entries}


def hmm_of(nlp):
    alone = spacy.blank("en")
    alone.add_pipe(HMM, source=nlp)
    return alone


def odds(entry):
    return math.log(entry["probability"] / entry["runner_up"]["probability"])


def weight(entry):
    return sum(term["weight"] for term in entry["evidence"])


def test_every_entity_and_every_other_capital_is_accounted_for(trained):
    text = f"{trained.text}  {toy.UNSEEN}\nOn Monday I met Mr. Q."
    found, doc = explain(trained.nlp, text), trained.nlp(text)
    assert doc.ents
    assert [(e["start"], e["end"], e["label"]) for e in found["names"]] == [
        (e.start_char, e.end_char, e.label_) for e in doc.ents
    ]
    assert {e["component"] for e in found["names"]} <= set(trained.nlp.pipe_names)
    assert all(e["evidence"] or e["rule"] for e in found["names"])
    assert all(e["reason"] for e in found["left_out"])
    covered = {i for e in found["names"] + found["left_out"] for i in range(e["start"], e["end"])}
    assert {token.idx for token in doc if token.text[0].isupper()} <= covered
    assert json.loads(json.dumps(found)) == found
    assert all(name["text"] in format_explanation(found) for name in found["names"])


def test_the_evidence_adds_up_to_the_odds_that_decided(trained):
    found = explain(trained.nlp, f"{trained.text} Quoxley and Jexcor left. {toy.UNSEEN}")
    weighed = [e for e in found["names"] + found["left_out"] if e["evidence"]]
    if trained.kind == "tries":  # its four votes are no sum
        weighed = [entry for entry in weighed if entry["component"] == HMM]
    for entry in weighed or explain(hmm_of(trained.nlp), toy.UNSEEN)["names"]:
        assert weight(entry) == pytest.approx(odds(entry), abs=0.02)


def test_the_hmms_words_alone_give_its_own_probabilities(order_nlp, niu_nlp):
    for nlp in (order_nlp, niu_nlp):
        with nlp.select_pipes(disable="concept_rules"):
            names, doc = explain(nlp, toy.UNSEEN)["names"], nlp(toy.UNSEEN)
        assert len(names) == 3
        assert [e["probability"] for e in names] == pytest.approx(nlp.get_pipe(HMM).confidence(doc))
        for entry in names:
            assert {term["source"] for term in entry["evidence"]} <= {"before", "word", "after"}
            assert weight(entry) == pytest.approx(odds(entry), abs=0.02)
        assert names[0]["evidence"][0]["feature"] == "smiled"


def test_only_a_word_that_recurs_has_evidence_from_the_rest_of_the_text(order_nlp):
    names = explain(hmm_of(order_nlp), "Quoxley Jexcor smiled. Many farmers live in Quoxley.")
    terms = [term for name in names["names"] for term in name["evidence"]]
    assert {term["feature"] for term in terms if term["source"] == "document"} == {"Quoxley"}


def test_changing_a_weight_changes_the_explanation_and_the_decision_alike(order_model):
    nlp, text = spacy.load(order_model), "The mayor of Whithby opened a bridge."
    (before,) = explain(nlp, text)["names"]
    classifier = nlp.get_pipe("concept_rules").model.classifiers[0].classifier
    row = classifier.context.rows["Possess(mayor)"]
    classifier.context.matrix[row, classifier.classes.index("ORG")] += 100
    (after,) = explain(nlp, text)["names"]
    assert (before["label"], after["label"], nlp(text).ents[0].label_) == ("LOC", "ORG", "ORG")
    assert after["evidence"][0]["feature"] == "Possess(mayor)"


def test_a_learned_rule_keeps_its_seeds_on_disk(order_model, niu_nlp):
    for nlp in (spacy.load(order_model), niu_nlp):
        rule = by_text(explain(nlp, toy.UNSEEN)["names"])["Whithby"]["rule"]
        assert rule["rule"] == "Possess(mayor) -> LOC"
        counts = {seed["noun"]: seed["count"] for seed in rule["seeds"]}
        corpus = " ".join(toy.texts())
        assert counts == {noun: corpus.count(f"mayor of the {noun}") for noun in toy.SEEDS["LOC"]}
        assert sum(counts.values()) == rule["instances"]


def test_reasons_for_leaving_out(order_model):
    nlp = spacy.load(order_model, enable=[HMM], config={f"components.{HMM}.threshold": 1.0})
    left_out = by_text(explain(nlp, "The man saw Mr. Jones and Whithby on Monday.")["left_out"])
    assert "opens a sentence" in left_out["The"]["reason"]
    assert "a title" in left_out["Mr."]["reason"]
    assert "calendar" in left_out["Monday"]["reason"]
    assert "below its threshold" in left_out["Whithby"]["reason"]


def test_the_background_and_seed_names_are_named(repository):
    seeds = {"LOC": {"concepts": toy.SEEDS["LOC"], "names": ["Quoxley"]}}
    with pytest.warns(spacy_conceptner.ConceptnerWarning, match="never occur in the corpus"):
        found = explain(spacy_conceptner.train(repository.folder, seeds, workers=1), toy.UNSEEN)
    assert 'list "Quoxley" under names' in by_text(found["names"])["Quoxley"]["reason"]
    assert "took it for OTHER:organisation" in by_text(found["left_out"])["Jexcor"]["reason"]


def test_the_first_learners_evidence_is_of_its_own_kind(trained):
    names = explain(trained.nlp, " ".join([trained.text, *toy.texts(3)]))["names"]
    own = [name for name in names if name["component"] != HMM]
    sources = {term["source"] for name in own for term in name["evidence"]}
    assert any(name["rule"] for name in own) == trained.has_rules or trained.kind == "em"
    assert ("trie" in sources) == (trained.kind == "tries")
    assert ("spelling" in sources) == (trained.kind in ("word order", "parser", "lowercase", "em"))


def test_a_lowercase_name(lowercase):
    names = explain(lowercase.nlp, lowercase.text)["names"]
    assert any(e["text"].islower() and e["component"] == "concept_rules" for e in names)


def test_another_components_entity_is_credited_to_it(order_model):
    nlp = spacy.load(order_model)
    nlp.add_pipe("entity_ruler", first=True).add_patterns([{"label": "X", "pattern": "Whithby"}])
    names = by_text(explain(nlp, toy.UNSEEN)["names"])
    assert names["Whithby"]["component"] == "entity_ruler"
    assert names["Jexcor"]["component"] == "concept_rules"


def test_odd_input(order_nlp):
    for text in ("", " \n ", "..."):
        assert explain(order_nlp, text) == {"text": text, "names": [], "left_out": []}
    for nlp, text in [(spacy.blank("en"), "Rome"), (order_nlp, None), (order_nlp, "a\udc80")]:
        with pytest.raises(ConceptnerError):
            explain(nlp, text)


def test_the_command(order_model, order_nlp):
    printed = run_here("explain", order_model, toy.UNSEEN + " \x1b[31m")
    assert "Possess(mayor) -> LOC" in printed
    assert "runner-up" in printed
    assert "\x1b" not in printed
    found = json.loads(run_here("explain", order_model, toy.UNSEEN, "--json"))
    assert found == explain(order_nlp, toy.UNSEEN)
