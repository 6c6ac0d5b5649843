"""Correcting whole sentences, and the quality sample. In Chromium."""

import pytest
from helpers import reviews
from helpers.browser import resize
from helpers.repositories import ingest_texts
from selenium.webdriver import ActionChains, Keys
from spacy.language import Language
from spacy.tokens import Span

import spacy_conceptner
from spacy_conceptner.formats.answers import AnswersFile, LabelledSentence
from spacy_conceptner.tools.review.tagging import questions_about

TAGS = {"Alice": "BAND", "Parklife": "BAND", "crowd": "ALBUM"}
TEXT = "The 🎸 crowd saw Alice in Chains play Parklife with Oasis."
ALBUM, BAND = "12"


@Language.component("band_after_muse")
def band_after_muse(doc):
    """Tags a word for what the sentence before it says."""
    after = [i for i in range(2, len(doc)) if doc[i - 2 : i].text == "Muse."]
    doc.ents = [Span(doc, i, i + 1, "BAND") for i in after]
    return doc


def names(sentence):
    return [(sentence.text[start:end], label) for start, end, label in sentence.spans]


def test_a_sentence_is_corrected_by_keyboard_alone(page_in):
    page = page_in("en", [TEXT], TAGS)
    resize(page.browser, 360, 700)
    page.open("sentences")
    page.press(Keys.DOWN, "x", Keys.DOWN)
    page.press(Keys.RIGHT, Keys.RIGHT, shift=True)
    page.press(BAND, Keys.DOWN, ALBUM, Keys.RIGHT, Keys.RIGHT, BAND, Keys.ENTER)
    (sentence,) = page.answers.sentences
    right = [("Alice in Chains", "BAND"), ("Parklife", "ALBUM"), ("Oasis", "BAND")]
    assert (names(sentence), sentence.types) == (right, ("ALBUM", "BAND"))
    assert "no more sentences" in page.one("#sentence").text
    page.press("u")
    assert (page.texts(".editor mark"), page.answers.sentences) == ([n for n, _ in right], [])


def test_the_mouse_selects_words_and_names(page_in):
    page = page_in("en", [TEXT], TAGS)
    page.open("sentences")
    words = {word.text: word for word in page.all(".editor .word")}
    ActionChains(page.browser).drag_and_drop(words["Alice"], words["Chains"]).perform()
    page.press(BAND)
    page.click(".editor mark .word")
    page.press(Keys.DELETE, Keys.ENTER)
    assert names(*page.answers.sentences) == [("Alice in Chains", "BAND"), ("Parklife", "BAND")]


@pytest.mark.parametrize(
    "lang, text, tagged, forward, right",
    [
        ("ar", "Google فتحت مكتبا في بيروت", "Google", Keys.LEFT, "فتحت مكتبا"),
        ("ja", "東京の大学で学ぶ。", "東京", Keys.RIGHT, "の大"),
    ],
)
def test_the_arrows_follow_the_language(page_in, lang, text, tagged, forward, right):
    page = page_in(lang, [text], {tagged: "ORG"})
    page.open("sentences")
    page.press(forward, forward)
    page.press(forward, shift=True)
    page.press("1", Keys.ENTER)
    assert names(*page.answers.sentences) == [(tagged, "ORG"), (right, "ORG")]


def test_a_models_sentences_are_checked_the_most_doubtful_first(page):
    def guess(text, *spans):
        return LabelledSentence(text, spans, model="small")

    agreed = guess("Then the crowd saw Pulp play.", (19, 23, "BAND"))
    AnswersFile(page.path).append(
        [agreed, guess("Then the crowd saw Blur play.", (19, 23, "ALBUM"))]
    )
    page.open("sentences")
    page.click("#unchecked")
    page.until(lambda: page.texts(".reasons li") == ["Blur ALBUM small answered so."])
    page.press(Keys.DOWN, "3", Keys.ENTER)
    assert page.texts(".editor mark") == ["Pulp"]
    checked = page.answers.sentences[-1]
    assert (names(checked), checked.model) == ([("Blur", "BAND")], None)


def test_the_sample_is_scored_with_the_rest_of_its_documents(serve, tmp_path):
    def review(texts, folder):
        page = serve(nlp, questions_about(nlp, ingest_texts(texts, tmp_path / folder)))
        page.open("sample")
        return page

    nlp = reviews.tagger({"Pulp": "BAND"})
    nlp.add_pipe("band_after_muse")
    texts = [f"Gig {n} was fun. We saw Muse. Oasis played {n} songs." for n in range(2)]
    page = review(texts, "repository")
    while page.all("#sample-card .editor"):
        page.press(Keys.ENTER)
    assert [names(each) for each in page.answers.sample if each.spans] == [[("Oasis", "BAND")]] * 2
    assert (page.one("#share").text, nlp("Oasis played 1 songs.").ents) == ("F1 100", ())
    assert spacy_conceptner.evaluate(nlp, page.path)["f"] == 100
    assert review(["We saw Muse. Blur came."], "other").one("#share").text == "F1 100"


def test_the_sample_scores_every_model_and_survives_a_restart(serve, tmp_path):
    texts = [f"Fans saw Muse and Oasis play {n} songs." for n in range(9)]
    repository = ingest_texts(texts, tmp_path / "repository")

    def review(*bands):
        nlp = reviews.tagger(dict.fromkeys(bands, "BAND"))
        page = serve(nlp, questions_about(nlp, repository))
        page.open("sample")
        return page, nlp

    page, nlp = review("Muse")
    for turn in range(6):
        page.press(*["s"] if turn == 3 else [Keys.DOWN, Keys.RIGHT, Keys.RIGHT, "1", Keys.ENTER])
    shown = page.one("#view-sample").text
    assert page.one("#share").text == "F1 67" and "from 5 random sentences" in shown
    assert page.answers.sentences == []
    assert spacy_conceptner.evaluate(nlp, page.path)["f"] == 66.7
    assert review("Muse")[0].one("#view-sample").text == shown
    page, _ = review("Muse", "Oasis")
    assert page.one("#share").text == "F1 100"
    assert page.texts("#model-scores td:nth-child(3)")[0].startswith("67")
    assert page.texts("#model-scores td:last-child") == ["", "+33.3± 0"]
