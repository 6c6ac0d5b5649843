import pytest
import spacy
from helpers import toy
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_conceptner.corpus.repository.parsers import load_parser

OURS, SPACYS = load_parser("none", "en"), spacy.blank("en")


@pytest.mark.parametrize(
    "cut",
    [
        "<h1> Oslo </h1> <p> Ann . </p>",
        "<td> Lee 's </td> <TD> Rome </TD>",
        "Agency ( IAEA ) , then",
        "[ Rome ] ( https://example.com/wiki/Rome )",
        "[ Rome ] ( pages/Rome )",
        "https://example.com/a </p> <p> Rome",
        "Ann | Rome",
        "List < String >",
        "GmbH .",
        "Source :- Reuters",
    ],
)
def test_markup_and_brackets_are_cut_off(cut):
    assert [token.text for token in OURS(cut.replace(" ", ""))] == cut.split()


PIECES = ["Ann", "can't", "dont", "U.S.", "12", "km", "-", "'s", ".", ",", " ", " ", "é", "$", "/"]


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.lists(st.sampled_from(PIECES), max_size=8).map("".join))
def test_other_text_is_cut_as_spacy_cuts_it(text):
    assert [token.text for token in OURS(text)] == [token.text for token in SPACYS(text)]


def test_a_saved_pipeline_keeps_the_tokenizer(order_model):
    nlp = spacy.load(order_model)
    firm = next(ent.text for ent in nlp(toy.texts()[0]).ents if ent.label_ == "ORG")
    text = toy.UNSEEN.replace("Quoxley", "<b>Quoxley</b>").replace("Jexcor", f"[{firm}](x.html)")
    assert toy.entities(nlp(f"<p>{text}</p>")) == [*toy.UNSEEN_NAMES[:2], (firm, "ORG")]


GERMAN = load_parser("none", "de"), spacy.blank("de")
GERMAN_PIECES = ["Größe", "auf'm", "z.B.", "Dr", "12", "km", "-", "'s", ".", ",", " ", " ", "„"]


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.lists(st.sampled_from(GERMAN_PIECES), max_size=8).map("".join))
def test_the_shortcut_for_german_words_changes_no_cut(text):
    ours, spacys = ([token.text for token in nlp(text)] for nlp in GERMAN)
    assert GERMAN[0].tokenizer.token_match("Größe")
    assert ours == spacys
