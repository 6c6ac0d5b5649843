"""What people type: any letter case, layout, markup, and capitals that are no names.

In a text, [brackets] mark the entities. The answers are model-labelled.
"""

import re

import pytest
import spacy
from helpers import ROOT, toy
from helpers.mentions import read

from spacy_conceptner import explain
from spacy_conceptner.text.features.mentions import names

ENTITY = re.compile(r"\[([^\]]+) (PER|LOC|ORG)\]")
TEXTS = {
    "lower case": [
        "had lunch with [emmanuel macron PER] in [paris LOC] today",
        "we flew from [new york LOC] to [south africa LOC]",
        "I met [john smith PER] in [chicago LOC] last week.",
        "lol that was so funny i cant even",
    ],
    "capitals": [
        "[VLADIMIR PUTIN PER] ARRIVED IN [BEIJING LOC] ON TUESDAY.",
        "The tenant, [DANIEL OKAFOR PER], shall pay the rent.",
        "DON'T OPEN THIS DOOR",
    ],
    "headlines": ["Floods Kill Dozens in [Peru LOC]", "Why Your Cat Sleeps All Day"],
    "layout": [
        "[Alice Morgan PER]\t[Denver LOC]",
        "[Paul Weber PER]     [Munich LOC]",
        "| [Emma Clarke PER] | [Sydney LOC] |",
        "Attendees:\n[Mark Evans PER]\n[Ahmed Hassan PER]",
        "They flew to [New\nYork LOC] on Friday.",
    ],
    "emphasis": ["We love __[Lisbon LOC]__ and **[Madrid LOC]**."],
    "addresses": [
        "They are at http://intranet/Paris/London and HTTP://EXAMPLE.COM/KENYA/NEWS today.",
        "Write to Anna.Berg@example.org about Budget.xlsx today.",
    ],
    "whole names": [
        "The goods came from [Hanwa Trading Co., Ltd. ORG] in March.",
        "We signed with [Kessler Maschinen GmbH ORG] last year.",
        "[Ursula von der Leyen PER] spoke in [Berlin LOC].",
        "We had lunch at [Macy's ORG] on Friday.",
        "King [Henry VIII PER] had six wives.",
        "We stayed at [John PER]'s for the night.",
    ],
    "no names": ["OMG that is so cute LOL", "Privacy Policy", "Click Save Changes to continue."],
    "introductions": ["My name is [Hannah Becker PER].", "This is [Kevin Murphy PER]."],
}


@pytest.fixture(scope="module")
def bundled():
    nlp = spacy.blank("en")
    nlp.add_pipe("bigram_hmm_ner")
    return nlp


@pytest.mark.parametrize("kind", TEXTS)
def test_the_bundled_model(bundled, kind):
    docs = bundled.pipe(ENTITY.sub(r"\1", text) for text in TEXTS[kind])
    assert list(map(toy.entities, docs)) == list(map(ENTITY.findall, TEXTS[kind]))


@pytest.mark.parametrize(("lang", "seen"), [("en", 2), ("pt", 3)])
def test_only_in_english_are_particles_hidden_from_the_hmm(lang, seen):
    nlp = spacy.blank(lang)
    hmm = nlp.add_pipe("bigram_hmm_ner")
    hmm.from_disk(ROOT / "tests/stored/format-2/models/tries/bigram_hmm_ner")
    _, (stretches,) = hmm.tagger().stretches([nlp.make_doc("Maria de Lisboa")])
    assert len(stretches.row.words) - 2 == seen


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("The shares of Yum Brands fell.", ["Yum Brands"]),
        ("She was hired by Hello Marwick last year.", ["Hello Marwick"]),
        ("Hello Marwick, they said.", ["Marwick"]),
        ("Yum, they said. Wow!", []),
    ],
)
def test_a_cry_can_begin_a_name(order_nlp, text, expected):
    assert [ent.text for ent in order_nlp(text, disable=["concept_rules"]).ents] == expected


@pytest.mark.parametrize("recase", [str.lower, str.upper, str.title])
def test_any_corpus_teaches_text_without_case(order_nlp, recase):
    text = "The mayor of {} opened a bridge."
    name = next(ent.text for ent in order_nlp(toy.texts()[0]).ents if ent.label_ == "LOC")
    doc = order_nlp(f"{toy.UNSEEN}\n\n{recase(text.format(name))}")
    assert toy.entities(doc) == [*toy.UNSEEN_NAMES, (recase(name), "LOC")]
    alone = explain(order_nlp, doc.text, enable=["bigram_hmm_ner"])["names"][-1]
    assert (alone["text"], alone["label"]) == (recase(name), "LOC")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("They sued Hanwa Trade Co., Ltd. today.", ["Hanwa Trade Co., Ltd."]),
        ("They sued Norvik plc and Tillman & Rowe LLP.", ["Norvik plc", "Tillman & Rowe LLP"]),
        ("They buy at Zorby's every week, and at John's.", ["Zorby's", "John"]),
        ("They praised Zorby's wife.", ["Zorby"]),
        ("They visited Lagos\tKenya and Lagos    Japan.", ["Lagos", "Kenya", "Lagos", "Japan"]),
        ("They praised John\nSmith today.", ["John Smith"]),
        ("Hey John, LOL, see http://intranet/Lagos now.", ["John"]),
        ("Yum Bank fell, and so did Wow Norvik.", ["Yum Bank", "Wow Norvik"]),
        ("Acme Raises Prices In Lagos", []),
        ("They praised #Lagos and the PRICES.", []),
        ("THEY SUED THE BANK.", []),
    ],
)
def test_the_first_learners_candidates(text, expected):
    assert [name.text for name in names(read(text))] == expected
