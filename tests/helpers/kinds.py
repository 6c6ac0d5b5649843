"""A toy pipeline of every kind, each with the repository that it fits."""

import re
from typing import NamedTuple

import pytest
import spacy

import spacy_conceptner
from helpers import toy
from helpers.repositories import ingest_texts
from spacy_conceptner.corpus.repository.store import Repository

BY_NAMES = ["dl-cotrain", "em", "tries"]  # with rules, with weights, and with neither
KINDS = ["word order", "parser", "niu", "lowercase", "hmm alone", *BY_NAMES]
LOWERCASE_SEEDS = toy.SEEDS | {"LOC": {"concepts": toy.SEEDS["LOC"], "lowercase": True}}


class Trained(NamedTuple):
    kind: str
    nlp: spacy.Language
    repository: Repository
    text: str  # of the corpus

    @property
    def has_rules(self):
        return self.kind not in ("hmm alone", "tries")


def example_names():
    marks = {"PER": "a young woman", "LOC": "a small town", "ORG": "a large bank"}
    corpus = " ".join(toy.texts())
    return {
        label: {"names": re.findall(rf"\. ([A-Z]\w+), {mark}", corpus)[:5]}
        for label, mark in marks.items()
    }


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    return ingest_texts(toy.texts(), tmp_path_factory.mktemp("plain") / "repository")


def lowercase_texts(count=240):
    """Here the names of towns have no capital."""
    texts = toy.texts(count)
    towns = set(re.findall(r"(?:mayor of|visited|flooded|live in) ([A-Z]\w+)\b", " ".join(texts)))
    return [re.sub(r"\w+", lambda m: m[0].lower() if m[0] in towns else m[0], t) for t in texts]


@pytest.fixture(scope="session")
def lowercase(tmp_path_factory):
    texts = lowercase_texts()
    repository = ingest_texts(texts, tmp_path_factory.mktemp("lowercase") / "repository")
    nlp = spacy_conceptner.train(repository.folder, LOWERCASE_SEEDS, workers=1)
    return Trained("lowercase", nlp, repository, texts[0])


@pytest.fixture(scope="session", params=KINDS)
def trained(request, repository, parsed_repository):
    kind, get = request.param, request.getfixturevalue
    if kind == "lowercase":
        return get("lowercase")
    if kind == "hmm alone":  # and without the meta that training writes
        nlp = spacy.blank("en")
        nlp.add_pipe("bigram_hmm_ner", source=get("order_nlp"))
    elif kind in BY_NAMES:
        nlp = spacy_conceptner.train(repository.folder, example_names(), method=kind, workers=1)
    else:
        nlp = get({"word order": "order_nlp", "parser": "parsed_nlp", "niu": "niu_nlp"}[kind])
    parsed = "parser" in nlp.pipe_names
    return Trained(kind, nlp, parsed_repository if parsed else repository, toy.texts()[0])


@pytest.fixture(scope="session")
def model(trained, tmp_path_factory):
    """The folder of `trained.nlp`."""
    folder = tmp_path_factory.mktemp("trained") / "model"
    trained.nlp.to_disk(folder)
    return folder
