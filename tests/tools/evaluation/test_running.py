from itertools import repeat

import pytest
import spacy

from spacy_conceptner.errors import ConceptnerWarning
from spacy_conceptner.formats.records import GoldRecord
from spacy_conceptner.tools.evaluation import evaluate, find_entities

GOLD = [GoldRecord(1, "Rome and Romeo ran", [(0, 4, "LOC"), (9, 13, "LOC"), (15, 17, "ACT")])]


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("xx")
    nlp.max_length = 20
    patterns = [{"label": "LOC", "pattern": "Rome"}, {"label": "PER", "pattern": "ran"}]
    nlp.add_pipe("entity_ruler").add_patterns(patterns)
    return nlp


def test_long_texts_keep_their_offsets(nlp):
    assert list(find_entities(nlp, ["", "We saw Rome. " * 3, "Rome"])) == [
        [],
        [(7, 11, "LOC"), (20, 24, "LOC"), (33, 37, "LOC")],
        [(0, 4, "LOC")],
    ]


def test_entities_stream(nlp):
    assert next(find_entities(nlp, repeat("Rome"))) == [(0, 4, "LOC")]


def test_shared_labels_are_scored_and_misaligned_spans_count(nlp):
    result = evaluate(nlp, GOLD)
    assert result["labels"] == {"LOC": {"p": 100.0, "r": 50.0, "f": 66.7}}
    assert (result["misaligned"], result["unscored"]) == (1, {"ACT": 1})


def test_labels_that_one_side_lacks_draw_a_warning(nlp):
    with pytest.warns(ConceptnerWarning, match="share no label.* LOC, PER .* GPE.*--map"):
        assert evaluate(nlp, [GoldRecord(1, "Rome", [(0, 4, "GPE")])])["f"] == 0.0
    with pytest.warns(ConceptnerWarning, match="^PER cannot score"):
        assert evaluate(nlp, GOLD, ["LOC", "PER"])["p"] == 50.0


def test_a_label_with_a_space_is_scored_under_its_name_in_conll():
    nlp = spacy.blank("en")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "WORK OF ART", "pattern": "Emma"}])
    result = evaluate(nlp, [GoldRecord(1, "Emma", [(0, 4, "WORK_OF_ART")])])
    assert result["unscored"] == {} and result["labels"]["WORK OF ART"]["f"] > 0
