"""The trie and its smoothing, on paper and against a plain version."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_conceptner.learners.methods.tries.trie import (
    NO_CLASS,
    Trie,
    class_shares,
    dominant,
    smooth,
)

INHERITED = 4


def filled(strings, masses, depth=4):
    trie, paths = Trie.grow(strings, np.arange(len(strings)), 4, depth, INHERITED)
    return trie.with_mass(paths, np.array(masses, float))


def test_a_node_holds_the_mass_of_all_strings_through_it():
    trie = filled(["ana", "and", "at", "bo"], np.eye(4))
    # The root, "a" and "an". Every other node would serve a single string.
    assert trie.mass.tolist() == [[1, 1, 1, 1], [1, 1, 1, 0], [1, 1, 0, 0]]


def test_one_step_of_smoothing_on_paper():
    # Names: (4 + 4 * 3/4) / 12. Settled: (2 + 4 * 2/3) / 8. First class: (2 + 4 * 1/2) / 6.
    name, settled, first = 7 / 12, 7 / 12, 2 / 3
    expected = [name * settled * first, name * settled * (1 - first), name * 5 / 12, 5 / 12]
    assert smooth(np.full((1, 4), 0.25), np.array([[2.0, 0, 2, 4]]), INHERITED)[0] == pytest.approx(
        expected
    )


def test_questionable_mass_lowers_confidence_and_leaves_the_classes_shares():
    even = np.full((2, 4), 0.25)
    sure, unsure = smooth(even, np.array([[8.0, 0, 0, 0], [8.0, 0, 100, 0]]), INHERITED)
    assert dominant(np.array([sure, unsure])).tolist() == [0, 2]
    assert class_shares(sure, even[0]) == pytest.approx(class_shares(unsure, even[0]))


def test_a_dominant_has_more_than_all_the_rest():
    assert dominant(np.array([[3, 1, 1], [2, 1, 1], [0, 0, 0]])).tolist() == [0, NO_CLASS, NO_CLASS]


words = st.text("ab中😀", max_size=6)


@settings(deadline=None, max_examples=50)
@given(st.lists(st.tuples(words, st.integers(0, 3)), min_size=1, max_size=12), words)
def test_look_up_agrees_with_counting_prefixes(entries, query):
    expected = np.full((1, 4), 0.25)
    for length in range(min(len(query), 4) + 1):
        cells = [cell for word, cell in entries if word.startswith(query[:length])]
        if length and len(cells) < 2:
            break
        expected = smooth(expected, np.bincount(cells, minlength=4)[None], INHERITED)
    trie = filled([word for word, _ in entries], np.eye(4)[[cell for _, cell in entries]])
    assert trie.look_up([query]) == pytest.approx(expected, abs=1e-5)
    assert expected.sum() == pytest.approx(1)
