"""Training is slow, so each toy model is trained once. Tests must not change these pipelines."""

import json

import pytest
from helpers import PARSER, toy
from helpers.repositories import ingest_texts

import spacy_conceptner
from spacy_conceptner.corpus.repository.parsers import load_parser

pytest_plugins = ["helpers.kinds", "helpers.precision", "helpers.slow"]


@pytest.fixture(scope="session")
def parser():
    return load_parser(PARSER, "en")


@pytest.fixture(scope="session")
def corpus_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("corpus") / "toy.jsonl"
    path.write_text("".join(json.dumps({"text": text}) + "\n" for text in toy.texts()), "utf-8")
    return path


@pytest.fixture(scope="session")
def seeds_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("seeds") / "toy.json"
    path.write_text(json.dumps(toy.SEEDS), "utf-8")
    return path


@pytest.fixture(scope="session")
def parsed_repository(tmp_path_factory):
    return ingest_texts(toy.texts(), tmp_path_factory.mktemp("parsed") / "repository", PARSER)


@pytest.fixture(scope="session")
def order_nlp():
    return spacy_conceptner.train(toy.texts(), toy.SEEDS, parser="none", workers=1)


@pytest.fixture(scope="session")
def parsed_nlp(parsed_repository):
    return spacy_conceptner.train(parsed_repository.folder, toy.SEEDS, workers=1)


@pytest.fixture(scope="session")
def niu_nlp(parsed_repository):
    return spacy_conceptner.train(parsed_repository.folder, toy.SEEDS, method="niu", workers=1)


@pytest.fixture(scope="session")
def order_model(order_nlp, tmp_path_factory):
    """The folder of `order_nlp`."""
    folder = tmp_path_factory.mktemp("order") / "model"
    order_nlp.to_disk(folder)
    return folder
