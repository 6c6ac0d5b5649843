import pytest
from helpers import toy

from spacy_conceptner import ConceptnerError

HMM = "bigram_hmm_ner"
# The last name has no telling context.
TEXT = f"{toy.UNSEEN} We saw Plimsy there."


@pytest.mark.parametrize("model", ["order_nlp", "niu_nlp"])
def test_confidence_is_higher_in_a_telling_context(request, model):
    nlp = request.getfixturevalue(model)
    doc = nlp(TEXT, disable=["concept_rules"])
    *clear, vague = nlp.get_pipe(HMM).confidence(doc)
    assert len(clear) == 3
    assert 0 < vague < min(clear) <= max(clear) <= 1


def test_a_groups_scores_are_the_confidences(add_trained):
    nlp = add_trained(HMM, spans_key="names")
    doc = nlp(TEXT)
    assert list(doc.spans["names"]) == list(doc.ents)
    assert doc.spans["names"].attrs["scores"] == pytest.approx(nlp.get_pipe(HMM).confidence(doc))


def test_the_threshold_drops_the_less_likely(add_trained):
    nlp = add_trained(HMM)
    *clear, vague = nlp.get_pipe(HMM).confidence(nlp(TEXT))
    strict = add_trained(HMM, threshold=(vague + min(clear)) / 2)
    assert toy.entities(strict(TEXT)) == toy.UNSEEN_NAMES


def test_the_threshold_is_a_probability(add_trained):
    with pytest.raises(ConceptnerError, match="`threshold` is 80"):
        add_trained(HMM, threshold=80.0)


def test_pipe_equals_one_doc_at_a_time(add_trained):
    nlp, texts = add_trained(HMM), toy.texts(7, seed=1)
    piped = [toy.entities(doc) for doc in nlp.pipe(texts, batch_size=3)]
    assert all(piped)
    assert piped == [toy.entities(nlp(text)) for text in texts]
