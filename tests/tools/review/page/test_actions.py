"""An action does just what its user saw, also in a second tab or after a restart. In Chromium."""

from contextlib import contextmanager

import pytest
from helpers import reviews
from helpers.review_page import ALBUM_KEY, BAND_KEY
from selenium.webdriver import Keys
from selenium.webdriver.support.select import Select

from spacy_conceptner.formats.answers import Answer, AnswersFile
from spacy_conceptner.tools.review.page.cards import DOUBTED
from spacy_conceptner.tools.review.page.desk import PAUSE

BANDS = "names?label=BAND&search=&order=name&most=100"


@contextmanager
def second_tab(page):
    first = page.browser.current_window_handle
    page.browser.switch_to.new_window("tab")
    try:
        yield
    finally:
        page.browser.close()
        page.browser.switch_to.window(first)


def written(page):
    return [entry.name for entry in page.answers.log if isinstance(entry, Answer)]


def test_a_double_click_is_one_action(page):
    page.double_click(".answers .type")
    assert len(written(page)) == 1
    page.ask("Oasis")
    page.press("x")
    assert len(page.stored) == 2
    page.open("history")
    page.double_click("#entries li > button")
    assert len(page.stored) == 1


def test_an_implausible_answer_on_a_frequent_name_is_asked_about_again_after_a_pause(page):
    name = page.name
    page.click(".answers .type")
    for _ in range(PAUSE):
        assert page.name != name
        page.press(Keys.ENTER)
    assert (page.name, page.one(".why").text) == (name, DOUBTED)
    page.press(ALBUM_KEY)
    assert page.name != name and page.stored[name] == "ALBUM"


@pytest.mark.parametrize("pause", [True, False])
def test_many_names_are_saved_once_and_one_undo_after_a_restart_frees_all(
    page, serve, reviewed, pause
):
    page.open(BANDS)
    page.click("#all")
    if pause:
        page.double_click("#reject")
    else:
        page.browser.execute_script(
            "arguments[0].click(); arguments[0].click()", page.one("#reject")
        )
        page.settle()
    assert sorted(written(page)) == sorted([*reviews.BANDS, "MUSE", "Suede"])
    page = serve(*reviewed)
    page.press("u")
    assert page.stored == {}


def test_undo_after_a_restart_brings_a_removed_answer_back(page, serve, reviewed):
    page.press("s")
    page.ask("Pulp")
    page.press(ALBUM_KEY)
    page.open("history")
    page.click("[aria-label='Remove Pulp']")
    page = serve(*reviewed)
    page.press("u")
    assert (page.stored, len(page.answers.skipped())) == ({"Pulp": "ALBUM"}, 1)


def test_a_stale_tab_shows_the_newer_answer(page):
    page.ask("Pulp")
    with second_tab(page):
        page.ask("Pulp")
        page.press(ALBUM_KEY)
    page.press(Keys.ENTER)
    assert page.stored == {"Pulp": "ALBUM"}
    assert (page.name, page.one(".heading .tag").text) == ("Pulp", "ALBUM")
    assert "newer answer" in page.one("#notice").text


def test_a_tab_undoes_its_own_answer(page):
    page.ask("Blur")
    page.press("x")
    with second_tab(page):
        page.ask("Pulp")
        page.press(ALBUM_KEY)
    page.press("u", "u")
    assert page.stored == {"Pulp": "ALBUM"}


def test_a_changed_boundary_needs_a_type(page):
    page.ask("Oasis")
    assert page.one(".heading .tag").text == "No name"
    page.press(Keys.RIGHT, Keys.ENTER)
    assert (page.stored, page.one("#notice").text) == ({}, "Choose a type for Oasis play.")
    page.press(BAND_KEY)
    assert page.stored == {"Oasis play": "BAND"}


def test_a_sentence_without_the_new_words_resets_the_boundary(page):
    page.ask("Blur")
    page.press(Keys.RIGHT, Keys.DOWN)
    assert page.name == "Blur play"
    page.press(Keys.DOWN, ALBUM_KEY)
    assert page.stored == {"Blur": "ALBUM"}


def test_undo_and_the_history_show_a_card_as_it_was_answered(page):
    page.ask("Blur")
    page.press(Keys.RIGHT, ALBUM_KEY, "u")
    assert page.texts("mark") == ["Blur play"]
    page.ask("Blur")
    page.press(Keys.DOWN, Keys.DOWN, Keys.RIGHT, ALBUM_KEY)
    page.open("history")
    page.click("#entries a")
    page.until(page.one("#view-questions").is_displayed)
    assert page.texts(".chosen mark") == ["Blur the"]


def test_the_history_marks_an_overruled_answer(page):
    cut = Answer("The Kinks", "BAND", "Kinks")
    AnswersFile(page.path).append([cut, Answer("Kinks", "ALBUM")])
    page.open("history")
    assert page.texts(".overruled > div") == ["The Kinks corrected to Kinks overruled"]


def test_the_historys_menu_saves_nothing_by_itself_and_shows_what_is_saved(page, serve):
    AnswersFile(page.path).append([Answer("Muse", "BAND")])
    page.open("history")
    page.one("#entries select").send_keys(Keys.UP, Keys.UP)
    page.settle()
    assert page.answers.version == 1
    serve.stop()
    page.click("#entries .primary")
    assert "not saved" in page.one("#error").text
    assert Select(page.one("#entries select")).first_selected_option.text == "BAND"


def test_the_picked_shared_name_stays_and_holds(page):
    page.open(BANDS)
    page.click("[aria-label=Blur]")
    page.click("[aria-label=MUSE]")
    Select(page.one("#shared")).select_by_value("MUSE")
    page.click("[aria-label=Pulp]")
    page.click("#merge")
    shared = dict(zip(page.texts("#rows a"), page.texts("#rows .soft"), strict=True))
    assert [shared[name] for name in ("Blur", "Pulp", "Muse", "MUSE")] == [*["MUSE"] * 3, ""]


def test_adding_a_name_of_another_type_says_so(page):
    page.open(BANDS)
    page.one("#new-name").send_keys("Parklife", Keys.ENTER)
    page.settle()
    assert page.one("#notice").text == "Changed the type of Parklife ALBUM → BAND (1 mention)"
