"""The page, the export, the report and the trained model agree with one another."""

import csv
import re
from html import unescape
from itertools import count

import openpyxl
import pytest
from flask import Flask
from helpers import reviews, toy
from helpers.repositories import ingest_texts
from hypothesis import example, given, settings
from hypothesis import strategies as st

import spacy_conceptner
from spacy_conceptner.formats.answers import AnswersFile
from spacy_conceptner.tools.inspection.evidence import NO_RULE
from spacy_conceptner.tools.review.page.desk import Desk
from spacy_conceptner.tools.review.page.routes import routes
from spacy_conceptner.tools.review.page.training import Training
from spacy_conceptner.tools.review.tagging import questions_about

TABS = count()
NAMES = ["Quoxley", "Whithby", "Jexcor"]
LONG = "Jexcor Zorg"  # which an answer may cut to "Jexcor"
TAGS = dict(toy.UNSEEN_NAMES) | {LONG: "ORG"}


class Client:
    """A new server, and a tab of its page."""

    def __init__(self, nlp, questions, path):
        desk, app = Desk(nlp, questions, AnswersFile(path), None), Flask(__name__)
        app.register_blueprint(routes(desk, Training(desk, ""), ""))
        self.http, self.types = app.test_client(), desk.names.types
        version = self.http.get("/model").json["version"]
        self.tab = {"tab": next(TABS), "opened": version, "version": version}

    def act(self, path, entries):
        """Each action is sent twice, and must count once."""
        for _ in range(2):
            reply = self.http.post(path, json=entries, query_string=self.tab)
            assert reply.status_code == 200
        self.tab["version"] = reply.json["version"]

    def rows(self):
        replies = (self.http.get("/names", query_string={"label": t}) for t in [*self.types, ""])
        return [row for reply in replies for row in reply.json["rows"]]


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    texts = [*toy.texts(30), toy.UNSEEN, f"Investors sued {LONG} today."]
    repository = ingest_texts(texts, tmp_path_factory.mktemp("agreement") / "repository")
    nlp = reviews.tagger(TAGS)
    return repository.folder, nlp, questions_about(nlp, repository)


name, label = st.sampled_from(NAMES), st.sampled_from([*toy.SEEDS, None])
ENTRIES = (
    st.lists(st.fixed_dictionaries({"name": name, "label": label}), min_size=1, max_size=2)
    | st.sampled_from([[{"name": LONG, "label": t, "mended": "Jexcor"}] for t in toy.SEEDS])
    | st.permutations(NAMES).map(lambda names: [{"name": names[0], "same_as": names[1]}])
    | name.map(lambda name: [{"name": name, "same_as": None}])
)
STEPS = st.lists(ENTRIES | st.sampled_from(["undo", "restart", *NAMES]), min_size=6, max_size=20)


def standing(actions):
    """The entries that are left. An action is a list of them, or the name of a removed answer."""
    left = []
    for action in actions:
        if isinstance(action, str):
            left = [e for e in left if e["name"] != action or "label" not in e]
        else:
            left += action
    return left


def play(steps, nlp, questions, path):
    """Returns the page, each name's last label, and the last merge or split."""
    client, actions = Client(nlp, questions, path), []
    for step in steps:
        if step == "restart":
            client = Client(nlp, questions, path)
        elif step == "undo":
            client.act("/undo", [])
            del actions[-1:]
        elif step not in NAMES:
            client.act("/record", step)
            actions.append(step)
        elif standing([*actions, step]) != standing(actions):
            client.act("/withdraw", [{"name": step, "label": None}])
            actions.append(step)
    left = standing(actions)
    labels = {e.get("mended", e["name"]): e["label"] for e in left if "label" in e}
    return client, labels, [e for e in left if "same_as" in e][-1:]


def exported(nlp, folder, **options):
    output = folder / "names.csv"
    spacy_conceptner.export(nlp, [toy.UNSEEN], output=output, format="names", **options)
    return {row["name"]: row for row in csv.DictReader(output.read_text("utf-8-sig").splitlines())}


@settings(max_examples=60, deadline=None)
@given(STEPS)
def test_the_page_and_the_export_have_the_last_word(corpus, tmp_path_factory, steps):
    _, nlp, questions = corpus
    AnswersFile(path := tmp_path_factory.mktemp("played") / "answers.jsonl").append([])
    client, labels, groupings = play(steps, nlp, questions, path)
    rows = client.rows()
    assert {row["name"]: row["label"] for row in rows if "answered" in row} == labels
    shared = {row["name"]: row["shared"] for row in rows if row["name"] in NAMES}
    written = exported(nlp, path.parent, answers=path)
    assert {name: row["shared_name"] for name, row in written.items()} == shared
    for last in groupings:
        fellows = {name for name in NAMES if shared[name] == shared[last["name"]]}
        assert last["same_as"] in fellows if last["same_as"] else fellows == {last["name"]}


@pytest.mark.filterwarnings("ignore::spacy_conceptner.ConceptnerWarning")
@settings(max_examples=8, deadline=None)
@given(STEPS)
@example(
    [[{"name": LONG, "label": "LOC", "mended": "Jexcor"}], [{"name": "Jexcor", "label": "PER"}]]
)
def test_so_has_the_trained_model(corpus, tmp_path_factory, steps):
    repository, nlp, questions = corpus
    AnswersFile(path := tmp_path_factory.mktemp("played") / "answers.jsonl").append([])
    _, labels, _ = play(steps, nlp, questions, path)
    trained = spacy_conceptner.train(repository, toy.SEEDS, answers=path, workers=1)
    written = exported(trained, path.parent)
    assert {name: written.get(name, {}).get("type") for name in labels} == labels
    assert written == exported(trained, path.parent, answers=path)


def test_the_report_and_the_page_give_the_same_reasons(order_nlp, tmp_path):
    repository = ingest_texts([*toy.texts(30), "We like Whithby."], tmp_path / "repository")
    client = Client(order_nlp, questions_about(order_nlp, repository), tmp_path / "answers.jsonl")
    page = {(row["name"], row["reason"]) for row in client.rows()}
    html = spacy_conceptner.report(order_nlp, repository.folder, workers=1).html
    names = html[html.index('<section id="names">') : html.index('<section id="untagged">')]
    found = re.findall(r'<summary><bdi>([^<]+).*?"sentence reason">([^<]+)', names)
    report = {(unescape(name), unescape(reason)) for name, reason in found}
    assert report <= page
    assert all(any(words in reason for _, reason in report) for words in (" fired on ", NO_RULE))


def test_the_report_the_page_and_the_workbook_count_alike(tmp_path):
    footer = "Follow Muse And Blur For More News Every Day"
    texts = [f"{text}\n{footer}" for text in (*reviews.TEXTS, *reviews.TWO_SENSES)]
    repository = ingest_texts(texts, tmp_path / "repository")
    nlp = reviews.with_senses(reviews.tagger(reviews.TAGS | {"Harvey": "ALBUM"}))
    rows = Client(nlp, questions_about(nlp, repository), tmp_path / "answers.jsonl").rows()
    page = sorted((row["name"], row["label"], row["mentions"]) for row in rows if row["label"])
    spacy_conceptner.export(nlp, repository.folder, output=tmp_path / "n.xlsx", format="names")
    _, *sheet = openpyxl.load_workbook(tmp_path / "n.xlsx").active.values
    assert sorted(row[:3] for row in sheet) == page
    html = spacy_conceptner.report(nlp, repository.folder, workers=1).html
    for label, names, mentions in re.findall(r">(\w+)</span> <small>(\d+) names, (\d+) m", html):
        own = [n for _, found, n in page if found == label]
        assert (int(names), int(mentions)) == (len(own), sum(own))
    assert "<small>6 names, " in html and ("Muse", "BAND", 12 + len(texts)) in page
