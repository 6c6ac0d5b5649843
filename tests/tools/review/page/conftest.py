from contextlib import ExitStack

import pytest
from helpers import reviews
from helpers.browser import open_browser, resize
from helpers.repositories import ingest_texts
from helpers.review_page import MARKUP, ODD_TYPE, Page, serving

from spacy_conceptner.tools.review.tagging import questions_about

MORE = [f"Critics wrote {MARKUP} of Suede and MUSE {'w' * 200}.", "غنت فيروز حداد في بيروت أمس."]
TAGS = reviews.TAGS | {"Suede": "BAND", "MUSE": "BAND", "فيروز": ODD_TYPE}


@pytest.fixture(scope="module")
def browser():
    with open_browser() as browser:
        yield browser


@pytest.fixture(scope="module")
def reviewed(tmp_path_factory):
    """A pipeline, and the questions about it."""
    folder = tmp_path_factory.mktemp("page") / "repository"
    nlp = reviews.tagger(TAGS)
    return nlp, questions_about(nlp, ingest_texts(reviews.TEXTS + MORE, folder))


@pytest.fixture
def serve(browser, tmp_path):
    """Opens the page of a pipeline and its questions. A further call is a restart."""
    resize(browser, 1100, 800)
    browser.get_log("browser")
    with ExitStack() as stack:

        def open_page(nlp, questions):
            stack.close()
            path = tmp_path / "answers.jsonl"
            return Page(browser, stack.enter_context(serving(nlp, questions, path)), path)

        open_page.stop = stack.close
        yield open_page
        assert [row for row in browser.get_log("browser") if "REFUSED" not in row["message"]] == []


@pytest.fixture
def page(serve, reviewed):
    return serve(*reviewed)


@pytest.fixture
def page_in(serve, tmp_path):
    """Opens the page of some texts, in which just these names are tagged."""

    def open_page(lang, texts, tags):
        nlp = reviews.with_senses(reviews.tagger(tags, lang))
        repository = ingest_texts(texts, tmp_path / "repository", lang=lang)
        return serve(nlp, questions_about(nlp, repository))

    return open_page
