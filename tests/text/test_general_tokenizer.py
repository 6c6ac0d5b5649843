import json
import pickle

import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st

import spacy_conceptner
from spacy_conceptner.corpus.repository.manifest import FILE, Manifest
from spacy_conceptner.corpus.repository.parsers import load_parser
from spacy_conceptner.text.general_tokenizer import is_general

pytestmark = pytest.mark.filterwarnings("ignore:In this text capitals")

ANY = load_parser("none", "xx")
PERSONS, PLACES = (
    ["山田", "佐藤", "スミス", "鈴木", "ジョンソン"],
    ["東京", "パリ", "大阪", "ロンドン"],
)
TEXTS = [f"きのう{person}さんは{place}に行った。" for person in PERSONS for place in PLACES]
SEEDS = {"PER": {"names": PERSONS[:4]}, "LOC": {"names": PLACES[:3]}}


def words(nlp, text):
    return [token.text for token in nlp(text)]


def train(corpus, lang, **options):
    return spacy_conceptner.train(corpus, SEEDS, method="tries", lang=lang, workers=1, **options)


@pytest.mark.parametrize(
    ("lang", "cut"),
    [
        ("zh", "北|京|的|IBM|在|1998|年|涨|3.5|%|。"),
        ("zh-TW", "見|https://example.com/a?b=1|。|<p>|𠮷"),
        ("ja", "ジョン|・|スミス|は|(|NHK|)|の|人|々"),
        ("ko", "서|울|에|서"),
        ("th", "ก|รุ|ง|เท|พ|น้ำ"),
        ("km", "ក|ម្ពុ|ជា"),
        ("my", "မြ|န်|မာ"),
        ("vi", "Hà |Nội|, |Việt |Nam|."),
        ("hy", "Երևան|։ |Երևան|."),
        ("gu", "સુરત|."),
        ("mai", "भारत |में|।"),
        ("xx", "John |F. |Kennedy|, |U.S.|, |O'Brien |(|ann@example.com|)|..."),
    ],
)
def test_every_language_is_cut_without_another_package(lang, cut):
    doc = load_parser("none", lang)(cut.replace("|", ""))
    assert [token.text_with_ws for token in doc] == cut.split("|")


@pytest.mark.parametrize(("lang", "spacys"), [("pt-BR", "pt"), ("DE", "de"), ("ar", "ar")])
def test_a_language_with_rules_keeps_them(lang, spacys):
    nlp = load_parser("none", lang)
    assert (nlp.lang, is_general(nlp)) == (spacys, False)


@settings(derandomize=True, deadline=None)
@given(st.text())
def test_no_character_is_lost(text):
    assert ANY(text).text == text


@pytest.mark.parametrize("lang", ["ja", "ryu"])
def test_a_model_keeps_the_tokenizer(lang, tmp_path):
    trained = train(TEXTS, lang, output=tmp_path / "model")
    for nlp in (spacy.load(tmp_path / "model"), pickle.loads(pickle.dumps(trained))):
        doc = nlp("きのうスミスさんはパリに行った。")
        assert [(len(e), e.text, e.label_) for e in doc.ents] == [
            (1, "スミス", "PER"),
            (1, "パリ", "LOC"),
        ]
        assert is_general(nlp)


@pytest.mark.filterwarnings("ignore:The text looks like Japanese")
def test_a_repository_of_an_earlier_release_keeps_spacys_tokenizer(tmp_path):
    Manifest("zh", "none").write(tmp_path)
    spacy_conceptner.ingest(TEXTS, output=tmp_path, lang="zh", workers=1)
    stored = json.loads((tmp_path / FILE).read_text())
    assert (stored["format"], stored["tokens"]) == (1, len("".join(TEXTS)))
    assert words(train(tmp_path, "zh"), "パリ") == ["パ", "リ"]
