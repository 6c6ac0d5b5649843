import json

import pytest
from helpers import toy
from helpers.in_process import run_here
from helpers.repositories import ingest_texts

from spacy_conceptner.corpus.repository.search import search

TEXTS = [
    'He said: "Go." The mayor of the city spoke. Two cities slept in New',
    "York is old. The mayor of New York waved \x1b[2J. It’s a City.",
]


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return ingest_texts(TEXTS, tmp_path_factory.mktemp("a [small] one") / "repository")


def matches(repository, query):
    return [(name, sentence.match) for name, sentence in search(repository, query, 10).hits]


def test_words_match_loosely_and_names_exactly(small):
    assert matches(small, "city") == [("1", "city"), ("1", "cities"), ("2", "City")]
    assert matches(small, "City") == [("2", "City")]
    assert matches(small, "It’s") == [("2", "It's")]


def test_a_name_does_not_run_from_one_document_into_the_next(small):
    assert matches(small, "New York") == [("2", "New York")]


def test_a_relation_gives_names_and_then_nouns(small):
    assert matches(small, "Possess(mayor)") == [("2", "New York"), ("1", "city")]
    assert matches(small, "Possess(mayor) & Left(of) -> LOC") == [("2", "New York")]
    assert search(small, "city", 1).hits[0][1] == ("The mayor of the ", "city", " spoke.")


def test_the_total_counts_beyond_the_limit(parsed_repository):
    total, hits = search(parsed_repository, "Possess(mayor)", 3)
    assert (total, len(hits)) == (" ".join(toy.texts()).count("mayor of"), 3)


def test_the_command(small, tmp_path):
    printed = run_here("search", small.folder, "mayor")
    assert "1: The [mayor] of the city spoke.\n" in printed
    assert "\x1b" not in printed
    assert json.loads(run_here("search", small.folder, "York", "--json"))["total"] == 2
    assert "No match" in run_here("search", small.folder, "Possess(o'clock)")
    assert "No match" in run_here("search", small.folder, "a " * 99)
    assert "query is empty" in run_here("search", small.folder, " ")
    assert "not a repository" in run_here("search", tmp_path, "city")
