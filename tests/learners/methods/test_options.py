"""The options of training travel with the method, and stay in the model's meta."""

from dataclasses import asdict
from pathlib import Path

import pytest

from spacy_conceptner import ConceptnerError
from spacy_conceptner.learners.methods.options import TrainingOptions
from spacy_conceptner.learners.methods.registry import Method, find_method, make_concept


def test_only_what_was_asked_for_is_given_and_as_plain_data():
    assert TrainingOptions(teacher="none").given() == {}
    assert TrainingOptions(teacher=Path("own"), probes=5).given() == {"teacher": "own", "probes": 5}


def test_a_config_and_keywords_give_the_same_method():
    method = find_method("concept", TrainingOptions(teacher="default", probes=5))
    assert method == make_concept(teacher="default", probes=5) != make_concept(teacher="default")
    assert Method.from_fields(asdict(method)) == method


def test_options_beside_a_finished_method_are_refused():
    with pytest.raises(ConceptnerError, match="with its own options"):
        find_method(make_concept(), TrainingOptions(teacher="default"))


def test_a_model_without_options_says_so(order_nlp):
    assert order_nlp.meta["conceptner"]["options"] == {}
