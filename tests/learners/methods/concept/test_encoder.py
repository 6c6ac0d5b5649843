import os
import shutil
import sys

import numpy as np
import pytest
from helpers import toy
from helpers.commands import python
from huggingface_hub import hf_hub_download

import spacy_conceptner
from spacy_conceptner import ConceptnerError
from spacy_conceptner.corpus.pretrained.encoder import Encoder

NAME = "Xenova/all-MiniLM-L6-v2"
PLACES = [
    "Paris",
    "Berlin",
    "Madrid",
    "Vienna",
    "Lisbon",
    "Cairo",
    "Tokyo",
    "Dublin",
    "Moscow",
    "Warsaw",
    "Athens",
    "Oslo",
]
PEOPLE = [
    "John",
    "Mary",
    "Peter",
    "Susan",
    "David",
    "Emma",
    "James",
    "Linda",
    "Robert",
    "Alice",
    "Thomas",
    "Laura",
]
TAG = """
import sys, spacy
print([(e.text, e.label_) for e in spacy.load(sys.argv[1])(sys.argv[2]).ents])
print(sorted({"onnxruntime", "tokenizers"} & set(sys.modules)))
"""


def test_vectors_from_a_folder_put_like_with_like(tmp_path):
    for file in ("onnx/model.onnx", "tokenizer.json"):
        shutil.copy(hf_hub_download(NAME, file), tmp_path)
    paris, rome, bank = Encoder(str(tmp_path)).encode(["Paris", "Rome", "Acme Savings Bank Inc"])
    assert np.linalg.norm([paris, rome, bank], axis=1) == pytest.approx(1)
    assert paris @ rome > paris @ bank


def test_a_taught_model_knows_names_that_the_corpus_lacks(tmp_path, monkeypatch):
    known = [word.lower() for word in (*PLACES, *PEOPLE, "Prague", "Margaret")]
    assert set(known) < set(Encoder(NAME).words())
    monkeypatch.setattr(Encoder, "words", lambda _: known)  # all 20,000 would take a minute
    texts = [
        f"{form.format(place, person)} We saw {place} there. We saw {person} there."
        for place, person in zip(PLACES, PEOPLE, strict=True)
        for form in ("{} is a village. {} is a quiet man.", "{} is a town. {} is a woman.")
    ]
    nlp = spacy_conceptner.train(
        toy.texts(60) + texts, toy.SEEDS, parser="none", workers=1, encoder=NAME
    )
    nlp.remove_pipe("concept_rules")
    nlp.to_disk(tmp_path)
    done = python("-c", TAG, tmp_path, "We saw Prague there. We saw Margaret there.")
    assert done.stdout.splitlines() == ["[('Prague', 'LOC'), ('Margaret', 'PER')]", "[]"]


@pytest.mark.parametrize(("given", "expected"), [(None, "1"), ("0", "0")])
def test_telemetry_is_off_unless_the_user_has_set_it(tmp_path, monkeypatch, given, expected):
    monkeypatch.setitem(sys.modules, "onnxruntime", None)  # the setting must precede its import
    monkeypatch.setattr(os, "environ", {"ORT_DISABLE_TELEMETRY": given} if given else {})
    with pytest.raises(ConceptnerError, match="needs onnxruntime"):
        Encoder(str(tmp_path))
    assert os.environ["ORT_DISABLE_TELEMETRY"] == expected


def test_a_folder_without_a_model_is_refused(tmp_path):
    with pytest.raises(ConceptnerError, match="Cannot get onnx/model.onnx.*ONNX export"):
        spacy_conceptner.train(["Some text."], encoder=str(tmp_path))


def test_only_the_default_method_takes_an_encoder():
    with pytest.raises(ConceptnerError, match="cannot use `encoder`"):
        spacy_conceptner.train(["Some text."], method="niu", encoder=NAME)
