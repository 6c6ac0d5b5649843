"""Terms that are typed by their head nouns, as in a large corpus on one subject."""

import random

import pytest
import spacy
from helpers import ROOT, toy

import spacy_conceptner
from spacy_conceptner.learners.methods.concept.settings import ConceptSettings
from spacy_conceptner.learners.methods.registry import find_method

BY_HEAD = find_method("concept").tuned(ConceptSettings(rules_for_heads=1))


def texts():
    rng = random.Random(0)
    stems = ("".join(rng.choices("bdfgklmnprst", k=2)) + rng.choice("aeiou") for _ in range(150))
    return [
        f"The doctors prescribed {stem}mycin for the pain. They tried drugs such as {stem}mycin. "
        f"The doctors prescribed the drug. The patient developed renal {stem}itis in the night. "
        f"He feared diseases such as {stem}itis. She developed the disease. "
        "He feared diseases such as loss of hair. The patient developed renal loss in the night. "
        "The study of the data took a week."
        for stem in stems
    ]


@pytest.mark.parametrize(("names", "alone"), [([], []), (["loss"], [("loss", "DISEASE")])])
def test_a_noun_that_takes_of_is_no_name_alone_unless_it_is_a_seed(names, alone, tmp_path):
    seeds = {
        "DRUG": {"concepts": ["drug"], "lowercase": True},
        "DISEASE": {"concepts": ["disease"], "names": names, "lowercase": True},
    }
    spacy_conceptner.train(
        texts(), seeds, output=tmp_path, method=BY_HEAD, parser="none", workers=1
    )
    nlp = spacy.load(tmp_path, enable=["concept_rules"])
    assert nlp.get_pipe("concept_rules").model.labellers[0].kind == "terms"
    sentence = "The patient developed {} in the night."
    for name in ("jexitis", "renal jexitis", "renal loss"):
        assert toy.entities(nlp(sentence.format(name))) == [(name, "DISEASE")]
    assert toy.entities(nlp(sentence.format("loss"))) == alone


def test_a_phrasing_of_format_1_lets_every_noun_but_a_seed_stand_alone():
    rules = spacy.load(ROOT / "tests/stored/format-1/models/lowercase").get_pipe("concept_rules")
    (labeller,) = [part for part in rules.model.classifiers if part.kind == "terms"]
    phrasing, *_ = labeller.phrasings.values()
    assert phrasing.stands_alone("loss")
    assert not phrasing.stands_alone(min(phrasing.concepts))
