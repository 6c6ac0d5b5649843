"""No command replaces a file that it reads, under whatever name."""

import json
import shutil
import threading
from pathlib import Path

import pytest
import spacy
from helpers import toy
from helpers.commands import python
from helpers.in_process import run_here

import spacy_conceptner
from spacy_conceptner import ConceptnerError


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch, order_model, corpus_file, seeds_file):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(order_model, "model")
    shutil.copy(corpus_file, "toy.jsonl")
    shutil.copy(seeds_file, "seeds.json")
    for folder in "links", "brat", "teacher":
        Path(folder).mkdir()
    Path("notes.txt").write_text(toy.UNSEEN)
    Path("links/a.txt").symlink_to("../notes.txt")
    Path("alias").symlink_to("links")
    Path("twin.txt").hardlink_to("notes.txt")
    Path("brat/a.txt").write_text("Whithby is far.")
    Path("brat/a.ann").write_text("T1\tLOC 0 7\tWhithby\n")
    Path("teacher/config.json").write_text("{}")
    Path("model/vocab/strings.json").rename("strings.json")
    Path("model/vocab/strings.json").symlink_to("../../strings.json")


def contents():
    return {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}


@pytest.mark.parametrize(
    "command",
    [
        "tag model notes.txt -o new/../notes.txt",
        "tag model notes.txt -o alias/a.txt",
        "tag model notes.txt -o twin.txt",
        "tag model links -o notes.txt",
        "tag model notes.txt -o model/meta.json",
        "tag model notes.txt -o model/bigram_hmm_ner/header.json",
        "tag model notes.txt -o strings.json",
        "export model links -o links/a.txt --format conll",
        "export model alias -o notes.txt --format names",
        "export model -o new/../model/config.cfg --format rules",
        "report model notes.txt --gold brat/a.ann -o brat/a.txt",
        "report model notes.txt --gold brat/a.txt -o brat/a.ann",
        "suggest toy.jsonl --seeds seeds.json -o new/../seeds.json",
        "suggest toy.jsonl --teacher teacher -o teacher/config.json",
        "train links -o new --save-seeds notes.txt",
        "train toy.jsonl -o new --encoder teacher --save-seeds teacher/config.json",
        "train model/meta.json -o model",
    ],
)
def test_an_input_is_never_replaced(command):
    before = contents()
    assert "is also an input" in run_here(*command.split())
    assert contents() == before


def test_a_repository_and_a_parser_are_inputs(parsed_repository, parsed_nlp):
    shutil.copytree(parsed_repository.folder, "repository")
    parsed_nlp.to_disk("parsed")
    shard = next(Path("repository/documents").iterdir())
    before = contents()
    for command in [
        f"export model repository --format names -o {shard}",
        "report model repository -o new/../repository/repository.json",
        f"ingest {shard} --text-field id --replace -o repository",
        "suggest toy.jsonl --parser parsed -o parsed/meta.json",
        "train toy.jsonl --parser parsed -o parsed",
    ]:
        assert "is also an input" in run_here(*command.split()), command
    assert contents() == before


def test_the_message_names_both_paths():
    with pytest.raises(ConceptnerError, match="^notes.txt is also an input, through links/a.txt"):
        spacy_conceptner.tag("model", "links", output="notes.txt")


def test_a_loaded_model_keeps_its_folder():
    with pytest.raises(ConceptnerError, match="is also an input"):
        spacy_conceptner.tag(spacy.load("model"), ["Some text."], output="model/config.cfg")


def test_open_files_count_as_their_paths(monkeypatch):
    before = contents()
    with Path("notes.txt").open("a") as output, pytest.raises(ConceptnerError, match="an input"):
        spacy_conceptner.tag("model", "notes.txt", output=output)
    with Path("notes.txt").open() as redirected:
        monkeypatch.setattr("sys.stdin", redirected)
        assert "is also an input" in run_here("tag", "model", "-", "-o", "notes.txt")
    assert contents() == before


def test_an_earlier_output_beside_the_inputs_is_replaced():
    Path("texts").mkdir()
    shutil.copy("toy.jsonl", "texts")
    for _ in range(2):
        assert spacy_conceptner.tag("model", "notes.txt", output="model/tagged.jsonl") == 1
        spacy_conceptner.train("texts", toy.SEEDS, output="texts/model", parser="none", workers=1)
    assert json.loads(Path("model/tagged.jsonl").read_text())["text"] == toy.UNSEEN
    assert spacy_conceptner.tag("model", "model/tagged.jsonl")  # and the guard ends with the call


def test_a_pipe_can_be_both():
    command = "-m spacy_conceptner tag model /dev/stdin -o /dev/stdout"
    assert json.loads(python(*command.split(), stdin=toy.UNSEEN).stdout)["text"] == toy.UNSEEN


def test_another_thread_may_read_the_previous_output():
    found = []
    reader = threading.Thread(
        target=lambda: found.extend(spacy_conceptner.tag("model", "notes.txt"))
    )

    def texts():
        reader.start()
        reader.join()
        yield "Some text."

    spacy_conceptner.tag("model", texts(), output="notes.txt")
    assert found[0]["text"] == toy.UNSEEN
