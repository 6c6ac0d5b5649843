"""A chat model as the reviewer of names and of sentences, against a scripted server."""

import json
import re
import signal
import subprocess
import sys
from threading import Barrier, Event
from types import SimpleNamespace

import pytest
from helpers import reviews
from helpers.chat_server import chat_server, completion, error
from helpers.in_process import run_here

import spacy_conceptner
from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.answers import read_answers
from spacy_conceptner.learners.training.summary import META_KEY
from spacy_conceptner.tools.review.chat import client
from spacy_conceptner.tools.review.chat.responses import KEY_VARIABLE
from spacy_conceptner.tools.review.chat.running import AT_ONCE, MOST_NONSENSE

# It makes sense as a reply about a name, and as one about a sentence.
GOOD = '{"type": "BAND", "names": []}'
KEY = "key-for-this-test"
SEEDS = {"BAND": {"concepts": ["quartet"], "description": "rock bands, not their singers"}}

both = pytest.mark.parametrize("sentences", [False, True], ids=["names", "sentences"])


@pytest.fixture
def server():
    with chat_server() as server:
        yield server


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("chat")
    reviews.music(folder, [f"Then we met Guest{letter} there." for letter in "abcdefghijklmnop"])
    nlp = reviews.tagger(reviews.TAGS)
    nlp.meta[META_KEY] = {"seeds": SEEDS}
    nlp.to_disk(folder / "model")
    return SimpleNamespace(nlp=nlp, model=folder / "model", repository=folder / "repository")


@pytest.fixture
def path(tmp_path):
    return tmp_path / "answers.jsonl"


@pytest.fixture
def waits(monkeypatch):
    waits = []
    monkeypatch.setattr("time.sleep", waits.append)
    return waits


@pytest.fixture
def sentences():
    return False


@pytest.fixture
def review(server, folder, path, sentences, waits):
    def run(*script, limit=2, url=server.url):
        server.script = list(script)
        server.requests.clear()
        options = {"chat": url, "chat_model": "small", "limit": limit, "sentences": sentences}
        return spacy_conceptner.review(folder.nlp, folder.repository, answers=path, **options)

    return run


@pytest.fixture
def command(server, folder, path):
    places = [folder.model, folder.repository, "--answers", path]
    return ["review", *map(str, places), "--chat", server.url, "--chat-model", "small"]


def saved(path):
    """The name or the text of each answer in the file, with any repeats."""
    lines = map(json.loads, path.read_text().splitlines())
    return [line.get("text") or line["name"] for line in lines if not line.get("skipped")]


def subject(request):
    return request.data.get("sentence") or request.data["candidate"]


def test_answers_on_names_are_marked(review, server, path):
    assert review(GOOD) == {"answers": 2, "skips": 0}
    first, _ = answers = read_answers(path).labels
    assert [(answer.label, answer.model) for answer in answers] == [("BAND", "small")] * 2
    assert f"[[{first.name}]]" in server.requests[0].data["sentences"][0]


def test_the_command_labels_sentences_and_counts_what_it_drops(server, command, path, capsys):
    def reply(request):
        names = [(name, "band") for name in re.findall("Muse|Oasis", subject(request))]
        names += [("Queen", "BAND"), (subject(request).split()[0], "PERSON")]
        return json.dumps({"names": [{"name": name, "type": label} for name, label in names]})

    server.script = [reply]
    printed = run_here(*command, "--sentences")
    labelled = {sentence.text: sentence for sentence in read_answers(path).sentences}
    assert labelled["They saw Oasis play 1 times."].spans == ((9, 14, "BAND"),)
    assert labelled["They sold Absolution there."].spans == ()
    assert {(s.model, s.types) for s in labelled.values()} == {("small", ("ALBUM", "BAND"))}
    count = len(server.requests)
    assert f"Answers added: {count}." in printed
    assert f"not in their sentence, or of no type): {2 * count}\n" in printed
    assert f"Tokens used: {700 * count:,} in prompts, {9 * count} in" in capsys.readouterr().err


@both
def test_the_task_has_the_seeds_and_asks_for_structured_output(review, server):
    review(GOOD)
    first, second = (request.body for request in server.requests)
    assert first["model"] == "small"
    assert first["messages"][0] == second["messages"][0]
    assert "BAND: rock bands, not their singers. Kinds: quartet." in first["messages"][0]["content"]
    assert '"enum": ["ALBUM", "BAND"' in json.dumps(first["response_format"]["json_schema"])


@both
@pytest.mark.parametrize("refusal", [error(400), error(422), error(500, "bad response_format")])
def test_a_server_without_structured_output_is_asked_for_it_once(review, server, refusal):
    done = review(lambda request: refusal if "response_format" in request.body else GOOD, limit=3)
    assert (done["answers"], done["skips"], len(server.requests)) == (3, 0, 4)


@both
@pytest.mark.parametrize("key", [KEY, ""])
def test_only_our_key_is_sent_and_it_is_not_stored(review, server, path, monkeypatch, key):
    netrc = path.with_name("netrc")
    netrc.write_text("default login foreign password foreign")
    for name in ("API_KEY", "ADMIN_KEY", "ORG_ID", "PROJECT_ID"):
        monkeypatch.setenv(f"OPENAI_{name}", "foreign")
    monkeypatch.setenv("OPENAI_CUSTOM_HEADERS", "Authorization: foreign\nX-Key: foreign")
    monkeypatch.setenv("OPENAI_BASE_URL", f"{server.url}/foreign")
    monkeypatch.setenv("NETRC", str(netrc))
    monkeypatch.setenv(KEY_VARIABLE, key)
    # The server counts as a remote one, for which the environment is read.
    monkeypatch.setattr(client, "_LOOPBACK", re.compile("none"))
    monkeypatch.setenv("no_proxy", "*")
    review(GOOD, limit=1)
    (request,) = server.requests
    assert request.headers.get("authorization") == (f"Bearer {key}" if key else None)
    assert "foreign" not in str(request)
    assert KEY not in path.read_text()


def test_no_proxy_gets_the_text_for_this_machine(review, monkeypatch):
    with chat_server() as proxy:
        proxy.script = [GOOD]
        monkeypatch.setenv("http_proxy", proxy.url.removesuffix("/v1"))
        for name in ("no_proxy", "NO_PROXY"):
            monkeypatch.delenv(name, raising=False)
        review(GOOD, limit=1)
        assert proxy.requests == []
        monkeypatch.setattr(client, "_LOOPBACK", re.compile("none"))
        review(GOOD, limit=1)
        assert len(proxy.requests) == 1


@pytest.mark.parametrize("ending", ["", "/v1/", "/v1/chat/completions", "/v1?api-version=1"])
def test_the_address_can_be_given_in_any_usual_form(review, server, ending):
    review(GOOD, limit=1, url=server.url.removesuffix("/v1") + ending)
    query = "".join(ending.partition("?")[1:])
    assert [request.path for request in server.requests] == [f"/v1/chat/completions{query}"]


def test_a_password_in_the_address_is_sent(review, server):
    review(GOOD, limit=1, url=server.url.replace("//", "//me:pw@"))
    assert server.requests[0].headers["authorization"] == "Basic bWU6cHc="


def test_an_address_needs_its_scheme(review, server):
    with pytest.raises(ConceptnerError, match="Give a server's address"):
        review(GOOD, url=server.url.removeprefix("http://"))


@both
def test_it_waits_on_a_rate_limit_for_as_long_as_it_is_told(review, server, waits, capsys):
    limited = error(429, headers={"Retry-After": "7"})
    assert review(limited, error(503), GOOD, limit=1)["answers"] == 1
    assert waits == [7, pytest.approx(0.875, abs=0.125)]  # the library's backoff has jitter
    assert server.requests[0].body == server.requests[2].body
    assert "replied 429. The next try is in 7 seconds." in capsys.readouterr().err


@both
@pytest.mark.parametrize(
    "fault",
    [
        error(200, code=429),
        error(200, "The provider failed"),
        (200, {"choices": [{"message": {"content": "{"}, "error": {"code": 502}}]}),
        None,
    ],
)
def test_an_error_within_a_reply_and_a_lost_connection_are_retried(review, server, fault):
    done = review(fault, GOOD, limit=1)
    assert (done["answers"], done["skips"]) == (1, 0)
    assert server.requests[0].body == server.requests[1].body


@both
@pytest.mark.parametrize(
    "step, message, requests",
    [
        (error(401, f"{KEY} is wrong"), KEY_VARIABLE, 1),
        (error(403), KEY_VARIABLE, 1),
        (error(404), "Check `chat` and `chat_model`", 1),
        (error(307, headers={"Location": "/elsewhere"}), "replied 307", 1),
        ((200, {"error": f"No such endpoint, {KEY}"}), "not reply in the OpenAI chat protocol", 1),
        (error(429, code="insufficient_quota"), "no credit or quota left", 1),
        (error(402), "no credit or quota left", 1),
        (error(200, code=402), "no credit or quota left", 1),
        (error(429, headers={"Retry-After": "86400"}), "Retry-After: 86400", 1),
        (error(400, code="context_length_exceeded"), "longer context", 2),
        (None, "No reply came from 127.0.0.1", 3),
    ],
)
def test_a_lasting_failure_is_explained_at_once_and_without_the_key(
    review, server, monkeypatch, waits, step, message, requests
):
    monkeypatch.setenv(KEY_VARIABLE, KEY)
    with pytest.raises(ConceptnerError, match=message) as raised:
        review(step)
    assert KEY not in str(raised.value)
    assert len(server.requests) == requests
    assert sum(waits) < 2


@both
@pytest.mark.parametrize(
    "unusable",
    [
        error(400, "The response was filtered", code="content_filter"),
        error(403, "Your input was flagged", code=403, metadata={"reasons": ["violence"]}),
        error(200, "This model requires moderation", code=403),
        completion(None, "content_filter"),
        completion(f"<think>Perhaps {GOOD}, or", "length"),
        completion(f"Perhaps {GOOD}, or", "length"),
        completion(f"<think>Perhaps {GOOD}, or"),
    ],
)
def test_a_refused_or_cut_reply_is_skipped_and_not_asked_first_again(
    review, server, path, unusable
):
    assert review(unusable, GOOD, limit=1)["skips"] == 1
    skipped, answered = map(subject, server.requests)
    assert saved(path) == [answered]
    review(GOOD, limit=1)
    assert subject(server.requests[0]) not in (skipped, answered)


@both
def test_a_reply_may_be_a_list_of_parts(review):
    thought = {
        "type": "thinking",
        "thinking": [{"type": "text", "text": '{"type": 1, "names": 1}'}],
    }
    parts = [{"type": "text", "text": GOOD[:5]}, {"type": "text", "text": GOOD[5:]}, thought]
    assert review(completion(parts))["answers"] == 2


def test_the_command_counts_nonsense(server, command):
    server.script = ["I like music.", '{"type": "FILM"}', GOOD]
    printed = run_here(*command, "--limit", 1)
    assert "Answers added: 1" in printed
    assert "Replies that made no sense: 2" in printed


@both
def test_nothing_but_nonsense_ends_the_review(review, server):
    with pytest.warns(ConceptnerWarning, match="make no sense"):
        done = review("Hello!", limit=9)
    assert (done["answers"], done["skips"]) == (0, MOST_NONSENSE)
    assert len(server.requests) == MOST_NONSENSE


@both
def test_several_requests_are_open_at_once_but_none_beyond_the_limit(review, server, path):
    together = Barrier(AT_ONCE, timeout=60)

    def reply(_):
        together.wait()
        return GOOD

    review(GOOD, reply, limit=1 + AT_ONCE)
    assert len(set(saved(path))) == len(server.requests) == 1 + AT_ONCE


@both
def test_a_failure_keeps_the_other_replies_and_a_rerun_goes_on(review, server, path, waits):
    gave_up = Event()

    def reply(request):
        if subject(request) != subject(server.requests[1]):
            gave_up.wait(60)
            return GOOD
        if len(waits) == client.RETRIES:
            gave_up.set()
        return error(429)

    with pytest.raises(ConceptnerError, match="replied 429.*quota.*saved"):
        review(GOOD, reply, limit=1 + AT_ONCE)
    failed = subject(server.requests[1])
    assert set(saved(path)) == set(map(subject, server.requests)) - {failed}
    assert sum(waits) > 60  # a limit by the minute would have passed
    review(GOOD, limit=999)
    assert failed in saved(path)
    assert len(saved(path)) == len(set(saved(path)))


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@pytest.mark.parametrize("stop", ["SIGKILL", "SIGINT"])
def test_it_stops_with_requests_open_and_loses_no_answer(server, command, path, stop):
    all_open, released = Barrier(AT_ONCE + 1, timeout=300), Event()

    def hang(_):
        all_open.wait()
        released.wait(300)

    server.script = [*[GOOD] * 6, hang]
    # A shell starts a background job with Ctrl+C ignored.
    start = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
    code = f"{start}; from spacy_conceptner.cli import main; main()"
    with subprocess.Popen([sys.executable, "-c", code, *command, "--sentences"]) as process:
        try:
            all_open.wait()
            process.send_signal(getattr(signal, stop))
            process.wait(60)
        finally:
            process.kill()
            released.set()
    assert sorted(saved(path)) == sorted(map(subject, server.requests[:6]))
    server.script = [GOOD]
    run_here(*command, "--sentences")
    assert sorted(saved(path)) == sorted(set(map(subject, server.requests)))


def test_a_person_is_still_asked_and_overrules_the_model(review, folder, path):
    review(GOOD, limit=3)
    guessed = {answer.name for answer in read_answers(path).labels}

    def ask(question):
        return {"label": None} if question["name"] in guessed else None

    spacy_conceptner.review(folder.nlp, folder.repository, answers=path, ask=ask)
    standing = {(a.name, a.label, a.model) for a in read_answers(path).labels}
    assert standing == {(name, None, None) for name in guessed}
