import warnings

import pytest
from helpers import toy
from helpers.repositories import ingest_texts

import spacy_conceptner
from spacy_conceptner import ConceptnerWarning
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.learners.training.listed_names import listed_names
from spacy_conceptner.learners.training.seed_checks import warn_of_absent_names


@pytest.fixture(scope="module")
def check(tmp_path_factory):
    texts = ["From Aden to St. John’s and the U.S.-led 東京湾 talks.", "Sanaa’s turn."]
    repository = ingest_texts(texts, tmp_path_factory.mktemp("checks") / "repository")

    def check(names):
        with warnings.catch_warnings(record=True, action="always") as caught:
            seeds = read_seeds({"LOC": {"names": names}})
            warn_of_absent_names(repository, seeds, listed_names(seeds, repository))
        return "".join(str(warning.message) for warning in caught)

    return check


def test_names_are_found_however_the_text_is_tokenized(check):
    assert check(["Aden", "St. John's", "U.S.", "東京", "Sanaa"]) == ""
    assert "(LOC: Ade, ADEN)" in check(["Aden", "Ade", "ADEN", "sanaa"])


def test_several_names_on_one_line(check):
    assert "'Aden, Sanaa' was read as one name" in check(["Aden, Sanaa"])


def test_a_long_list_gives_a_short_message(check):
    assert "Port 9 and 4,990 more)" in check([f"Port {n}" for n in range(5000)])


def test_training_warns():
    seeds = {**toy.SEEDS, "other": {"concepts": toy.SEEDS["ORG"], "names": ["Atlantis"]}}
    del seeds["ORG"]
    with pytest.warns(ConceptnerWarning) as caught:
        nlp = spacy_conceptner.train(toy.texts(), seeds, parser="none", workers=1)
    reserved, absent = (str(warning.message) for warning in caught)
    assert "'other' will be tagged" in reserved and "write OTHER" in reserved
    assert "never occur in the corpus (other: Atlantis)" in absent
    assert "other" in nlp.get_pipe("bigram_hmm_ner").labels
