import pickle

import pytest
import spacy
from helpers import toy
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_conceptner.corpus.repository.parsers import load_parser
from spacy_conceptner.text import plain_tokenizer
from spacy_conceptner.text.document import from_doc, normal
from spacy_conceptner.text.grammar import Grammar

ENGLISH, GENERAL = load_parser("none", "en"), load_parser("none", "xx")
FOREIGN = spacy.blank("en")


def words(nlp, text):
    document = from_doc(nlp(text), parsed=False)[0]
    return document.words, document.spaces


@pytest.mark.parametrize("nlp", [ENGLISH, GENERAL], ids=["en", "xx"])
@pytest.mark.parametrize(
    ("typeset", "plain"),
    [
        ("\ufeffAnn \u200eLee\u200f's in Os\u00adlo\u2060.", "Ann Lee's in Oslo."),
        ("\u202aAnn\u202c, \u2068Ro\u200dme\u2069\u200b-based", "Ann, Rome-based"),
        ("Baden\u2010Baden and Lee\u2011Smith", "Baden-Baden and Lee-Smith"),
        ("at Yaounde\u0301. Jose\u0301-Luis left", "at Yaoundé. José-Luis left"),
        ("in Shef\ufb01eld", "in Sheffield"),
        (
            "in Johan-\nnesburg, Stock- \r\n  holm and Os\u00ad\nlo",
            "in Johannesburg, Stockholm and Oslo",
        ),
        ("with Jean-\nPaul", "with Jean-Paul"),
    ],
)
def test_typesetting_changes_no_word(nlp, typeset, plain):
    assert nlp(typeset).text == typeset
    assert words(nlp, typeset) == words(nlp, plain)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a London-\nbased firm", "a London - based firm"),
        ("the Soviet-\nera plant", "the Soviet - era plant"),
        ("the govern-\nment", "the government"),
        ("a set-\nup, the set-up", "a set - up , the set - up"),
        ("pre-\nand post-war", "pre- \n and post - war"),
        ("as follows-\nAnn", "as follows- \n Ann"),
        ("the end-\n\nnext", "the end- \n next"),
        ("pages 10-\n12", "pages 10- \n 12"),
    ],
)
def test_a_hyphen_at_the_end_of_a_line(text, expected):
    assert " ".join(words(ENGLISH, text)[0]) == expected


@pytest.mark.parametrize("word", ["می\u200cخواهم", "क्\u200dष", "👩\u200d🔬"])
def test_joiners_stay_where_they_are_spelling(word):
    assert normal(word) == word


def test_a_zero_width_space_still_parts_thai_words():
    assert words(GENERAL, "ก\u200bา")[0] == ["ก", "า"]


def test_a_parser_is_shown_the_plain_word():
    assert [token.norm_ for token in ENGLISH("Os-\nlo can\u200b't")] == ["oslo", "can", "not"]


ODD = st.sampled_from([*"aZé1.'- \n\t\r\u00ad\u200b\u200d\u200e\u2010\u0301\ufeff", "-\n", "Ann"])


@settings(derandomize=True, deadline=None, max_examples=500)
@given(st.lists(ODD, max_size=10).map("".join))
def test_any_text_is_kept_and_tagged(order_nlp, text):
    assert GENERAL(text).text == order_nlp(text).text == text
    order_nlp(spacy.tokens.Doc(order_nlp.vocab, [token.text for token in FOREIGN(text)]))


def test_half_a_surrogate_pair_keeps_the_offsets(order_model):
    loaded, text = spacy.load(order_model), f"\ud83d {toy.UNSEEN} \udc00"
    for nlp in loaded, pickle.loads(pickle.dumps(loaded)):
        found = [(text[ent.start_char : ent.end_char], ent.label_) for ent in nlp(text).ents]
        assert found == toy.UNSEEN_NAMES
    assert GENERAL("a\ud83db").text == "a\ufffdb"


@pytest.mark.parametrize("lang", ["en", "de", "zh"])
def test_a_saved_pipeline_cuts_as_it_did(lang, tmp_path):
    nlp, text = load_parser("none", lang), "<b>Ann</b>'s Ham-\nburg(北京)\u200e."
    nlp.to_disk(tmp_path)
    assert [token.text for token in spacy.load(tmp_path)(text)] == [t.text for t in nlp(text)]


def test_a_stored_tokenizer_has_its_own_word_lists(order_model, monkeypatch):
    loaded = spacy.load(order_model)
    monkeypatch.setattr(plain_tokenizer, "grammar_of", lambda _: Grammar())
    assert len(load_parser("none", "en")("Oslo-\nbased")) == 1
    for tokenizer in loaded.tokenizer, pickle.loads(pickle.dumps(loaded.tokenizer)):
        assert [token.text for token in tokenizer("Oslo-\nbased")] == ["Oslo", "-\n", "based"]
