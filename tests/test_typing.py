"""The ways to type and lay out one text, which must give the same names."""

import re
import textwrap
import unicodedata

import pytest
import spacy
from helpers import toy

from spacy_conceptner.text.document import normal
from spacy_conceptner.text.line_breaks import soft_breaks

NEWS = (
    "The mayor of São Paulo thanked José Müller and the head of the World Bank for the loan. "
    "\"We can't wait,\" said Ann O'Brien, who leads the United Nations' office in New York. "
    "Angela Merkel's plane left Zürich for South Africa on Monday, and the talks will go on. "
    "Jean-Luc Picard flew from Guinea-Bissau to Paris."
)
WAYS = {
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
    "curly": lambda text: text.replace("'", "’").replace(' "', " “").replace('" ', "” "),
    "non-breaking": lambda text: text.replace(" ", "\xa0"),
    "double spaces": lambda text: text.replace(" ", "  "),
    **{f"wrapped at {n}": lambda text, n=n: textwrap.fill(text, n) for n in range(40, 90, 7)},
    "marks of direction": lambda text: text.replace(" ", " \u200e"),
    "soft hyphens": lambda text: re.sub(r"(?<=[A-Z][a-z])(?=[a-z]{2})", "\u00ad", text),
    "other hyphens": lambda text: text.replace("-", "\u2010"),
    "broken words": lambda text: re.sub(r"(?<=[A-Z][a-z]{2})(?=[a-z]{3})", "-\n", text),
    "wrapped for Windows": lambda text: "\r\n".join(textwrap.wrap(text, 61)),
    "indented": lambda text: textwrap.indent(textwrap.fill(text, 61), "    "),
}


def names(doc):
    return [(" ".join(normal(text).split()), label) for text, label in toy.entities(doc)]


@pytest.fixture(scope="module")
def bundled():
    nlp = spacy.blank("en")
    nlp.add_pipe("bigram_hmm_ner")
    return nlp


@pytest.mark.parametrize("way", WAYS)
def test_the_same_names(bundled, order_nlp, way):
    for nlp, text in (bundled, NEWS), (order_nlp, " ".join(toy.texts(8, seed=3))):
        expected = names(nlp(text))
        assert sum(" " in name for name, _ in expected) >= 5
        assert list(map(names, nlp.pipe([text, WAYS[way](text)]))) == [expected] * 2


@pytest.mark.parametrize(
    "text",
    [
        "Ann Lee\nNew York\nand others",
        "A first sentence that is long enough.\nthe second has lost its capital",
        "Storm Closes Ports Along The Coast Of Chile\nPeru Names A New Head For Its Central Bank",
        "A heading that is quite long enough\n\nand its text",
    ],
)
def test_other_line_breaks_stay(text):
    assert soft_breaks(spacy.blank("en")(text)) == []


def test_a_heading_above_wrapped_text_stays_apart(bundled):
    doc = bundled("Nairobi\nAngela Merkel said that she would meet the head of\nthe bank.")
    assert [doc[i + 1].text for i in soft_breaks(doc)] == ["the"]
