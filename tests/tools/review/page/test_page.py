"""Each job of the review's page, in Chromium."""

import json
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from helpers import reviews
from helpers.browser import resize
from helpers.review_page import ALBUM_KEY, BAND_KEY, MARKUP, ODD_TYPE
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select

from spacy_conceptner.formats.answers import Answer, AnswersFile, read_answers
from spacy_conceptner.pipeline.decisions import FOREIGN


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
    proposed = None if proposed == "No name" else proposed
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
    page.ask("Alice")
    words = {word.text: word for word in page.all(".card li:first-child .word")}
    ActionChains(page.browser).drag_and_drop(words["Alice"], words["Chains"]).perform()
    assert page.texts("mark") == ["Alice in Chains"] * 3
    page.press("a")
    (answer,) = read_answers(page.path).labels
    assert (answer.name, answer.mended, answer.label) == ("Alice", "Alice in Chains", "BAND")


def test_arrows_mend_it_too(page):
    page.ask("The Kinks")
    page.press(Keys.RIGHT)
    assert page.name == "The Kinks play"
    page.press(Keys.ESCAPE)
    page.press(Keys.RIGHT, Keys.RIGHT, shift=True)
    page.press(Keys.ENTER)
    assert page.stored == {"Kinks": "BAND"}


def test_one_sentence_gets_an_answer_of_its_own(page):
    page.ask("Blur")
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
    page.click("#entries .primary")
    assert page.texts("#entries li div") == ["Pulp", "Pulp by small, overruled", "Muse"]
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


def test_a_second_tab_and_a_reload_lose_nothing(page):
    first, tab = page.name, page.browser.current_window_handle
    page.press("x")
    second = page.name
    page.browser.switch_to.new_window("tab")
    page.ask("Pulp")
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
    for view in ("questions?name=Suede", "names", "history"):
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
const record = `${address}api/record?tab=a&version=0`;
Promise.allSettled([
  fetch(`${address}api/question`).then((response) => response.text()),
  fetch(record, json),
  fetch(record, { ...json, mode: "no-cors" }).then((response) => response.text()),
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


def test_right_to_left_text_runs_and_is_mended_leftwards(page_in):
    page = page_in("ar", ["Google فتحت مكتبا في بيروت"], {"Google": "ORG"})
    page.ask("Google")
    lefts = [word.rect["x"] for word in page.all(".word")]
    assert lefts == sorted(lefts, reverse=True)
    page.press(Keys.LEFT, "a")
    assert page.stored == {"Google فتحت": "ORG"}


@pytest.mark.parametrize(
    "view", ["questions?name=Suede", "sentences", "names", "history", "sample", "training"]
)
def test_a_narrow_window_does_not_scroll_sideways(page, view):
    AnswersFile(page.path).append([Answer("W" * 90, ODD_TYPE)])
    resize(page.browser, 320, 600)
    page.open(view)
    assert page.browser.execute_script("return document.documentElement.scrollWidth") <= 320


def test_a_narrow_window_shows_each_heading_and_a_readable_history(page):
    AnswersFile(page.path).append([Answer("Alice", ODD_TYPE, "Alice in Chains")])
    resize(page.browser, 360, 400)
    page.open("questions")
    page.browser.execute_script("scrollTo(0, 999)")
    assert page.browser.execute_script("return scrollY") > 0
    page.press("x")
    assert page.browser.execute_script("return scrollY") == 0
    page.open("history")
    assert min(text.rect["width"] for text in page.all("#entries li > div")) > 200


def test_a_name_with_two_senses_is_answered_by_sense(page_in):
    page = page_in("en", reviews.TWO_SENSES, {"Muse": "BAND"})
    page.ask("Harvey")
    assert page.one(".scope").text == "Sense 1 of 2: 4 mentions"
    page.press("x")
    assert (page.one(".scope").text, page.stored) == ("Sense 2 of 2: 2 mentions", {})
    page.press(Keys.ENTER)
    found = [(answer.sentence.before, answer.label) for answer in page.answers.labels]
    assert found == [("The floods of ", None)] * 4 + [("Tonight ", "BAND")] * 2
    page.press("u")
    page.press("1", "1")
    assert [(answer.label, answer.sentence) for answer in page.answers.labels] == [("BAND", None)]


def test_a_name_is_listed_under_each_of_its_types(page_in):
    texts = [*reviews.TWO_SENSES, "Motörhead played."]
    page = page_in("en", texts, {"Harvey": "STORM", "Motörhead": "BAND"})

    def listed(label):
        page.open(f"names?label={label}&search=&order=name&most=9")
        return list(zip(page.texts("#rows a"), page.texts("#rows .number"), strict=True))

    assert listed("STORM") == [("Harvey", "4")]
    assert listed("BAND") == [("Harvey", "2"), ("Motörhead", "1")]
    page.click("[aria-label=Harvey]")
    page.click("#reject")
    assert (listed("STORM"), listed("BAND")) == ([("Harvey", "4")], [("Motörhead", "1")])
    page.one("#search").send_keys("Motorhead")
    page.settle()
    assert page.texts("#rows a") == ["Motörhead"]


def test_ticks_stay_in_sight_and_the_list_keeps_its_place(page):
    resize(page.browser, 1100, 300)
    page.open("names?label=BAND&search=&order=name&most=100")
    page.click("[aria-label=Pulp]")
    page.click("#types > :nth-child(2)")
    page.one("#search").send_keys("Brothers")
    page.settle()
    assert [box.accessible_name for box in page.all("#rows :checked")] == ["Pulp"]
    page.click("#rows tr:last-child a")
    page.until(page.one("#view-questions").is_displayed)
    for way in (page.browser.back, page.browser.refresh):
        way()
        page.until(lambda: page.one("#view-names").is_displayed())
        page.settle()
        assert page.texts("#rows a")[-4:] == sorted(reviews.BROTHERS)
        assert page.browser.execute_script("return scrollY") > 0


def test_each_name_says_why_it_has_its_type(page):
    page.ask("Muse")
    assert page.one(".why").text == FOREIGN
    page.press(BAND_KEY)
    page.open("names?label=BAND&search=use&order=mentions&most=9")
    assert page.texts("#rows .reason") == ["✓ You answered so.", FOREIGN]


def test_a_cut_sentence_shows_that_it_is_cut(page_in):
    page = page_in("en", [f"{'so ' * 99}we saw Muse{' again' * 99}."], {"Muse": "BAND"})
    (text,) = page.texts(".card .sentence")
    assert text.startswith("… so") and text.split()[-2:] == ["again", "…"]


def test_code_in_a_message_has_no_backticks(page):
    page.open("training")
    assert (page.one("#plan").text, page.texts("#plan code")) == (
        "Run conceptner train.",
        ["conceptner train"],
    )


def test_long_labels_are_whole_and_counts_are_as_dark_as_their_labels(page_in):
    page = page_in("en", ["We saw Muse."], {"Muse": "A_VERY_LONG_NAME_OF_A_TYPE"})
    page.open("names")
    assert page.one("#new-type").rect["width"] > page.one("#types bdi").rect["width"] * 0.9
    label, number = (page.one(f"#types {part}") for part in ("bdi", "small"))
    assert number.value_of_css_property("color") == label.value_of_css_property("color")
