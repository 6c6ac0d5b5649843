"""What the corpus's pairs and repeats add to the tries over the edges of tokens."""

from dataclasses import replace

import numpy as np
import pytest

from spacy_conceptner.learners.methods.tries.settings import DEFAULTS
from spacy_conceptner.learners.methods.tries.text import TrieText
from spacy_conceptner.learners.methods.tries.train.edge_training import learn_edges
from spacy_conceptner.text.document import Document


def text_of(characters):
    return TrieText(Document(list(characters), [False] * len(characters)))


@pytest.fixture(scope="module")
def edges():
    places = ["北京", "上海", "广州", "武汉"]
    lines = [f"{a}住在{place}附近。" for a in "我你他她" for place in places]
    lines += [f"{a}喜欢{b}。" for a in "我你他她" for b in ("吃饭", "看书", "跑步")] * 9
    seeds = dict.fromkeys(places[:3], 0)
    return learn_edges(list(map(text_of, lines)), seeds, 1, replace(DEFAULTS, edge_rounds=0))


def test_parting_a_frequent_pair_costs_its_glue(edges):
    text = text_of("他喜欢")
    glued, loose = (next(each.scores(text)).odds[:, 0] for each in (edges, replace(edges, glue={})))
    first, second = edges.glue.get("他 喜", 0), edges.glue["喜 欢"]
    assert second > first
    assert loose - glued == pytest.approx([first, first + second, second])


def test_a_string_is_found_by_its_contexts_elsewhere(edges):
    text = text_of("这武汉很大")
    assert np.max(edges.pooled["武汉"]) > 0
    assert (1, 3, 0) in edges.likely(text)
    assert (1, 3, 0) not in replace(edges, pooled={}).likely(text)
