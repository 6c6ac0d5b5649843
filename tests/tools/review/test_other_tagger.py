import pytest
import spacy
from helpers import reviews
from helpers.in_process import run_here
from spacy.language import Language

import spacy_conceptner
from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.answers import read_answers

OASIS = "They saw Oasis play 1 times."


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    return reviews.music(tmp_path_factory.mktemp("tagger"))


@pytest.fixture
def path(tmp_path):
    return tmp_path / "answers.jsonl"


@pytest.fixture
def review(repository, path):
    def run(tagger, **options):
        nlp = reviews.tagger(reviews.TAGS)
        return spacy_conceptner.review(nlp, repository, answers=path, tagger=tagger, **options)

    return run


def labelled(path):
    return {sentence.text: sentence for sentence in read_answers(path).sentences}


@Language.component("tags_oasis_without_saying_so")
def tag_oasis(doc):
    doc.ents = [spacy.tokens.Span(doc, t.i, t.i + 1, "BAND") for t in doc if t.text == "Oasis"]
    return doc


def test_the_command_renames_labels_and_reports_the_others(repository, path, tmp_path):
    reviews.tagger(reviews.TAGS).to_disk(tmp_path / "model")
    reviews.tagger({"Oasis": "ORG", "Parklife": "WORK", "bus": "CAR"}).to_disk(tmp_path / "other")
    with pytest.warns(ConceptnerWarning) as caught:
        spacy_conceptner.review(
            tmp_path / "model",
            repository,
            answers=tmp_path / "plain.jsonl",
            tagger=tmp_path / "other",
            map={"ORG": "BAND", "WORK": "ALBUM"},
        )
    assert "labels are not among your types: CAR (4). If" in str(caught[0].message)
    printed = run_here(
        *("review", tmp_path / "model", repository, "--answers", path, "--sentences"),
        *("--tagger", tmp_path / "other", "--map", "ORG=BAND,WORK=ALBUM", "--map", "CAR=BAND"),
    )
    assert "Names that were dropped (of no type): 0" in printed
    sentence = labelled(path)[OASIS]
    assert sentence.spans == ((9, 14, "BAND"),)
    assert (sentence.model, sentence.types) == ("other", ("ALBUM", "BAND"))


def test_a_type_that_the_tagger_lacks_is_not_taught_as_absent(review, path):
    with pytest.warns(ConceptnerWarning, match=r"CAR \(4\).* say nothing about ALBUM"):
        assert review(reviews.tagger({"Oasis": "BAND", "bus": "CAR"}))["dropped"] == 4
    assert {sentence.types for sentence in labelled(path).values()} == {("BAND",)}
    assert labelled(path)["They sold Absolution there."].spans == ()


def test_a_component_need_not_declare_its_labels(review, path):
    nlp = spacy.blank("en")
    nlp.add_pipe("tags_oasis_without_saying_so")
    with pytest.warns(ConceptnerWarning, match="say nothing about ALBUM"):
        review(nlp)
    assert labelled(path)[OASIS].spans == ((9, 14, "BAND"),)
    assert {sentence.types for sentence in labelled(path).values()} == {("BAND",)}


def test_of_overlapping_spans_the_longest_is_taken(review, path):
    nlp, names = spacy.blank("en"), {"Alice in Chains": "BAND", "Chains": "ALBUM", "Gig": "ALBUM"}
    patterns = [{"label": label, "pattern": name} for name, label in names.items()]
    nlp.add_pipe("span_ruler").add_patterns(patterns)
    review(nlp)
    spans = labelled(path)["Gig 0: the crowd saw Alice in Chains play."].spans
    assert spans == ((0, 3, "ALBUM"), (21, 36, "BAND"))


def test_a_tagger_with_none_of_the_types_saves_nothing(review, path):
    with pytest.raises(ConceptnerError, match="none of the types ALBUM, BAND.* are: ORG.*map="):
        review(reviews.tagger({"Oasis": "ORG"}))
    assert path.read_text() == ""


@pytest.mark.parametrize(
    "tagger, message", [("absent_model", "Cannot load the tagger absent_model"), (3, "of type int")]
)
def test_a_wrong_tagger_is_explained(review, tagger, message):
    with pytest.raises(ConceptnerError, match=message):
        review(tagger)
