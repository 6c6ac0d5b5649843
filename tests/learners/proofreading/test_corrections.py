"""From the proofreader's findings to corrections that hold in other text."""

import srsly

from spacy_conceptner.learners.labelling.deciding import decided_labels
from spacy_conceptner.learners.labelling.labeller import Label
from spacy_conceptner.learners.labelling.overrides import Corrections, Overrides
from spacy_conceptner.learners.proofreading.proofreader import ScoredSpan
from spacy_conceptner.learners.proofreading.train.tally import confidences, learn_corrections
from spacy_conceptner.text.document import Document
from spacy_conceptner.text.lexicon import Lexicon
from spacy_conceptner.text.passages import MOST_WORDS, best_first, cut, in_chunks


def document(text):
    return Document(text.split(), [True] * len(text.split()))


def applied(corrections, words, labels):
    return decided_labels(words, labels, Overrides(corrections=corrections), Lexicon())


def learned(text, first, found):
    names = [ScoredSpan(*name, 0.9) for name in found]
    made = learn_corrections(document(text), list(map(Label._make, first)), names)
    return Corrections.from_dict(srsly.msgpack_loads(srsly.msgpack_dumps(made.to_dict())))


def test_a_type_is_changed_only_from_the_label_that_was_corrected():
    made = learned("Jordan won", [(0, 1, "ORG")], [(0, 1, "LOC")])
    assert applied(made, document("to Jordan"), [Label(1, 2, "ORG")]) == [(1, 2, "LOC")]
    assert applied(made, document("to Jordan"), [Label(1, 2, "PER")]) == [(1, 2, "PER")]


def test_boundaries_are_mended_both_ways():
    first = [(0, 2, "APP"), (3, 5, "PRIZE"), (6, 7, None)]
    made = learned(
        "Custom Firefox won Nobel Prize in Physics", first, [(1, 2, "APP"), (3, 7, "PRIZE")]
    )
    assert applied(made, document("Custom Firefox"), [Label(0, 2, "APP")]) == [(1, 2, "APP")]
    assert applied(made, document("Nobel Prize in Physics"), []) == [(0, 4, "PRIZE")]
    # A longer name that was never read stands.
    assert applied(made, document("Firefox Focus"), [Label(0, 2, "APP")]) == [(0, 2, "APP")]


def test_most_mentions_decide():
    first = [(i, i + 1, "ORG") for i in range(3)]
    assert not learned("Acme Acme Acme", first, [(0, 1, "ORG"), (1, 2, "ORG"), (2, 3, "PER")])
    assert not learned("rock and rock and rock", [], [(0, 1, "GENRE")])
    assert learned("rock and rock and rock", [], [(0, 1, "GENRE"), (2, 3, "GENRE")])


def test_a_disputed_or_unread_name_is_less_sure():
    found = [ScoredSpan(0, 1, "A", 0.8), ScoredSpan(1, 2, "B", 0.8), ScoredSpan(2, 3, "A", 0.8)]
    sure = confidences(document("Ob Ob Ul"), found)
    assert [sure.of(name, "A", 1.0) for name in ("Ob", "Ul", "New")] == [0.4, 0.8, 0.6]


def test_passages_cover_a_text_once_and_chunks_follow_from_its_length():
    documents = [document("a b . " * 30), document("c " * 300), document("d")]
    passages = list(cut(documents))
    words = [word for passage in passages for word in passage.of(documents).words]
    assert words == [word for each in documents for word in each.words]
    assert max(passage.end - passage.start for passage in passages) == MOST_WORDS
    assert sorted(best_first(documents)) == passages
    assert len(list(in_chunks(passages, 130))) == -(-len(words) // 130)


def test_passages_with_new_names_are_read_first():
    documents = list(map(document, ["it is so", "see Oslo now", "see Oslo now", "see Lima now"]))
    assert [passage.document for passage in best_first(documents)] == [1, 3, 2, 0]
