"""A chat model as the reviewer, against a scripted server on loopback."""

import json
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Thread

import pytest
from helpers import reviews
from helpers.in_process import run_here

import spacy_conceptner
from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.answers import read_answers
from spacy_conceptner.tools.review.chat.names import read_reply
from spacy_conceptner.tools.review.chat.responses import KEY_VARIABLE
from spacy_conceptner.tools.review.chat.running import MOST_NONSENSE

BAND = '{"type": "BAND"}'
KEY = "key-for-this-test"


class Scripted(BaseHTTPRequestHandler):
    """A step of the script is a reply's text, or a status with its headers. The last repeats."""

    def do_POST(self):
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        self.server.requests.append((self.path, self.headers["Authorization"], body))
        script = self.server.script
        step = script.pop(0) if len(script) > 1 else script[0]
        status, headers = (200, {}) if isinstance(step, str) else step
        content = {"choices": [{"message": {"content": step}}]}
        if not isinstance(step, str):
            content = {"error": f"refused {self.headers['Authorization']}"}
        self.send_response(status)
        for header in headers.items():
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(json.dumps(content).encode())

    def log_message(self, *_):
        pass


@pytest.fixture
def server():
    with HTTPServer(("127.0.0.1", 0), Scripted) as server:
        server.requests, server.url = [], f"http://127.0.0.1:{server.server_port}/v1"
        Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("chat")
    reviews.music(folder, [f"Then we met Guest{letter} there." for letter in "abcdefghijklmnop"])
    reviews.tagger(reviews.TAGS).to_disk(folder / "model")
    return folder


@pytest.fixture
def path(tmp_path):
    return tmp_path / "answers.jsonl"


@pytest.fixture
def waits(monkeypatch):
    waits = []
    monkeypatch.setattr("time.sleep", waits.append)
    return waits


@pytest.fixture
def review(server, folder, path):
    def run(*script, limit=2, url=server.url):
        server.script = list(script)
        places = folder / "model", folder / "repository"
        return spacy_conceptner.review(
            *places, answers=path, chat=url, chat_model="small", limit=limit
        )

    return run


def test_answers_are_marked_and_the_key_is_sent_but_not_stored(review, server, path, monkeypatch):
    monkeypatch.setenv(KEY_VARIABLE, KEY)
    assert review(BAND) == {"answers": 2, "skips": 0}
    first, _ = answers = read_answers(path).labels
    assert [(answer.label, answer.model) for answer in answers] == [("BAND", "small")] * 2
    endpoint, authorization, body = server.requests[0]
    assert (endpoint, authorization) == ("/v1/chat/completions", f"Bearer {KEY}")
    assert body["model"] == "small"
    assert f"[[{first.name}]]" in body["messages"][-1]["content"]
    assert KEY not in path.read_text()


@pytest.mark.parametrize("ending", ["", "/v1/", "/v1/chat/completions"])
def test_the_address_can_be_given_in_any_usual_form(review, server, ending):
    review(BAND, limit=1, url=server.url.removesuffix("/v1") + ending)
    assert [request[:2] for request in server.requests] == [("/v1/chat/completions", None)]


def test_it_waits_on_a_rate_limit_for_as_long_as_it_is_told(review, server, waits):
    assert review((429, {"Retry-After": "7"}), (503, {}), BAND, limit=1)["answers"] == 1
    assert waits == [7, pytest.approx(0.875, abs=0.125)]  # the library's backoff has jitter
    assert server.requests[0] == server.requests[2]


def test_it_resumes_after_a_limit_that_does_not_end(review, server, path, waits):
    with pytest.raises(ConceptnerError, match="replied 429.*quota.*saved"):
        review(BAND, (429, {}), limit=3)
    failed = server.requests[-1]
    server.requests.clear()
    review(BAND)
    assert server.requests[0] == failed
    assert len({answer.name for answer in read_answers(path).labels}) == 3


def test_the_command_counts_nonsense(server, folder, path):
    server.script = ["I like music.", '{"type": "FILM"}', BAND]
    printed = run_here(
        *("review", folder / "model", folder / "repository", "--answers", path, "--limit", 1),
        *("--chat", server.url, "--chat-model", "small"),
    )
    assert "Answers added: 1" in printed
    assert "Replies that made no sense: 2" in printed


def test_nothing_but_nonsense_ends_the_review(review, server):
    with pytest.warns(ConceptnerWarning, match="make no sense"):
        assert review("Hello!") == {"answers": 0, "skips": MOST_NONSENSE}
    assert len(server.requests) == MOST_NONSENSE


def test_a_person_is_still_asked_and_overrules_the_model(review, folder, path):
    review(BAND, limit=3)
    guessed = {answer.name for answer in read_answers(path).labels}

    def ask(question):
        return {"label": None} if question["name"] in guessed else None

    spacy_conceptner.review(folder / "model", folder / "repository", answers=path, ask=ask)
    standing = {(a.name, a.label, a.model) for a in read_answers(path).labels}
    assert standing == {(name, None, None) for name in guessed}


@pytest.mark.parametrize(
    "step, message",
    [
        ((401, {}), KEY_VARIABLE),
        ((404, {}), "Check --chat and --chat-model"),
        ((307, {"Location": "/elsewhere"}), "replied 307"),
        ((200, {}), "does not reply in the OpenAI chat protocol"),
    ],
)
def test_a_refusal_is_explained_without_the_key(review, server, monkeypatch, step, message):
    monkeypatch.setenv(KEY_VARIABLE, KEY)
    with pytest.raises(ConceptnerError, match=message) as error:
        review(step)
    assert KEY not in str(error.value)
    assert len(server.requests) == 1


def test_an_address_needs_its_scheme(review, server):
    with pytest.raises(ConceptnerError, match="Give a server's address"):
        review(BAND, url=server.url.removeprefix("http://"))


@pytest.mark.parametrize(
    "reply, answer",
    [
        ("Band.", {"label": "BAND"}),
        ('Sure!\n```json\n{"type": "band", "name": "alice"}\n```', {"label": "BAND"}),
        ('<think>{"type": "ALBUM"}?</think> none', {"label": None}),
        ('{"type": null, "name": ""}', {"label": None}),
        (
            '{"type": "BAND", "name": "Alice in Chains"}',
            {"label": "BAND", "name": "Alice in Chains"},
        ),
        ('{"type": "BAND", "name": "Muse"}', None),
        ('{"type": "BAND", "name": "Alice Cooper"}', None),
        ('{"type": ["BAND"]}', None),
        ('{"type": "BAND",}', None),
        ("It is not a BAND", None),
        ("", None),
    ],
)
def test_reading_a_reply(reply, answer):
    sentence = {"before": "Muse met ", "match": "Alice", "after": " in Chains."}
    question = {"name": "Alice", "label": None, "sentences": [sentence]}
    assert read_reply(reply, question, ["ALBUM", "BAND"]) == answer
