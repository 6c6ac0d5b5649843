import shutil

import pytest
import spacy
from helpers import toy
from helpers.commands import python

from spacy_conceptner import ConceptnerError
from spacy_conceptner.pipeline.packaging.folders import load_model, save_model

# The command, in a process that can write no file of over 20 kB.
FULL_DISK = """
import resource, sys
from spacy_conceptner.cli import main

sys.dont_write_bytecode = True  # the limit could leave a cached module cut short
resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))
main()
"""


@pytest.fixture
def model(order_model, tmp_path):
    return shutil.copytree(order_model, tmp_path / "model")


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_an_earlier_model_of_another_kind_is_replaced(parsed_nlp, order_nlp, tmp_path):
    save_model(parsed_nlp, tmp_path / "model")
    (tmp_path / "model/.DS_Store").touch()
    save_model(order_nlp, tmp_path / "model")
    assert not (tmp_path / "model/parser").exists()


def test_a_damaged_model_is_replaced(order_nlp, model):
    (model / "config.cfg").write_text("[nlp", "utf-8")
    (model / "concept_rules/header.json").write_text("{", "utf-8")
    save_model(order_nlp, model)
    assert toy.entities(spacy.load(model)(toy.UNSEEN)) == toy.UNSEEN_NAMES


@pytest.mark.parametrize(
    "name",
    [
        "README.md",
        ".git",
        ".notes.partial",
        "vocab/notes.txt",
        "concept_rules/rules.jsonl.bak",
        "bigram_hmm_ner/model",
    ],
)
def test_what_a_user_keeps_in_a_models_folder_is_never_wiped(order_nlp, model, name):
    (model / name).write_text("mine", "utf-8")
    with pytest.raises(ConceptnerError, match=rf"holds other files \({name}\)"):
        save_model(order_nlp, model)
    assert (model / name).read_text("utf-8") == "mine"


def test_nor_is_a_folder_of_theirs_inside_the_parsers(parsed_nlp, tmp_path):
    save_model(parsed_nlp, tmp_path / "model")
    (tmp_path / "model/parser/notes").mkdir()
    with pytest.raises(ConceptnerError, match=r"holds other files \(parser/notes\)"):
        save_model(parsed_nlp, tmp_path / "model")


def test_nor_is_a_component_that_they_added(order_nlp, model):
    nlp = spacy.load(model)
    nlp.add_pipe("entity_ruler")
    nlp.to_disk(model)
    with pytest.raises(ConceptnerError, match="entity_ruler"):
        save_model(order_nlp, model)


@pytest.mark.parametrize(
    "file", ["config.cfg", "meta.json", "tokenizer", "vocab/strings.json", "vocab/vectors"]
)
def test_a_truncated_file_of_spacys_is_named(model, file):
    content = (model / file).read_bytes()
    (model / file).write_bytes(content[: len(content) // 3])
    with pytest.raises(ConceptnerError, match=f"Cannot load .*model/{file}: "):
        load_model(str(model))


@pytest.mark.parametrize("command", ["train", "ingest", "tag"])
def test_a_write_that_really_fails_leaves_all_as_it_was(
    command, model, repository, corpus_file, seeds_file, tmp_path
):
    repository.build_index("nouns", "spans")
    earlier = shutil.copytree(repository.folder, tmp_path / "repository")
    (tmp_path / "tagged.jsonl").write_text("earlier", "utf-8")
    (tmp_path / "more.txt").write_text(" ".join(toy.texts(600, seed=2)), "utf-8")
    arguments = {
        "train": [earlier, "--seeds", seeds_file, "--workers=1", "-o", model],
        "ingest": [tmp_path / "more.txt", "--workers=1", "-o", earlier],
        "tag": [model, corpus_file, "-o", tmp_path / "tagged.jsonl"],
    }
    before = contents(tmp_path)
    done = python("-c", FULL_DISK, command, *arguments[command], check=False)
    assert done.stderr.splitlines()[-1].startswith("Error: ")
    assert "File too large" in done.stderr
    assert contents(tmp_path) == before
