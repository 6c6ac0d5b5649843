import json
import re
from html import unescape

import pytest
from helpers import reviews, toy
from helpers.browser import open_browser, resize
from helpers.in_process import run_here
from helpers.repositories import ingest_texts
from selenium.webdriver.support.select import Select
from selenium.webdriver.support.wait import WebDriverWait

import spacy_conceptner
from spacy_conceptner.api.report import Report
from spacy_conceptner.formats.answers import Answer, AnswersFile
from spacy_conceptner.formats.records import GoldRecord
from spacy_conceptner.pipeline.decisions import FOREIGN
from spacy_conceptner.tools.inspection.rulebook import first_learner, trained_seeds
from spacy_conceptner.tools.inspection.survey import survey
from spacy_conceptner.tools.report import gold, render_report
from spacy_conceptner.tools.report.rules import Firings
from spacy_conceptner.tools.report.seeds import seed_rows

MARKUP = '</td></script><img src="missing.png" onerror="document.title=1"> {{ 7 * 7 }} &amp;'
LABEL = "<i>LOC</i>"
GOLD = GoldRecord(
    "<u>1</u>",
    f"{toy.UNSEEN} <b>",
    [(10, 17, "PER"), (toy.UNSEEN.index("Whithby"), toy.UNSEEN.index(" opened"), "ORG")],
)


@pytest.fixture(scope="module")
def browser():
    with open_browser() as browser:
        yield browser


@pytest.fixture(scope="module")
def page_file(tmp_path_factory):
    """The report on a corpus with markup in its text, and in a label."""
    folder = tmp_path_factory.mktemp("report")
    texts = [f"The mayor of Whithby wrote {MARKUP} {'w' * 300}.", *toy.texts()]
    repository = ingest_texts(texts, folder / "repository")
    seeds = {LABEL if label == "LOC" else label: nouns for label, nouns in toy.SEEDS.items()}
    nlp = spacy_conceptner.train(repository.folder, seeds, workers=1)
    (folder / "report.html").write_text(render_report(nlp, repository, MARKUP, [GOLD]), "utf-8")
    return folder / "report.html"


@pytest.fixture
def page(browser, page_file):
    browser.get("about:blank")
    browser.get_log("performance")
    resize(browser, 1280, 800)
    browser.get(page_file.as_uri())
    WebDriverWait(browser, 60).until(lambda _: find(browser, "body > script"))
    return browser


def find(page, selector):
    return page.find_elements("css selector", selector)


def column(page, number):
    cells = f"#rule-table tbody tr:not([hidden]) td:nth-child({number})"
    script = "return [...document.querySelectorAll(arguments[0])].map(cell => cell.textContent)"
    return page.execute_script(script, cells)


def test_in_a_notebook_its_script_and_its_links_work(browser, page_file, tmp_path):
    cell = Report(page_file.read_text("utf-8"), None)._repr_html_()
    (tmp_path / "notebook.html").write_text(f'<meta charset="utf-8">{cell}', "utf-8")
    browser.get((tmp_path / "notebook.html").as_uri())
    assert not find(browser, "script, style")
    browser.switch_to.frame(0)
    WebDriverWait(browser, 60).until(lambda _: find(browser, "body > script"))
    find(browser, 'nav a[href="#names"]')[0].click()
    WebDriverWait(browser, 60).until(lambda _: find(browser, "#names:target"))
    assert column(browser, 1)
    find(browser, "input")[0].send_keys("no such rule")
    WebDriverWait(browser, 60).until(lambda _: not column(browser, 1))


def test_it_loads_nothing_else_and_text_stays_text(page, page_file):
    events = [json.loads(entry["message"])["message"] for entry in page.get_log("performance")]
    asked = [e["params"] for e in events if e["method"] == "Network.requestWillBeSent"]
    own = [e["request"]["url"] for e in asked if e["documentURL"] == page_file.as_uri()]
    assert own == [page_file.as_uri()]
    assert page.get_log("browser") == []
    assert not find(page, "img, i, u, [src], link")
    assert len(find(page, "script")) == 1
    assert MARKUP in page.title
    assert MARKUP in find(page, ".entities")[0].text
    assert find(page, ".entity")[0].text.split() == ["Whithby", LABEL]


def test_rules_are_sorted_by_number_and_by_text(page):
    rule, *_, instances = find(page, "#rule-table th button")
    for descending in (True, False):
        instances.click()
        cells = column(page, 5)
        counts = [int(cell) for cell in cells[: cells.index("–")]]
        assert len(set(counts)) > 5
        assert counts == sorted(counts, reverse=descending)
    rule.click()
    initials = [cell[0] for cell in column(page, 1)]
    assert initials == sorted(initials)


def test_rules_are_searched_and_open_on_their_sentences(page):
    total = len(column(page, 1))
    Select(find(page, "#label")[0]).select_by_visible_text("ORG")
    assert set(column(page, 2)) == {"ORG"}
    find(page, "#query")[0].send_keys("possess(PROFIT)")
    (row,) = find(page, "#rule-table tbody tr:not([hidden])")
    assert find(page, "#shown")[0].text == f"1 of {total} rules"
    assert "company" in row.text
    assert "profits doubled" not in row.text
    find(row, "summary")[0].click()
    assert row.text.count("profits doubled") == 3


@pytest.mark.parametrize("width", [360, 1280])
def test_nothing_sticks_out_sideways(page, width):
    resize(page, width, 800)
    page.execute_script("document.querySelectorAll('details').forEach(d => d.open = true)")
    assert page.execute_script("return document.documentElement.scrollWidth") <= width


def test_gold_adds_scores_and_errors(page):
    assert find(page, "#confusion tbody tr")[0].text.split() == ["PER", "1", "0", "0", "0"]
    assert "Missed" in find(page, "#scores")[0].text


def test_confusion_counts_each_kind_of_outcome():
    truths = [(0, 1, "A"), (2, 3, "A"), (4, 6, "B"), (7, 8, "B"), (9, 10, "MISC")]
    guesses = [(0, 1, "A"), (2, 3, "B"), (4, 5, "B"), (9, 10, "A"), (11, 12, "B")]
    assert gold.confusion([GoldRecord(1, "x" * 12, truths)], [guesses], ["A", "B"]) == {
        ("A", "A"): 1,
        ("A", "B"): 1,
        ("B", gold.BOUNDARY): 1,
        ("B", gold.MISSED): 1,
        (gold.OTHER_KIND, "A"): 1,
        (gold.NO_NAME, "B"): 1,
    }


def test_the_seeds_share_out_what_the_rules_decided(order_nlp, repository):
    firings = Firings(first_learner(order_nlp), repository)
    rows = seed_rows(trained_seeds(order_nlp), repository, firings)["LOC"]
    fired = sum(count for rule, count in firings.counts.items() if rule.label == "LOC")
    assert {row["seed"] for row in rows} >= set(toy.SEEDS["LOC"])
    assert fired > 100
    assert sum(row["labelled"] for row in rows) == pytest.approx(fired, abs=2)


def test_a_sample_is_even_and_its_places_are_right(order_nlp, repository, monkeypatch):
    monkeypatch.setattr("spacy_conceptner.tools.inspection.sample.MOST_TOKENS", 0)
    monkeypatch.setattr(
        "spacy_conceptner.tools.inspection.sample.SAMPLE_TOKENS", repository.manifest.tokens / 4
    )
    found = survey(order_nlp, repository)
    assert found.documents == 60
    for name in found.names:
        for _, document, start, end in name.places.values():
            assert order_nlp.make_doc(toy.texts()[document])[start:end].text == name.text


def test_a_narrow_type_is_shown_although_an_even_sample_would_miss_it(tmp_path, monkeypatch):
    texts = toy.texts(60)
    texts.insert(1, "It rained all day. " * 80 + "They boarded Quoxley, a small ship, at noon.")
    repository = ingest_texts(texts, tmp_path / "repository")
    nlp = spacy_conceptner.train(repository.folder, {"SHIP": ["ship"]}, workers=1)
    monkeypatch.setattr("spacy_conceptner.tools.inspection.sample.MOST_TOKENS", 0)
    monkeypatch.setattr("spacy_conceptner.tools.inspection.sample.SAMPLE_TOKENS", 1000)
    html = render_report(nlp, repository, "ships")
    assert "From a sample of" in html
    assert re.search(r'… .* They boarded \s*<mark class="entity"[^>]*>\s*Quoxley\s*<span', html)
    assert re.search(r'<tr data-label="(.*?)"', html)[1] == "SHIP"


def test_every_kind_of_pipeline(trained, model, tmp_path):
    output = tmp_path / "report.html"
    assert "Wrote" in run_here("report", model, trained.repository.folder, "-o", output)
    html = output.read_text("utf-8")
    assert ('id="rule-table"' in html) == trained.has_rules != ("no rules" in html)
    assert ("does not record its seeds" in html) == (trained.kind == "hmm alone")
    assert html.count("Least sure") == 3
    assert re.search(rf'class="entity"[^>]*>\s*{trained.nlp(trained.text).ents[0].text}', html)


def test_files_are_read_with_the_models_parser(parsed_nlp, tmp_path):
    parsed_nlp.to_disk(tmp_path / "model")
    (tmp_path / "text.txt").write_text(toy.UNSEEN, "utf-8")
    (tmp_path / "gold.conll").write_text("Rome B-GPE\n", "utf-8")
    command = ["report", tmp_path / "model", tmp_path / "text.txt", "-o", tmp_path / "r.html"]
    assert "--map GPE=LOC" in run_here(*command, "--gold", tmp_path / "gold.conll")
    assert "Wrote" in run_here(*command, "--gold", tmp_path / "gold.conll", "--map=GPE=LOC")
    html = (tmp_path / "r.html").read_text("utf-8")
    assert "<mark>Whithby</mark>" in html
    assert "do not agree" not in html


def test_each_name_has_a_reason(order_nlp, repository):
    html = render_report(order_nlp, repository, "toy")
    names = html[html.index('<section id="names">') : html.index('<section id="documents">')]
    reasons = re.findall(r'<p class="sentence reason">([^<]+)</p>', names)
    assert len(reasons) == names.count("<details>") > 20
    assert any("The rule Possess(mayor) -&gt; LOC fired on" in reason for reason in reasons)
    assert not any(FOREIGN in unescape(reason) for reason in reasons)


def test_twelve_types_have_twelve_colours():
    nlp = reviews.tagger({f"Name{n}": f"TYPE{n}" for n in range(12)})
    html = spacy_conceptner.report(nlp, ["We saw Name1 there."], workers=1).html
    assert len(set(re.findall(r"border-top: 4px solid ([^\"]+)", html))) == 12


def test_it_tells_of_answers_and_of_the_names_that_they_rejected(tmp_path):
    texts, path = [*toy.texts(60), toy.UNSEEN], tmp_path / "answers.jsonl"
    AnswersFile(path).append([Answer("Quoxley", None)])
    nlp = spacy_conceptner.train(texts, toy.SEEDS, answers=path, parser="none", workers=1)
    html = spacy_conceptner.report(nlp, [toy.UNSEEN], workers=1).html
    assert "<dt>Answers</dt><dd>1</dd>" in html
    assert "a review rejected are not in this list: <bdi>Quoxley</bdi>." in html
    assert "<summary><bdi>Quoxley" not in html
