"""Functions that are called in several threads with one loaded pipeline."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest
import spacy
from helpers import toy

import spacy_conceptner as sc

CALLS = {
    "tag": lambda nlp, _, **options: sc.tag(nlp, [toy.UNSEEN], **options),
    "explain": lambda nlp, _, **options: sc.explain(nlp, toy.UNSEEN, **options),
    "evaluate": lambda nlp, folder, **options: sc.evaluate(nlp, folder / "gold.jsonl", **options),
    "export": lambda nlp, folder, **options: sc.export(
        nlp, [toy.UNSEEN], output=folder / "tasks.jsonl", **options
    ),
}


@pytest.mark.parametrize("name", CALLS)
def test_enable_does_not_reach_other_threads(name, order_model, tmp_path):
    gold = {"text": toy.UNSEEN, "spans": [[10, 17, "PER"]]}
    (tmp_path / "gold.jsonl").write_text(json.dumps(gold))
    nlp = spacy.load(order_model)
    nlp.add_pipe("entity_ruler", first=True).add_patterns([{"label": "DAY", "pattern": "Today"}])
    tokenizer, meanwhile = nlp.tokenizer, []

    def tokenize(text):
        if text == toy.UNSEEN:  # in the middle of the call
            with ThreadPoolExecutor() as other:
                meanwhile.append(other.submit(sc.tag, nlp, ["Today it rains."]).result())
        return tokenizer(text)

    nlp.tokenizer = tokenize
    CALLS[name](nlp, tmp_path, enable=["bigram_hmm_ner"])
    assert meanwhile[0][0]["spans"] == [{"start": 0, "end": 5, "label": "DAY"}]
    assert nlp.disabled == []
