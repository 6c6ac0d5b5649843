"""A listed name is tagged whole, by each component of each method that takes names."""

import pickle

import pytest
import spacy
from helpers import toy
from helpers.kinds import example_names

import spacy_conceptner
from spacy_conceptner import ConceptnerError

pytestmark = pytest.mark.filterwarnings("ignore:These seeds never occur")

HMM = "bigram_hmm_ner"
ODD = ["Lace on Tap", "QL/Forms", "Whee! Tubes", "4dx Lite", "plot-kit", "551-0042-Z"]


@pytest.fixture(scope="module", params=["concept", "dl-cotrain", "tries"])
def listed(request, repository):
    seeds = example_names()
    seeds["ORG"]["names"] += [*ODD, "Go", "React"]
    seeds["OTHER"] = {"names": ["Whithby"]}
    return spacy_conceptner.train(repository.folder, seeds, method=request.param, workers=1)


def taggings(nlp, text):
    """By the pipeline and by each component alone."""
    for disabled in ([], *([name] for name in nlp.pipe_names)):
        yield toy.entities(nlp(text, disable=disabled))


@pytest.mark.parametrize("name", [*ODD, "Go"])
def test_a_name_that_the_corpus_lacks(listed, name):
    assert list(taggings(listed, f"The mayor of {name} opened a bridge.")) == [[(name, "ORG")]] * 3


def test_a_name_across_a_wrapped_line(listed):
    text = "We spoke of the new plan with Lace on\nTap last week."
    assert list(taggings(listed, text)) == [[("Lace on\nTap", "ORG")]] * 3


@pytest.mark.parametrize(
    "text", ["Go to our careers page.", "They go and react.", "The mayor of Whithby smiled."]
)
def test_ordinary_words_and_names_under_other_stay_untagged(listed, text):
    assert list(taggings(listed, text)) == [[]] * 3


def test_no_name_crosses_a_sentence_boundary_of_the_doc(listed):
    doc = listed.make_doc("They cried Whee! Tubes were gone.")
    doc[4].is_sent_start = True
    assert "Whee! Tubes" not in [entity.text for entity in listed(doc).ents]


def test_explain_says_that_a_name_was_listed(listed):
    for enable in (None, [HMM]):
        found = spacy_conceptner.explain(listed, "Go to QL/Forms today.", enable=enable)
        (name,), (word,) = found["names"], found["left_out"]
        assert name["reason"] == 'The seeds list "QL/Forms" under names.'
        assert word["text"] == "Go" and "also an ordinary word" in word["reason"]


def test_a_listed_name_is_sure(listed):
    assert listed.get_pipe(HMM).confidence(listed("They like plot-kit.")) == [1.0]


def test_the_names_are_stored_with_each_component(listed, tmp_path):
    listed.to_disk(tmp_path)
    for copy in (spacy.load(tmp_path), pickle.loads(pickle.dumps(listed))):
        assert list(taggings(copy, "They like plot-kit.")) == [[("plot-kit", "ORG")]] * 3
    (tmp_path / HMM / "names.msgpack.gz").unlink()
    with pytest.raises(ConceptnerError, match="names.msgpack.gz: it is missing"):
        spacy.load(tmp_path)


def test_the_corpus_is_labelled_with_them_and_a_longer_name_still_wins():
    names = ["React", "React Native", "Lace on Tap"]
    texts = [text.format(x=x, time="today") for x in names for text in toy.SHARED["ORG"][:4]]
    texts += [f"{name}, a large bank, cut its fees." for name in names]
    seeds = toy.SEEDS | {"TECH": {"names": ["React", "Lace on Tap"]}}
    nlp = spacy_conceptner.train(toy.texts(60) + texts, seeds, parser="none", workers=1)
    assert "Lace on Tap" in nlp.meta["conceptner"]["types"]["TECH"]["example_names"]
    for found in taggings(nlp, "Today investors sued React Native. Some engineers like React."):
        assert [text for text, _ in found] == ["React Native", "React"]
