import lxml.html
import pytest
import spacy
from markdown_it import MarkdownIt

from spacy_conceptner.pipeline.packaging.card import format_card


def test_the_card_says_what_the_pipeline_is_and_lacks(trained):
    card = format_card(trained.nlp, "en_toy", None, "")
    assert "**Labels:** PER, LOC, ORG" in card
    assert "Not scored" in card
    assert ("does not record" in card) == (trained.kind == "hmm alone") != ("```yaml" in card)
    assert ("includes the parser" in card) == trained.repository.parsed
    assert ("It finds PER, ORG by their capitals" in card) == (trained.kind == "lowercase")


@pytest.mark.parametrize(
    "text",
    ["<img src=x onerror=alert(1)>", "` <b>a</b> | `", "[a](http://b)", "a " * 50 + "``` <i>"],
)
def test_labels_and_file_names_stay_text(text):
    nlp = spacy.blank("en")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": text, "pattern": "a"}])
    facts = {"method": "concept", "documents": 1, "tokens": 1, "parser": text}
    nlp.meta["conceptner"] = facts | {"seeds": {text: {"names": [text]}}}
    row = {"p": 1, "r": 1, "f": 1}
    card = format_card(nlp, "en_toy", row | {"labels": {text: row}, "misaligned": 0}, text)
    page = lxml.html.fromstring(MarkdownIt().enable("table").render(card))
    assert not page.xpath("//img | //b | //a | //i")
    assert page.xpath("//td")[0].text == text
    assert f"On {text}, with" in page.text_content()
