"""Training again from the page."""

import re
import signal
import subprocess
import sys
from contextlib import contextmanager

import psutil
import pytest
import spacy
from helpers import reviews, toy
from helpers.repositories import ingest_texts
from helpers.review_page import Page

import spacy_conceptner
from spacy_conceptner.tools.review.page.changes import changes
from spacy_conceptner.tools.review.tagging import questions_about

COMMAND = """
import runpy, signal
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts without it
runpy.run_module("spacy_conceptner", run_name="__main__")
"""


@contextmanager
def command(folder, *options):
    """Yields the process of `conceptner review`, and the address that it prints."""
    arguments = "review model repository --answers answers.jsonl --no-browser"
    with subprocess.Popen(
        [sys.executable, "-c", COMMAND, *arguments.split(), *options],
        cwd=folder,
        stdout=subprocess.PIPE,
        text=True,
    ) as process:
        try:
            yield process, re.search(r"http\S+", process.stdout.readline())[0]
        finally:
            process.kill()


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def trainers(process):
    """From Python 3.14, multiprocessing's resource tracker is a child too."""
    children = psutil.Process(process.pid).children()
    return [child for child in children if "resource_tracker" not in " ".join(child.cmdline())]


def test_training_again_after_a_kill_shows_what_changed(browser, tmp_path):
    repository = ingest_texts([*toy.texts(), toy.UNSEEN], tmp_path / "repository").folder
    seeds = toy.SEEDS | {"OTHER": {"names": ["Jexcor"]}}
    seeds["ORG"] = {"concepts": seeds["ORG"], "description": "firms, not their <b>brands</b>"}
    spacy_conceptner.train(repository, seeds, output=tmp_path / "model", workers=1)
    with command(tmp_path) as (process, address):
        page = Page(browser, address, tmp_path / "answers.jsonl")
        assert page.one(".descriptions").text == "ORG firms, not their <b>brands</b>"
        for name, key in {"Quoxley": "x", "Whithby": "1", "Jexcor": "3"}.items():
            page.ask(name)
            page.press(key)
        page.open("training")
        page.click("#train")
        page.until(lambda: trainers(process))
        (trainer,) = trainers(process)
        page.open("questions")
        process.kill()
        process.wait()
        page.until(lambda: has_ended(trainer), 120)
        assert "answers" not in spacy.load(tmp_path / "model").meta["conceptner"]
        page.press("x")
        assert "that was not saved" in page.one("#error").text
    with command(tmp_path) as (process, address):
        page = Page(browser, address, tmp_path / "answers.jsonl")
        page.open("training")
        page.click("#train")
        assert page.one("#progress").is_displayed()
        page.until(lambda: not page.one("#progress").is_displayed(), 600)
        assert page.one("#step").text.startswith("Trained in")
        assert "Jexcor0 → ORG 1 " in page.texts("#came li")
        assert "QuoxleyPER 1 → 0 " in page.texts("#went li")
        assert "WhithbyLOC 1 → PER 1 " in page.texts("#changed li")
        changed = page.texts("#changes li")
        process.send_signal(signal.SIGINT)
        assert process.wait(120) == 0
    with command(tmp_path, "--sentences") as (process, address):
        browser.get(address)
        page.until(lambda: page.all("#view-sentences:not([hidden]) .editor"))
        page = Page(browser, address.partition("#")[0], tmp_path / "answers.jsonl")
        page.open("training")
        repository.rename(tmp_path / "moved")
        page.click("#train")
        page.until(lambda: page.one("#step").text.startswith("Training failed"), 120)
        assert page.texts("#changes li") == changed
    nlp = spacy.load(tmp_path / "model")
    assert toy.entities(nlp(toy.UNSEEN)) == [("Whithby", "PER"), ("Jexcor", "ORG")]
    assert nlp.meta["conceptner"]["seeds"]["OTHER"] == seeds["OTHER"]


def test_after_training_by_the_command_the_changed_names_come_first(serve, tmp_path):
    repository = ingest_texts(reviews.TEXTS, tmp_path / "repository")
    for tags in (reviews.TAGS, reviews.TAGS | {"Alice": "ALBUM"}):
        page = serve(nlp := reviews.tagger(tags), questions_about(nlp, repository))
        first, why = page.name, page.one(".why").text
        page.ask("Pulp")
        page.press("x")
    assert first == "Alice" and "BAND 3 → ALBUM 3" in why


@pytest.mark.parametrize(
    "old, new, is_listed",
    [
        ({"A": 8}, {"A": 8, "B": 1}, True),
        ({"A": 8, "B": 1}, {"A": 8}, True),
        ({"A": 8}, {"A": 1}, True),
        ({"A": 8}, {"A": 7}, False),
    ],
)
def test_a_type_that_is_gained_or_lost_and_a_steep_fall_are_changes(old, new, is_listed):
    assert changes({"Muse": old}, {"Muse": new})["changed"]["total"] == is_listed
