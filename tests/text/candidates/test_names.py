import pytest
from helpers.mentions import read
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_conceptner.text.features.mentions import KINDS, names

OVERLAPPING = {"terms", "spans", "phrases"}
PIECES = "John Smith Bank Ministry President Mr. May US of the and de al - 's , . ( ) \" 3 said \n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("They sued the Bank of Japan.", ["Bank of Japan"]),
        ("They praised John Smith of Japan.", ["John Smith", "Japan"]),
        ("They sued Rolls-Royce.", ["Rolls-Royce"]),
        ("They praised Ban Ki-moon.", ["Ban Ki-moon"]),
        ("They praised Charles de Gaulle.", ["Charles de Gaulle"]),
        ("They praised Bashar al-Assad.", ["Bashar al-Assad"]),
        ("They visited Sharm el-Sheikh.", ["Sharm el-Sheikh"]),
        ("They sued Acme, Inc. today.", ["Acme, Inc."]),
        ("They praised Mr. Smith.", ["Smith"]),
        ("They praised Acme President John Smith.", ["Acme", "John Smith"]),
        ("They visited Lagos on Monday and in May.", ["Lagos"]),
        ("They praised Theresa May.", ["Theresa May"]),
        ("Prices rose in Lagos. Police said nothing.", ["Lagos"]),
        ("The Acme spokesman smiled.", ["Acme"]),
        ("They visited Kenya and Japan.", ["Kenya", "Japan"]),
    ],
)
def test_boundaries(text, expected):
    assert [name.text for name in names(read(text))] == expected


def test_short_forms_pool_with_their_full_name():
    text = "They praised John Smith and the Lagos Trade Bank (LTB). Then Smith sued the LTB."
    assert {name.text: name.name for name in names(read(text))} == {
        "John Smith": "John Smith",
        "Smith": "John Smith",
        "Lagos Trade Bank": "Lagos Trade Bank",
        "LTB": "Lagos Trade Bank",
    }


def test_an_acronym_before_a_noun_has_no_context():
    modifier, whole = names(read("The US police praised the US."))
    assert not modifier.context
    assert "Left(praised the)" in whole.context


def test_a_demonym_is_kin_to_the_longest_base():
    found = names(read("They visited Tunis and Tunisia with a Tunisian."))
    assert [name.text for name in found if "Kin(base)" in name.context] == ["Tunisia"]


@settings(derandomize=True, deadline=None, max_examples=400)
@given(st.lists(st.tuples(st.sampled_from(PIECES.split(" ")), st.sampled_from([" ", " ", ""]))))
def test_mentions_are_ordered_and_within_any_text(pieces):
    reading = read("".join(word + space for word, space in pieces))
    for kind, find in KINDS.items():
        end = 0
        for mention in find(reading):
            assert end <= mention.start < mention.end <= len(reading.words)
            end = mention.start if kind in OVERLAPPING else mention.end
