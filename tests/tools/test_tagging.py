import json

import pytest
import spacy
from helpers import toy
from helpers.in_process import run_here

import spacy_conceptner
from spacy_conceptner.tools.export import spans


def test_workers_do_not_change_the_result(parsed_nlp, monkeypatch):
    monkeypatch.setattr(spans, "TASK_TEXTS", 3)
    alone, together = (
        spacy_conceptner.tag(parsed_nlp, ["", *toy.texts(10)], confidence=True, workers=workers)
        for workers in (1, 2)
    )
    assert alone == together
    assert [tagged["id"] for tagged in alone] == list(range(1, 12))


@pytest.mark.parametrize("enable", [[], ["--enable=concept_rules"]])
def test_confidence_is_the_hmms(order_model, order_nlp, tmp_path, enable):
    (tmp_path / "a.html").write_text(f"<p>{toy.UNSEEN}</p>", "utf-8")
    tagged = json.loads(run_here("tag", order_model, tmp_path, "--confidence", *enable))
    doc = order_nlp(toy.UNSEEN, disable=["bigram_hmm_ner"] if enable else [])
    assert tagged["text"] == toy.UNSEEN and doc.ents
    expected = order_nlp.get_pipe("bigram_hmm_ner").confidence(doc)
    assert [span["confidence"] for span in tagged["spans"]] == pytest.approx(expected, abs=1e-4)


def test_confidence_needs_an_hmm():
    with pytest.raises(spacy_conceptner.ConceptnerError, match="Leave `confidence` out"):
        spacy_conceptner.tag(spacy.blank("en"), ["It rained."], confidence=True)
