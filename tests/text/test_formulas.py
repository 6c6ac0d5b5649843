"""References, addresses and names with the surname first. The answers are model-labelled."""

import pytest
import spacy
from helpers import toy

from spacy_conceptner import explain
from spacy_conceptner.text.document import from_doc
from spacy_conceptner.text.features.mentions import names
from spacy_conceptner.text.formulas import inverted_names, numbered_forms
from spacy_conceptner.text.languages import grammar_of
from spacy_conceptner.text.lexicon import Lexicon
from spacy_conceptner.text.reading import Reading

NLP = spacy.blank("en")
LEXICON = Lexicon(
    grammar_of("en"),
    given_names=frozenset({"ann", "peter", "virginia"}),
    standalone=frozenset({"virginia", "paris"}),
)


def read(text):
    reading = Reading(from_doc(NLP(text), parsed=False)[0], LEXICON)
    return reading, ["", *reading.words, ""]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Roe v. Wade, 410 U.S. 113 (1973)", "U.S."),
        ("under 18 U.S.C. § 1030 and 134 S. Ct. 2473", "U.S.C. S. Ct ."),
        ("see 12 F. Supp. 3d 400; 9 Cal. App. 4th 88", "F. Supp . Cal . App ."),
        ("Carr v Lamb [1999] 2 All ER 77 and [2021] UKSC 5", "All ER UKSC"),
        ("Mabo (1992) 175 CLR 1", "CLR"),
        ("Ann Lee, P.O. Box 9, York YO1 7HH", "P.O. Box YO1 7HH"),
        ("Tel: +44 20 7946 0958\nFax (212) 555-0187", "Tel Fax"),
        ("It was Arsenal 2 Chelsea 1 in Tel Aviv 3 days ago.", ""),
        ("They sent 500 U.S. 10-ton trucks.", ""),
        ("He left in 1990 Paris. In 2005 he was back.", ""),
        ("I sold my PS4 1TB and an X5 4WD.", ""),
    ],
)
def test_capitals_that_are_no_names(text, expected):
    reading, words = read(text)
    found = numbered_forms(reading.looks, words.__getitem__, LEXICON.grammar).no_names
    assert " ".join(words[i] for i in sorted(found)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Tulsa, OK 74103; Gary, IN 46402-1234; Ottawa, ON K1A 0B1", "OK IN ON"),
        ("Ann Lee, ID 48213, paid Acme, PO 77120, and Oslo, OR not.", ""),
    ],
)
def test_the_codes_of_states(text, expected):
    reading, words = read(text)
    found = numbered_forms(reading.looks, words.__getitem__, LEXICON.grammar).regions
    assert " ".join(words[i] for i in sorted(found)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Customer: Adeyemi, Folake", ["Adeyemi, Folake"]),
        ("To: van Dijk, Peter; Novak, Ann", ["van Dijk, Peter", "Novak, Ann"]),
        ("Novak, Ann\nOkoro-Bell, Peter J.", ["Novak, Ann", "Okoro-Bell, Peter J."]),
        ("Novak, A. B., & Okoro, P. (2004).", ["Novak, A. B.", "Okoro, P."]),
        ("The claim of Novak, Ann has lapsed.", ["Novak, Ann"]),
        ("After the death of Novak, Ann has left.", []),
        ("A friend of Novak, Ann said so.", []),
        ("In Paris, Ann was arrested.", []),
        ("Location: Mysuru, Karnataka", []),
        ("Richmond, Virginia", []),
        ("Regards, Ann", []),
        ("To: Peter Novak, Ann Lee", []),
        ("They read Novak, J. K. Okoro and Lee.", []),
        ("To: Novak, Okoro, Adeyemi and Lee", []),
    ],
)
def test_names_with_the_surname_first(text, expected):
    reading, words = read(text)
    found = inverted_names(reading.looks, words.__getitem__, LEXICON)
    assert [reading.document.text(name.start - 1, name.end - 1) for name in found] == expected


def test_a_form_is_not_found_from_the_next_line():
    reading, words = read("Tel: (\nSuite 9")
    found = numbered_forms(reading.looks, words.__getitem__, LEXICON.grammar).no_names
    assert [words[i] for i in found] == ["Suite"]


def test_the_first_learners_candidates():
    reading, _ = read("Patient: Novak, Ann\nThey cite Okoro, 12 F. Supp. 3d 400.")
    assert [name.text for name in names(reading)][-2:] == ["Novak, Ann", "Okoro"]


@pytest.mark.parametrize("disable", [[], ["concept_rules"]])
def test_a_trained_pipeline(order_nlp, disable):
    texts = [
        "Yesterday Quoxley, J. smiled at the crowd.",
        "The mayor of Whithby, OR 97205, opened 4 F. Supp. 2d 41.",
    ]
    expected = [[("Quoxley, J.", "PER")], [("Whithby", "LOC"), ("OR", "LOC")]]
    assert list(map(toy.entities, order_nlp.pipe(texts, disable=disable))) == expected
    (name,) = explain(order_nlp, texts[0], enable=["bigram_hmm_ner"])["names"]
    assert name["text"] == "Quoxley, J."
    assert {"Yesterday", "Quoxley"} <= {term["feature"] for term in name["evidence"]}


@pytest.mark.parametrize(
    "text", ["200 employees", "a company of 200 employees", "call 555-0134 now", "CALL 0171 234567"]
)
def test_a_small_corpus_makes_no_names_of_numbers_and_everyday_words(order_nlp, text):
    assert toy.entities(order_nlp(text)) == []
