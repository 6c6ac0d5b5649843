import pytest
import spacy
from helpers import PARSER, toy

import spacy_conceptner
from spacy_conceptner import ConceptnerError
from spacy_conceptner.corpus.repository.parsers import choose_parser, load_parser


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
        ("none", "german", "a language's code of two or three letters"),
        ("none", "punctuation", "a language's code"),  # a module of spacy.lang, but no language
    ],
)
def test_a_parser_that_cannot_serve(name, lang, message):
    with pytest.raises(ConceptnerError, match=message):
        load_parser(name, lang)


def test_a_pipeline_without_a_parser(tmp_path):
    spacy.blank("en").to_disk(tmp_path)
    with pytest.raises(ConceptnerError, match="no dependency parser"):
        load_parser(str(tmp_path), "en")


def with_labels(folder, **labels):
    """An untrained pipeline whose components have these labels."""
    nlp = spacy.blank("en")
    for factory, own in labels.items():
        component = nlp.add_pipe(factory)
        for label in own.split():
            component.add_label(label)
    nlp.initialize()
    nlp.to_disk(folder)
    return str(folder)


def test_a_parser_without_a_tagger_is_refused_before_any_text_is_read(tmp_path):
    def texts():
        yield from ["One text.", *["Another text."] * 30]
        raise AssertionError("read on")

    with pytest.raises(ConceptnerError, match="has no tagger"):
        spacy_conceptner.train(texts(), parser=with_labels(tmp_path, parser="nsubj obj"), workers=1)


def test_unknown_labels_give_way_to_word_order(tmp_path):
    known = with_labels(tmp_path / "ud", tagger="NN NNP", parser="nsubj obj obl")
    assert choose_parser(known, "en") == known
    unknown = with_labels(tmp_path / "tiger", tagger="NN NE", parser="sb oa nk")
    with pytest.warns(spacy_conceptner.ConceptnerWarning, match="word order is used"):
        nlp = spacy_conceptner.train(toy.texts(60), toy.SEEDS, parser=unknown, workers=1)
    assert nlp.pipe_names == ["concept_rules", "bigram_hmm_ner"]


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
