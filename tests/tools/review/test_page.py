"""Each job of the review's page, in Chromium."""

import json
import re
import signal
import subprocess
import sys
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from urllib.parse import quote

import pytest
import spacy
from helpers import reviews, toy
from helpers.browser import open_browser, resize
from helpers.repositories import ingest_texts
from helpers.review_page import Page, serving
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select

import spacy_conceptner
from spacy_conceptner.formats.answers import Answer, AnswersFile, read_answers
from spacy_conceptner.tools.review.tagging import questions_about

MARKUP = '<img src="x" onerror="document.title=1"> {{ 7 * 7 }}'
ODD_TYPE = "<i>SINGER</i>"
MORE = [f"Critics wrote {MARKUP} of Suede and MUSE {'w' * 200}.", "غنت فيروز حداد في بيروت أمس."]
TAGS = reviews.TAGS | {"Suede": "BAND", "MUSE": "BAND", "فيروز": ODD_TYPE}
ALBUM_KEY, BAND_KEY = "23"


@pytest.fixture(scope="module")
def browser():
    with open_browser() as browser:
        yield browser


@pytest.fixture(scope="module")
def questions(tmp_path_factory):
    repository = ingest_texts(reviews.TEXTS + MORE, tmp_path_factory.mktemp("page") / "repository")
    return questions_about(reviews.tagger(TAGS), repository)


@pytest.fixture
def page(browser, questions, tmp_path):
    resize(browser, 1100, 800)
    with serving(questions, tmp_path / "answers.jsonl") as address:
        browser.get_log("browser")
        yield Page(browser, address, tmp_path / "answers.jsonl")
        assert browser.get_log("browser") == []


def test_one_key_accepts_changes_rejects_or_skips(page):
    proposed, names = page.one(".heading .tag").text, []
    assert page.texts("mark") == [page.name] * 5
    for key in (Keys.ENTER, ALBUM_KEY, "x", "s"):
        names.append(page.name)
        page.press(key)
    assert page.stored == dict(zip(names, [proposed, "ALBUM", None], strict=False))
    assert page.name not in names
    assert page.one("#answered").text == "3 answers"


def test_enter_accepts_after_a_button_was_clicked(page):
    page.click(".answers .row button:nth-child(2)")
    name, proposed = page.name, page.one(".heading .tag").text
    page.press(Keys.ENTER)
    assert list(page.stored.items())[1:] == [(name, proposed)]


def test_undo_goes_back_step_by_step(page):
    names = []
    for key in "xs":
        names.append(page.name)
        page.press(key)
    page.press("u")
    assert page.name == names[1]
    page.press("u")
    assert (page.name, page.stored) == (names[0], {})


def test_selecting_words_mends_the_boundary(page):
    page.open("questions/Alice")
    words = {word.text: word for word in page.all(".card li:first-child .word")}
    ActionChains(page.browser).drag_and_drop(words["Alice"], words["Chains"]).perform()
    assert page.texts("mark") == ["Alice in Chains"] * 3
    page.press("a")
    (answer,) = read_answers(page.path).labels
    assert (answer.name, answer.mended, answer.label) == ("Alice", "Alice in Chains", "BAND")


def test_arrows_mend_it_too(page):
    page.open("questions/The Kinks")
    page.press(Keys.RIGHT)
    assert page.name == "The Kinks play"
    page.press(Keys.ESCAPE)
    page.press(Keys.RIGHT, Keys.RIGHT, shift=True)
    page.press(Keys.ENTER)
    assert page.stored == {"Kinks": "BAND"}


def test_one_sentence_gets_an_answer_of_its_own(page):
    page.open("questions/Blur")
    page.press(Keys.DOWN, Keys.DOWN, "x")
    assert page.texts(".card li .tag") == ["No name"]
    page.press(BAND_KEY)
    own, whole = read_answers(page.path).labels
    assert (own.label, own.sentence.after) == (None, " the photo before you print it.")
    assert (whole.label, whole.sentence, [s.after for s in whole.seen]) == (
        "BAND",
        None,
        [" play."],
    )


def test_the_history_can_be_edited(page):
    AnswersFile(page.path).append([Answer("Muse", "BAND"), Answer("Pulp", None, model="small")])
    page.open("history")
    assert page.texts("#entries li div") == ["Pulp by small", "Muse"]
    Select(page.one("#entries select")).select_by_value("BAND")
    page.settle()
    assert page.texts("#entries li div") == ["Pulp", "Muse"]
    page.click("[aria-label='Remove Muse']")
    assert page.stored == {"Pulp": "BAND"}
    page.click("#undo")
    assert page.stored == {"Pulp": "BAND", "Muse": "BAND"}


def test_a_types_names_are_sorted_searched_and_cleaned_at_once(page):
    page.open("names")
    page.click("#types > :nth-child(2)")
    assert page.texts("#rows a")[:2] == ["Absolution", "Allman Brothers"]
    Select(page.one("#order")).select_by_value("name")
    page.settle()
    assert page.texts("#rows a") == sorted(reviews.ALBUMS + reviews.BROTHERS)
    page.one("#search").send_keys("brothers")
    page.settle()
    page.click("#all")
    Select(page.one("#new-type")).select_by_value("BAND")
    page.click("#retype")
    assert page.stored == dict.fromkeys(reviews.BROTHERS, "BAND")
    assert page.texts("#types small") == ["0", "0", "4", "0"]
    page.press("u")
    assert (page.stored, len(page.all("#rows tr"))) == ({}, 4)


def test_a_missing_name_is_added(page):
    page.open("names")
    page.click("#types > :nth-child(3)")
    page.one("#new-name").send_keys("Alice in Chains", Keys.ENTER)
    page.settle()
    assert page.stored == {"Alice in Chains": "BAND"}
    assert "3 mentions" in page.one("#notice").text
    assert "Alice in Chains" in page.texts("#rows a")


def test_variants_are_merged_and_parted(page):
    def shared():
        pairs = zip(page.texts("#rows a"), page.texts("#rows .soft"), strict=True)
        return {name: other for name, other in pairs if other}

    page.open("names")
    page.click("#types > :nth-child(3)")
    assert shared() == {"MUSE": "Muse"}
    for selector in ("[aria-label=MUSE]", "#part", "[aria-label=Blur]", "[aria-label=Pulp]"):
        page.click(selector)
    page.click("#merge")
    assert shared() == {"Pulp": "Blur"}
    assert dict(read_answers(page.path).groupings) == {"MUSE": None, "Pulp": "Blur"}


def test_a_random_sample_gives_the_share_that_is_right(page):
    page.open("sample")
    # Only these stand in sentences that are repeated, and so would be judged several at once.
    for key in "aaaaaaaaxx":
        while page.name in ("Muse", "Absolution"):
            page.press("s")
        page.press(key)
    for _ in range(2):
        assert page.one("#share").text == "80% right, ± 31"
        assert "8 of 10 random tags. With 95% confidence, 49% to 94%" in page.one("#margin").text
        page.open("sample")
    assert all(answer.sentence for answer in read_answers(page.path).labels)


def test_a_second_tab_and_a_reload_lose_nothing(page):
    first, tab = page.name, page.browser.current_window_handle
    page.press("x")
    second = page.name
    page.browser.switch_to.new_window("tab")
    page.open("questions/Pulp")
    page.press(BAND_KEY)
    page.browser.close()
    page.browser.switch_to.window(tab)
    page.press(ALBUM_KEY)
    page.open("history")
    assert page.texts("#entries a") == [second, "Pulp", first]


def test_every_view_is_reached_by_keyboard(page):
    page.tab_to("nav [href='#names']", back=True)
    page.press(Keys.ENTER)
    page.until(page.one("#view-names").is_displayed)
    page.settle()
    page.tab_to("#rows input")
    page.press(Keys.SPACE)
    page.tab_to("#reject", back=True)
    page.press(Keys.ENTER)
    assert page.stored == {"فيروز": None}


def test_text_stays_text_and_nothing_comes_from_outside(page):
    page.browser.get_log("performance")
    AnswersFile(page.path).append([Answer(MARKUP, ODD_TYPE, model=MARKUP)])
    for view in ("questions/Suede", "names", "history"):
        page.open(view)
        assert MARKUP in page.one("main").text
        assert ODD_TYPE in page.one("main").text
        assert page.all("main img, main .type i") == []
    events = [json.loads(row["message"])["message"] for row in page.browser.get_log("performance")]
    sent = [e["params"]["request"]["url"] for e in events if e["method"].endswith("WillBeSent")]
    assert sent and all(url.startswith(page.address) for url in sent)


ATTEMPTS = """
const [address, done] = arguments, body = JSON.stringify([{ name: "Muse", label: null }]);
const json = { method: "POST", body, headers: { "Content-Type": "application/json" } };
Promise.allSettled([
  fetch(`${address}api/question`).then((response) => response.text()),
  fetch(`${address}api/record`, json),
  fetch(`${address}api/record`, { ...json, mode: "no-cors" }).then((response) => response.text()),
]).then((results) => done(results.map((result) => result.value ?? "")));
"""


def test_another_site_can_neither_read_nor_write_even_with_the_address(page, tmp_path):
    files = partial(SimpleHTTPRequestHandler, directory=tmp_path)
    with ThreadingHTTPServer(("127.0.0.1", 0), files) as other:
        Thread(target=other.serve_forever, args=[0.01], daemon=True).start()
        page.browser.get(f"http://127.0.0.1:{other.server_port}/")
        read = page.browser.execute_async_script(ATTEMPTS, page.address)
        other.shutdown()
    assert (read, page.stored) == ([""] * 3, {})
    page.open("questions")
    assert any("CORS" in row["message"] for row in page.browser.get_log("browser"))
    page.browser.execute_async_script(ATTEMPTS, page.address)  # the page itself may
    assert page.stored == {"Muse": None}
    page.browser.get_log("browser")


def test_right_to_left_text_runs_and_is_mended_leftwards(page):
    page.open(f"questions/{quote('فيروز')}")
    lefts = [word.rect["x"] for word in page.all(".word")]
    assert lefts == sorted(lefts, reverse=True)
    page.press(Keys.LEFT, "a")
    assert page.stored == {"فيروز حداد": ODD_TYPE}


@pytest.mark.parametrize("view", ["questions/Suede", "names", "history", "sample", "training"])
def test_a_narrow_window_does_not_scroll_sideways(page, view):
    AnswersFile(page.path).append([Answer("W" * 90, ODD_TYPE)])
    resize(page.browser, 320, 600)
    page.open(view)
    assert page.browser.execute_script("return document.documentElement.scrollWidth") <= 320


COMMAND = """
import runpy, signal
signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts without it
runpy.run_module("spacy_conceptner", run_name="__main__")
"""


@contextmanager
def command(folder):
    """Yields the process of `conceptner review`, and the address that it prints."""
    arguments = "review model repository --answers answers.jsonl --no-browser"
    with subprocess.Popen(
        [sys.executable, "-c", COMMAND, *arguments.split()],
        cwd=folder,
        stdout=subprocess.PIPE,
        text=True,
    ) as process:
        try:
            yield process, re.search(r"http\S+", process.stdout.readline())[0]
        finally:
            process.kill()


def test_training_again_after_a_kill_shows_what_changed(browser, tmp_path):
    repository = ingest_texts([*toy.texts(), toy.UNSEEN], tmp_path / "repository").folder
    seeds = toy.SEEDS | {"OTHER": {"names": ["Jexcor"]}}
    spacy_conceptner.train(repository, seeds, output=tmp_path / "model", workers=1)
    with command(tmp_path) as (process, address):
        page = Page(browser, address, tmp_path / "answers.jsonl")
        for name, key in {"Quoxley": "x", "Whithby": "1", "Jexcor": "3"}.items():
            page.open(f"questions/{name}")
            page.press(key)
        process.kill()
        process.wait()
        page.press("x")
        assert "that was not saved" in page.one("#error").text
    with command(tmp_path) as (process, address):
        page = Page(browser, address, tmp_path / "answers.jsonl")
        page.open("training")
        page.click("#train")
        assert page.one("#progress").is_displayed()
        page.until(lambda: not page.one("#progress").is_displayed(), 600)
        assert page.one("#step").text.startswith("Trained in")
        assert "JexcorORG" in page.texts("#came li")
        assert "QuoxleyPER" in page.texts("#went li")
        assert "WhithbyLOC → PER" in page.texts("#changed li")
        process.send_signal(signal.SIGINT)
        assert process.wait(120) == 0
    nlp = spacy.load(tmp_path / "model")
    assert toy.entities(nlp(toy.UNSEEN)) == [("Whithby", "PER"), ("Jexcor", "ORG")]
    assert nlp.meta["conceptner"]["seeds"]["OTHER"] == seeds["OTHER"]
