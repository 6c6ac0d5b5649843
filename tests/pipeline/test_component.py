import pytest
import spacy
from helpers import PARSER, toy
from hypothesis import example, given, settings
from hypothesis import strategies as st
from spacy.tokens import Doc, Span
from spacy.training import Example

from spacy_conceptner import ConceptnerError
from spacy_conceptner.text.document import from_doc
from spacy_conceptner.text.features.mentions import spans
from spacy_conceptner.text.reading import Reading


def with_earlier_entity(nlp):
    """A Doc in which an entity overlaps one of the names."""
    doc = nlp.make_doc(toy.UNSEEN)
    doc.ents = [Span(doc, 0, 2, "EARLIER")]
    return doc


def test_earlier_entities_stand(add_trained, factory):
    nlp = add_trained(factory)
    found = toy.entities(nlp(with_earlier_entity(nlp)))
    assert found == [("Yesterday Quoxley", "EARLIER"), *toy.UNSEEN_NAMES[1:]]


def test_overwrite_replaces_them(add_trained, factory):
    nlp = add_trained(factory, overwrite=True)
    assert toy.entities(nlp(with_earlier_entity(nlp))) == toy.UNSEEN_NAMES


def test_spans_can_go_to_a_group_alone(add_trained, factory):
    nlp = add_trained(factory, annotate_ents=False, spans_key="names")
    doc = with_earlier_entity(nlp)
    doc.spans["names"] = list(doc.ents)
    doc = nlp(doc)
    assert toy.entities(doc) == [("Yesterday Quoxley", "EARLIER")]
    group = [(span.text, span.label_) for span in doc.spans["names"]]
    assert group == [*toy.entities(doc), *toy.UNSEEN_NAMES]


def test_a_later_ner_still_adds_its_own(add_trained, factory):
    later = spacy.load(PARSER, enable=["ner"])
    doc = add_trained(factory, spacy.blank("en", vocab=later.vocab))(toy.UNSEEN)
    assert {*toy.UNSEEN_NAMES, ("Last year", "DATE")} <= set(toy.entities(later(doc)))


def test_blank_tokens_do_not_shift_entities(add_trained, factory):
    assert toy.entities(add_trained(factory)(toy.UNSEEN.replace(" ", "  "))) == toy.UNSEEN_NAMES


def test_an_untrained_component_names_the_fix(factory):
    nlp = spacy.blank("de")
    nlp.add_pipe(factory)
    with pytest.raises(ConceptnerError, match="not trained.*conceptner train"):
        nlp("Berlin")
    with pytest.raises(ConceptnerError, match="not trained"):
        list(nlp.pipe(["Berlin"]))


def test_a_missing_parse_names_the_fix(niu_nlp, factory):
    with pytest.raises(ConceptnerError, match="has no parse.*--parser none"):
        niu_nlp.get_pipe(factory)(niu_nlp.make_doc(toy.UNSEEN))


def test_initialize_without_a_corpus_keeps_the_model(add_trained, factory):
    nlp = add_trained(factory)
    nlp.initialize()
    assert toy.entities(nlp(toy.UNSEEN)) == toy.UNSEEN_NAMES


def test_evaluate_scores_entities(add_trained, factory):
    nlp = add_trained(factory)
    gold = {"entities": [(0, 9, "DATE"), (10, 17, "PER")]}
    scores = nlp.evaluate([Example.from_dict(nlp.make_doc(toy.UNSEEN), gold)])
    assert (scores["ents_p"], scores["ents_r"]) == pytest.approx((1 / 3, 1 / 2))
    assert scores["ents_per_type"]["PER"]["f"] == 1


@pytest.fixture(scope="module", params=["order_nlp", "parsed_nlp", "niu_nlp"])
def nlp(request):
    return request.getfixturevalue(request.param)


def test_empty_docs_among_others(nlp):
    docs = nlp.pipe(["", toy.UNSEEN, Doc(nlp.vocab), " ", "\n"])
    assert [toy.entities(doc) for doc in docs] == [[], toy.UNSEEN_NAMES, [], [], []]


PIECES = st.sampled_from(
    [" ", "\n", "-", "'s", "Quoxley", "Mr. ", " of ", "\u200b", "İ", "ǅ", "\0"]
)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.lists(PIECES | st.text(max_size=4), max_size=12).map("".join))
@example("Quoxley " * 300)
def test_any_text_gives_entities_of_the_types_without_blank_edges(nlp, text):
    for entity in nlp(text).ents:
        assert entity.label_ in toy.SEEDS
        assert not (entity[0].is_space or entity[-1].is_space)


def test_documents_that_are_scored_together_do_not_hear_of_each_other(order_nlp):
    learner = order_nlp.get_pipe("concept_rules").model
    texts = ["Mr. Quoxley, Whithby and Jexcor left.", "The city of Quoxley and Jexcor grew."]
    documents = [from_doc(order_nlp.make_doc(text), parsed=False)[0] for text in texts]
    first, second = (spans(Reading(document, learner.lexicon)) for document in documents)
    chances = learner.classifiers[-1].classifier.probabilities
    together = chances(first + second, [0] * len(first) + [1] * len(second))
    assert together.tolist() == chances(first).tolist() + chances(second).tolist()
    assert together.tolist() != chances(first + second).tolist()


def test_a_faulty_doc_costs_no_other_of_its_batch(parsed_nlp, monkeypatch):
    rules, failed = parsed_nlp.get_pipe("concept_rules"), []
    monkeypatch.setattr(
        rules, "error_handler", lambda _, __, docs, ___: failed.extend(docs), raising=False
    )
    good = parsed_nlp(toy.UNSEEN, disable=["concept_rules", "bigram_hmm_ner"])
    unparsed = parsed_nlp.make_doc(toy.UNSEEN)
    assert list(rules.pipe([unparsed, good])) == [good]
    assert failed == [unparsed] and good.ents
