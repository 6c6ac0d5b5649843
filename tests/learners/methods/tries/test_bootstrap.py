"""The three ways to bootstrap, on graphs whose only nodes are a root and a few clues."""

import numpy as np
import pytest

from spacy_conceptner.learners.methods.tries.settings import TrieSettings
from spacy_conceptner.learners.methods.tries.train import bootstrap
from spacy_conceptner.learners.methods.tries.train.graph import Graph, Side, masses_of


def graph_of(*clues, **changes):
    """Each string is a trie: it gives each name a letter, which those with one clue share."""
    settings = TrieSettings(**changes)
    sides = [Side.build(list(enumerate(letters)), [], 4, 1, settings) for letters in clues]
    return Graph(list(map(str, range(len(clues[0])))), sides, settings)


def seeded(classes):
    return np.array([[mark == "0", mark == "1"] for mark in classes], float)


def outcome(shares):
    return "".join(str(row.argmax()) if row.any() else "?" for row in shares)


def test_a_name_is_judged_without_its_own_mass():
    graph = graph_of("aab")
    first, second, _ = graph.sides[0].opinions(masses_of(seeded("0?1")))
    # The first sees at the root one name of class 1, for shares of 2/5 and 3/5, and no class at
    # "a". The second sees an even root, and then class 0 once: (1 + 4/2) / 5.
    assert first[0] / first[:2].sum() == pytest.approx(2 / 5)
    assert second[0] / second[:2].sum() == pytest.approx(3 / 5)


def test_dominant_needs_more_than_half_of_the_mass_with_the_questionable():
    # At "a", name 4 sees four seeds: settled (4 + 4 * 0.56) / 8, of which class 0 has 3/4, so 0.58.
    # At "b", a name sees as many seeds and four open names: (4 + 4 * 0.56) / 12 * 3/4 is 0.39.
    graph = graph_of("aaaaabbbbbbbbb")
    assert outcome(bootstrap.by_dominant(graph, seeded("0000?1111?????"))) == "000001111?????"


def test_semi_dominant_leaves_the_questionable_mass_aside():
    graph = graph_of("aaaaabbbbbbbbb")
    assert outcome(bootstrap.by_semi_dominant(graph, seeded("0000?1111?????"))) == "00000111111111"


@pytest.mark.parametrize("run", [bootstrap.by_semi_dominant, bootstrap.by_em])
def test_a_class_passes_from_context_to_spelling(run):
    # The third name has the first seed's context, and the fifth only the third's spelling.
    graph = graph_of("ababef", "uvxyxy")
    assert outcome(run(graph, seeded("01????"))) == "010101"


def test_a_round_of_em_multiplies_the_tries():
    # Both tries give the third name 3/5 against 2/5, which makes 9 against 4.
    shares = bootstrap.by_em(graph_of("aba", "xyx", em_rounds=1), seeded("01?"))
    assert shares == pytest.approx(np.array([[1, 0], [0, 1], [9 / 13, 4 / 13]]))


def test_strangers_share_no_clue_with_a_seed():
    graph = graph_of(*["a" * 12 + "b" * 12] * 2)
    found = bootstrap.unlike_seeds(graph, seeded("0" * 10 + "?" * 14))
    assert found.tolist() == list(range(12, 24))
