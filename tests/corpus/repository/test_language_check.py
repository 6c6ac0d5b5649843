import importlib
import warnings

import pytest

import spacy_conceptner
from spacy_conceptner.corpus.repository.language_check import warn_of_other_language
from spacy_conceptner.errors import ConceptnerWarning


def sentences(lang):
    return importlib.import_module(f"spacy.lang.{lang}.examples").sentences


def message(texts, lang):
    with warnings.catch_warnings(record=True, action="always") as caught:
        warn_of_other_language(texts, lang)
    return "".join(str(each.message) for each in caught if each.category is ConceptnerWarning)


@pytest.mark.parametrize(
    ("written", "given", "name"),
    [
        ("es", "en", "Spanish"),
        ("de", "en", "German"),
        ("en", "de", "English"),
        ("ar", "en", "Arabic"),
        ("ru", "en", "Russian"),
        ("ko", "en", "Korean"),
        ("zh", "en", "Chinese"),
        ("ja", "zh", "Japanese"),
    ],
)
def test_the_likely_language_is_named(written, given, name):
    said = message(sentences(written), given)
    assert f"looks like {name}," in said and said.endswith(f"give --lang {written}.")
    assert message(sentences(written), written) == ""


def test_a_script_that_spacy_has_no_language_for():
    assert "in the Georgian script" in message(["თბილისი საქართველოს დედაქალაქია."], "en")


@pytest.mark.parametrize(
    ("texts", "lang"),
    [
        (sentences("es"), "xx"),
        (sentences("es"), "ast"),
        (sentences("nn"), "nn"),
        (sentences("pt"), "pt-BR"),
        (sentences("en") + sentences("de")[:4], "en"),
        (["Rio de Janeiro, La Paz, Los Angeles, El Paso"] * 50, "en"),
        (["12 345", "?!"], "en"),
    ],
)
def test_no_warning_without_clear_evidence(texts, lang):
    assert message(texts, lang) == ""


def test_the_warning_comes_before_any_parsing(tmp_path):
    with pytest.raises(ConceptnerWarning, match="Spanish"), warnings.catch_warnings(action="error"):
        spacy_conceptner.ingest(sentences("es"), output=tmp_path, parser="none", workers=1)
    assert not list(tmp_path.rglob("*.parquet"))
