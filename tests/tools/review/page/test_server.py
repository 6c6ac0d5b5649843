"""What the page's server refuses."""

from urllib.parse import urlsplit

import pytest
import requests
from helpers import reviews, toy
from helpers.repositories import ingest_texts
from helpers.review_page import serving

import spacy_conceptner
from spacy_conceptner import ConceptnerError
from spacy_conceptner.api.review_page import _recipe
from spacy_conceptner.formats.answers import Answer, AnswersFile, read_answers
from spacy_conceptner.tools.review.tagging import questions_about

MUSE = [{"name": "Muse", "label": "BAND"}]


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    return ingest_texts(reviews.TEXTS, tmp_path_factory.mktemp("server") / "repository")


@pytest.fixture
def path(tmp_path):
    return tmp_path / "answers.jsonl"


@pytest.fixture
def address(repository, path):
    with serving(
        nlp := reviews.tagger(reviews.TAGS), questions_about(nlp, repository), path, 1
    ) as address:
        yield address


def send(url, method="GET", **options):
    with requests.Session() as session:
        session.trust_env = False
        return session.request(method, url, params={"tab": "a", "version": 0}, **options)


@pytest.mark.parametrize(
    "headers, status",
    [
        ({"Origin": "http://other.invalid"}, 403),
        ({"Origin": "null"}, 403),
        ({"Sec-Fetch-Site": "same-site"}, 403),
        ({"Host": "other.invalid"}, 400),
    ],
)
def test_another_site_can_neither_read_nor_write(address, path, headers, status):
    assert send(f"{address}api/question", headers=headers).status_code == status
    assert send(f"{address}api/record", "POST", json=MUSE, headers=headers).status_code == status
    assert read_answers(path).labels == []


def test_it_needs_the_secret_and_takes_no_form(address):
    parts = urlsplit(address)
    assert parts.hostname == "127.0.0.1"
    assert send(f"http://{parts.netloc}/api/question").status_code == 404
    assert send(f"{address}api/undo", "POST", data={"a": "b"}).status_code == 415
    assert "frame-ancestors 'none'" in send(address).headers["Content-Security-Policy"]


@pytest.mark.parametrize("body", [MUSE[0], [], [*MUSE, {"name": "Blur", "label": "FILM"}], [3]])
def test_a_bad_answer_is_refused_whole(address, path, body):
    assert send(f"{address}api/record", "POST", json=body).json()["error"]
    assert read_answers(path).labels == []


def test_the_questions_end_at_the_limit(address):
    assert send(f"{address}api/question").json()["question"]
    send(f"{address}api/record", "POST", json=MUSE)
    assert send(f"{address}api/question").json()["question"] is None


def test_a_file_that_was_spoiled_meanwhile_is_reported_until_it_is_mended(address, path):
    path.write_text("Muse\n")
    assert "Line 1" in send(f"{address}api/question").json()["error"]
    path.write_text("")
    assert send(f"{address}api/question").ok


def test_a_port_in_use_is_explained(address, repository, path):
    nlp, port = reviews.tagger(reviews.TAGS), urlsplit(address).port
    with pytest.raises(ConceptnerError, match=f"Cannot listen on port {port}"):
        spacy_conceptner.review(nlp, repository.folder, answers=path, port=port, browser=False)


@pytest.mark.filterwarnings("ignore::spacy_conceptner.ConceptnerWarning")
def test_training_again_keeps_a_language_that_spacy_knows_by_another_code(tmp_path, path):
    repository = ingest_texts(reviews.TEXTS, tmp_path / "repository", lang="pt-BR").folder
    seeds = {"BAND": {"names": ["Muse", "Blur"]}, "ALBUM": {"names": ["Absolution"]}}
    nlp = spacy_conceptner.train(repository, seeds, method="tries", lang="pt-BR", workers=1)
    (file := AnswersFile(path)).append([Answer("Oasis", "ALBUM")])
    recipe = _recipe(nlp, repository, file, tmp_path / "model")
    trained = spacy_conceptner.train(**recipe.keywords, workers=1)
    assert ("Oasis", "ALBUM") in toy.entities(trained("They heard Oasis play."))
