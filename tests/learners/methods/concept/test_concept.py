"""The default method with types and seeds of the user's own."""

import random

import pytest
import spacy
from helpers import toy
from helpers.repositories import ingest_texts

import spacy_conceptner
from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.learners.methods.concept.train.widening import widen

KINDS = [
    "ship",
    "bridge",
    "horse",
    "comet",
    "wine",
    "dance",
    "font",
    "cheese",
    "robot",
    "opera",
    "rocket",
    "tulip",
]
VERBS = [
    "sail",
    "cross",
    "ride",
    "watch",
    "drink",
    "perform",
    "print",
    "melt",
    "repair",
    "stage",
    "launch",
    "plant",
]


def train(corpus, seeds):
    return spacy_conceptner.train(corpus, seeds, parser="none", workers=1)


def made_up(rng, ending=""):
    return "".join(rng.choices(toy.SYLLABLES, k=3)) + ending


def test_twelve_types():
    rng = random.Random(0)
    texts = [
        f"They will {verb} the {kind} today. {name}, a {kind}, is old. We will {verb} {name} soon."
        for kind, verb in zip(KINDS, VERBS, strict=True)
        for name in (made_up(rng).title() for _ in range(25))
    ]
    nlp = train(texts, {kind.upper(): [kind] for kind in KINDS})
    found = [toy.entities(nlp(f"We will {verb} Quoxley soon.")) for verb in VERBS]
    assert found == [[("Quoxley", kind.upper())] for kind in KINDS]


def test_seed_names_and_words_overrule_the_context():
    seeds = toy.SEEDS | {
        "ORG": {"concepts": toy.SEEDS["ORG"], "names": ["Quoxley"], "contains": ["United"]},
        "OTHER": {"names": ["Jexcor"]},
    }
    text = toy.UNSEEN.replace("Whithby", "Whithby United")
    with pytest.warns(ConceptnerWarning, match="never occur in the corpus"):
        nlp = train(toy.texts(), seeds)
    assert toy.entities(nlp(text)) == [("Quoxley", "ORG"), ("Whithby United", "ORG")]


def test_lower_case_names_take_in_their_modifiers(tmp_path):
    rng = random.Random(0)
    texts = [
        f"The doctors prescribed {drug} for the pain. They tried drugs such as {drug}. "
        f"The doctors prescribed the drug. The patient developed {part} {illness} in the night. "
        f"He feared diseases such as {illness}. She developed the disease. "
        "A severe disease is so severe. "
        f"The study of the data took a week. A man developed severe {illness}."
        for drug, illness, part in (
            (made_up(rng, "mycin"), made_up(rng, "itis"), rng.choice(["renal", "hepatic"]))
            for _ in range(150)
        )
    ]
    seeds = {k.upper(): {"concepts": [k], "lowercase": True} for k in ("drug", "disease")}
    train(texts, seeds).to_disk(tmp_path)
    text = "The doctors prescribed quoxmycin for the pain. A man developed severe renal jexitis."
    assert toy.entities(spacy.load(tmp_path)(text)) == [
        ("quoxmycin", "DRUG"),
        ("renal jexitis", "DISEASE"),
    ]


def test_widening_adds_the_nouns_that_stand_where_the_seeds_do(tmp_path):
    uses = {
        ("company", "firm", "insurer"): "hired merged earned invested traded listed sued borrowed",
        ("city", "town", "hamlet"): "flooded sprawled burned bustled expanded faded emptied voted",
    }
    texts = [
        f"The {noun} has {verb}." for nouns, verbs in uses.items() for noun in nouns
        for verb in verbs.split()
    ]  # fmt: skip
    seeds = {"company": "ORG", "firm": "ORG", "city": "LOC", "town": "LOC"}
    found = widen(ingest_texts(texts, tmp_path / "repository"), seeds)
    assert found == {"insurer": "ORG", "hamlet": "LOC"}


def test_seeds_of_the_wrong_shape_are_refused():
    with pytest.raises(ConceptnerError, match="expected labels, each with its seeds"):
        train(["Some text."], ["city"])


def test_another_language_draws_a_warning():
    texts = [f"Visitou a cidade {name}." for name in ("Braga", "Faro", "Porto", "Viseu")]
    with pytest.warns(ConceptnerWarning, match="English grammar.*method='tries'"):
        spacy_conceptner.train(texts, {"LOC": ["cidade"]}, parser="none", lang="pt", workers=1)


def test_the_summary_spells_names_as_the_text_does():
    text = "Ba-Zo is a village. Tourists visited Ba-Zo. " * 20
    found = train([*toy.texts(40), text], toy.SEEDS).meta["conceptner"]["types"]
    assert found["LOC"]["example_names"][0] == "Ba-Zo"
