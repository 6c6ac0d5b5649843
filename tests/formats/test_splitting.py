import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_conceptner.formats.splitting import split_text


@pytest.mark.parametrize(
    "pieces",
    [
        ["A.\r\n\r\n", "B. C d e f."],
        ["“A b.” ", "C d e f g."],
        ["A b\n", "c d e f g h"],
        ["In the ", "New\xa0York"],
        ["abcdefghijkl", "mn"],
        [""],
    ],
)
def test_the_best_cut_is_taken(pieces):
    assert [piece for _, piece in split_text("".join(pieces), 12)] == pieces


@settings(derandomize=True, database=None, deadline=None)
@given(st.text("a .\r\n”。"), st.integers(1, 9))
def test_pieces_add_up_to_the_text(text, limit):
    joined = ""
    for offset, piece in split_text(text, limit):
        assert offset == len(joined)
        assert min(len(text), 1) <= len(piece) <= limit
        joined += piece
    assert joined == text
