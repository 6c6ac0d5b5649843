import numpy as np
import pytest

from spacy_conceptner.learners.student.pieces import (
    DIMENSIONS,
    INPUT_SIZE,
    LEVELS,
    WIDTH,
    WordPieces,
)
from spacy_conceptner.learners.student.train.vectors import principal_axes

PIECES = ["", " ", " oak", " Oak", " o", "land", "la", "n", "s"]
VECTORS = np.random.default_rng(0).integers(-9, 9, (len(PIECES), DIMENSIONS), np.int8)
TABLE = WordPieces(PIECES, VECTORS)


@pytest.mark.parametrize(
    ("word", "pieces"),
    [
        ("Oaklands", [" Oak", "land", "s"]),
        ("oaklan", [" oak", "la", "n"]),
        ("o語s", [" o", "s"]),
        ("語", [" "]),
    ],
)
def test_a_word_is_cut_by_longest_match(word, pieces):
    assert [PIECES[number] for number in TABLE.cut(word)] == pieces


def test_a_row_begins_with_the_mean_of_the_pieces_whatever_the_other_words():
    words = ["Oaklands", "oak", "", "s" * 5000, "\n\n", "42"]
    rows = TABLE.inputs(words)
    assert rows.shape == (len(words), WIDTH)
    mean = VECTORS[[3, 5, 8]].mean(axis=0) * INPUT_SIZE / LEVELS
    np.testing.assert_allclose(rows[0, :DIMENSIONS], mean, atol=1e-6)
    np.testing.assert_array_equal(rows, np.vstack([TABLE.inputs([word]) for word in words]))


def test_principal_components_are_white():
    random = np.random.default_rng(0)
    rows = random.normal(size=(500, 6)) @ random.normal(size=(6, 6)) + 3
    components = principal_axes(rows, 3).linear(rows)
    np.testing.assert_allclose(components.T @ components / len(rows), np.eye(3), atol=1e-4)
