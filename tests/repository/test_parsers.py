import pytest
import spacy
from helpers import PARSER

from spacy_conceptner import ConceptnerError
from spacy_conceptner.repository.parsers import choose_parser, load_parser


def test_auto_takes_an_installed_parser_of_the_language():
    assert choose_parser("auto", "en").startswith("en_core_web")
    assert choose_parser("auto", "xx") == "none"


def test_a_pretrained_ner_is_left_out(parser):
    assert parser.component_names == ["tok2vec", "tagger", "parser"]


@pytest.mark.parametrize(
    ("name", "lang", "message"),
    [
        ("no_such_parser", "en", "neither an installed spaCy pipeline nor a folder"),
        ("numpy", "en", "neither an installed spaCy pipeline nor a folder"),
        (PARSER, "de", "Use --lang en"),
        ("none", "zz", "cannot tokenize the language 'zz'"),
        ("none", "punctuation", "cannot tokenize"),  # a module of spacy.lang, but no language
    ],
)
def test_a_parser_that_cannot_serve(name, lang, message):
    with pytest.raises(ConceptnerError, match=message):
        load_parser(name, lang)


def test_a_pipeline_without_a_parser(tmp_path):
    spacy.blank("en").to_disk(tmp_path)
    with pytest.raises(ConceptnerError, match="no dependency parser"):
        load_parser(str(tmp_path), "en")


def test_a_folder_may_share_its_name_with_a_package(parser, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    parser.to_disk("build")
    assert load_parser(choose_parser("build", "en"), "en")("He smiled.")[0].dep_ == "nsubj"


@pytest.mark.parametrize("file", ["config.cfg", "parser/model"])
def test_a_damaged_parser(parser, tmp_path, file):
    parser.to_disk(tmp_path)
    (tmp_path / file).write_bytes(b"")
    with pytest.raises(ConceptnerError, match="Cannot load the parser"):
        load_parser(str(tmp_path), "en")
