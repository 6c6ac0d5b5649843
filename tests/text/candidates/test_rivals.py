"""The spans that the default method is offered, and which of them lead before types are known."""

from dataclasses import replace

import pytest
import spacy
from helpers.mentions import LEXICON, read
from hypothesis import given
from hypothesis import strategies as st

from spacy_conceptner.text.candidates.registry import find_candidates
from spacy_conceptner.text.candidates.rivals import leading, weigh_rivals
from spacy_conceptner.text.candidates.serials import find_serials
from spacy_conceptner.text.document import from_doc
from spacy_conceptner.text.features.mentions import KINDS
from spacy_conceptner.text.reading import Reading


def offered(reading, kind="spans", choose=None):
    spans = weigh_rivals(reading, find_candidates(kind, reading))
    spans = choose(reading, spans) if choose else spans
    return [reading.document.text(span.start, span.end) for span in spans]


@pytest.mark.parametrize(
    "name",
    [
        "Dancing in the Dark",
        "Golden Cup for Best Garden",
        "School of Wool and Cotton",
        "I Know What She Wants",
        "Vickers 812",
        "Vickers 812-40",
        "1988 Harbour Games",
        "30 Seconds",
        "1988 Fenmo general election",
        "General Gardens",
        "zplot2",
        "xgb",
        "Vue.js",
        ".NET",
        "F#",
        "C++",
        "ticketDesk",
        "4AD",
        "551-0042-Z",
        "64-K-3300",
        "Q",
    ],
)
def test_names_of_many_shapes_are_offered(name):
    assert name in offered(read(f"They liked the {name}, she said."))


@pytest.mark.parametrize("number", ["2016-17", "555-867-5309", "2016-03-01", "3-D", "1000-metre"])
def test_ranges_dates_and_measures_are_no_serials(number):
    assert list(find_serials(read(f"They liked the {number}, she said."))) == []


def test_a_name_with_a_number_has_the_plain_name_for_a_rival():
    assert offered(read("They flew a Vickers 812 there.")) == ["Vickers 812", "Vickers"]


@pytest.mark.parametrize("after", ["40 percent", "3rd", "2.5"])
def test_amounts_ranks_and_versions_are_no_part_of_a_name(after):
    assert offered(read(f"They put Vickers {after}.")) == ["Vickers"]


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("They sang Dancing in the Dark.", ["Dancing in the Dark"]),
        ("They met Zolim and Karu in Fenmo.", ["Zolim", "Karu", "Fenmo"]),
        ('They read "Zolim and Karu" twice.', ["Zolim and Karu"]),
        ("They saw Zo-4e and Zo-5c.", ["Zo-4e", "Zo-5c"]),
        ("They ran Zolim V2.1 and Karu Version 3.", ["Zolim", "Karu"]),
        ("They left the Zolim Valley The road was dry.", ["Zolim Valley"]),
    ],
)
def test_ordinary_words_and_quotes_join_what_names_do_not(text, first):
    assert offered(read(text), choose=leading) == first


@pytest.mark.parametrize(
    ("item", "first"),
    [
        ("Zolim is Home", ["Zolim is Home"]),
        ("Zolim and the Lights", ["Zolim and the Lights"]),
        ("412 Zolim", ["412 Zolim"]),
        ("Zolim from Tavo", ["Zolim", "Tavo"]),
        ("Zolim's Tavo", ["Zolim", "Tavo"]),
        ("President Zolim", ["Zolim"]),
    ],
)
def test_an_item_of_a_list_is_one_name_unless_it_pairs_two(item, first):
    reading = read(f"They had Karu, {item} (1999), Fenmo and Ulo there.")
    assert offered(reading, choose=leading) == ["Karu", *first, "Fenmo", "Ulo"]


def test_the_number_of_a_name_that_has_versions_is_left_out():
    document = from_doc(spacy.blank("en")("We used Zolim 12 there."), parsed=False)[0]
    for versioned, first in (((), "Zolim 12"), (["zolim"], "Zolim")):
        reading = Reading(document, replace(LEXICON, versioned=frozenset(versioned)))
        assert offered(reading, choose=leading) == [first]


def test_a_known_name_in_lower_case_is_pooled_with_its_usual_spelling():
    known = frozenset({"zolim", "time"})
    lexicon = replace(LEXICON, standalone=known, title_cased=known)
    document = from_doc(spacy.blank("en")("We used zolim all the time."), parsed=False)[0]
    mentions = KINDS["spans"](Reading(document, lexicon))
    assert [(mention.text, mention.name) for mention in mentions] == [("zolim", "Zolim")]


def test_a_term_is_offered_with_each_of_its_modifiers(parser):
    found = offered(read("They tried stochastic gradient descent on it.", parser), "phrases")
    assert {"descent", "gradient descent", "stochastic gradient descent"} <= set(found)


WORDS = "Zolim The I the of and , ( ) ' \" - 's n't 12 1988 C # .NET other called acid bands \n"


@given(st.lists(st.sampled_from(WORDS.split(" ")), max_size=12), st.sampled_from([" ", ""]))
def test_any_text_gives_spans_within_it_and_in_order(words, glue):
    reading = read(glue.join(words))
    mentions = KINDS["phrases"](reading)
    assert all(0 <= m.start < m.end <= len(reading.words) and 0 < m.chance <= 1 for m in mentions)
    assert [m.start for m in mentions] == sorted(m.start for m in mentions)
