import json
import shutil
import zipfile
from pathlib import Path

import pytest
import spacy
from helpers import toy
from helpers.commands import conceptner, python
from helpers.in_process import run_here

from spacy_conceptner.cli import app
from spacy_conceptner.formats.seeds.reading import read_seeds

SPANS = [
    {"start": toy.UNSEEN.index(name), "end": toy.UNSEEN.index(name) + len(name), "label": label}
    for name, label in toy.UNSEEN_NAMES
]
FILES = {
    "unseen.txt": toy.UNSEEN,
    "empty.txt": "",
    "sentence.txt": "He visited Paris.",
    "malformed.yml": "LOC: [city, town\nPER: [he]",
    "twice.yml": "LOC: [city, bank]\nORG: [bank]",
    "ships.yml": "SHIP: [ship]",
    "single.yml": "LOC: [city, town, village, hamlet]",
    "gold.jsonl": json.dumps({"text": toy.UNSEEN, "spans": SPANS}).replace("LOC", "GPE"),
}


@pytest.fixture(autouse=True)
def workspace(tmp_path, monkeypatch, corpus_file, order_model):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text, "utf-8")
    shutil.copy(corpus_file, "toy.jsonl")
    shutil.copytree(order_model, "model")


@pytest.fixture
def run():
    return lambda command: run_here(*command.split())


def test_train_with_one_type_and_an_unmet_seed():
    done = conceptner("train", "toy.jsonl", "--seeds=single.yml", "--parser=none", "--output=model")
    (warning,) = [line for line in done.stderr.splitlines() if "Warning" in line]
    assert warning.startswith("Warning: These seeds never occur")
    assert "(LOC: hamlet)" in warning
    for part in ("Parser: none", "240 documents", "LOC: ", "Possess(mayor)", "Saved the model"):
        assert part in done.stdout
    assert "\nAccuracy: " in done.stdout and done.stdout.count("\nNext: ") == 1
    assert toy.entities(spacy.load("model")(toy.UNSEEN)) == [("Whithby", "LOC")]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("empty.txt", "empty"),
        ("lost.txt", "lost.txt"),
        ("toy.jsonl --seeds malformed.yml", "malformed.yml, line 2: not valid YAML"),
        ("toy.jsonl --seeds twice.yml", "'bank' is a seed of both LOC and ORG"),
        ("toy.jsonl --seeds ships.yml", "No name of the type SHIP"),
        ("sentence.txt", "Add more text"),
    ],
)
def test_training_fails_with_one_message(arguments, message):
    done = conceptner("train", *arguments.split(), "--parser=none", "--output=new", check=False)
    assert done.returncode == 1
    assert "Traceback" not in done.stderr
    assert done.stderr.count("Error: ") == 1
    assert message in done.stderr.splitlines()[-1]
    assert not Path("new").exists()


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("train toy.jsonl -o new --method magic", "no method 'magic'"),
        ("train toy.jsonl -o new --seeds lost.yml", "Cannot read the seeds file"),
        ("train toy.jsonl -o new --split word", "--split is 'word'"),
        ("train toy.jsonl -o toy.jsonl", "is a file"),
        ("train toy.jsonl -o new --save-seeds toy.jsonl", "also an input"),
        ("train toy.jsonl -o new --save-seeds new/seeds.yml", "Training replaces all of new"),
        ("train toy.jsonl -o new --save-seeds model", "is a folder"),
        ("train toy.jsonl -o new --method tries", "no seeds of its own"),
        ("train toy.jsonl -o new --method tries --seeds single.yml", "learns from `names`"),
        ("ingest toy.jsonl -o model", "holds other files"),
        ("ingest toy.jsonl -o new --parser lost", "The parser 'lost'"),
        ("tag lost unseen.txt", "neither a model's folder nor an installed model"),
        ("tag numpy unseen.txt", "Cannot load numpy"),
        ("tag model lost.txt", "lost.txt"),
        ("tag model unseen.txt -o unseen.txt", "also an input"),
        ("tag model unseen.txt --enable ner", "has no ner"),
        ("evaluate model lost.conll", "lost.conll"),
        ("evaluate model gold.jsonl --map GPE", "--map is 'GPE'"),
        ("package lost -o new", "not a folder"),
        ("package model -o new --name my-ships", "--name is 'my-ships'"),
        ("package model -o new --version latest", "--version is 'latest'"),
    ],
)
def test_other_mistakes(run, command, message):
    error = run(command)
    assert error.startswith("Error: ")
    assert message in error
    assert not Path("new").exists()


def test_train_saves_the_names_that_it_found(run, seeds_file):
    run(f"train toy.jsonl -o new --parser none --seeds {seeds_file} --save-seeds found.yml")
    found = read_seeds("found.yml")["LOC"]
    assert found.concepts == tuple(toy.SEEDS["LOC"])
    assert len(found.names) > 20


def test_ingest_adds_and_replaces_and_train_reads_the_repository(run, seeds_file):
    assert "holds 1 documents" in run("ingest sentence.txt -o repository --parser none")
    assert "holds 241 documents" in run("ingest toy.jsonl -o repository")
    assert "holds 240 documents" in run("ingest toy.jsonl -o repository --replace --parser none")
    shutil.copy(seeds_file, "seeds.json")
    assert "Method: niu" in run("train repository --seeds seeds.json --method niu -o new")
    assert toy.entities(spacy.load("new")(toy.UNSEEN)) == toy.UNSEEN_NAMES


@pytest.mark.parametrize("command", [c.callback.__name__ for c in app.registered_commands])
def test_help_has_an_example(run, command):
    assert f"Example: conceptner {command} " in run(f"{command} --help")


def test_tag_reads_standard_input():
    records = [{"id": 7, "text": toy.UNSEEN}, {"id": "é", "text": ""}]
    done = conceptner("tag", "model", "-", stdin="\n".join(map(json.dumps, records)))
    assert [json.loads(line) for line in done.stdout.splitlines()] == [
        records[0] | {"spans": SPANS},
        records[1] | {"spans": []},
    ]


def test_tag_writes_a_file(run):
    assert run("tag model unseen.txt --enable bigram_hmm_ner -o tagged.jsonl") == ""
    assert json.loads(Path("tagged.jsonl").read_bytes())["spans"] == SPANS


def test_a_models_folder_may_share_its_name_with_a_package(run):
    Path("model").rename("build")
    assert json.loads(run("tag build unseen.txt"))["spans"] == SPANS


def test_evaluate(run):
    assert set(json.loads(run("evaluate model gold.jsonl --json"))["labels"]) == {"PER", "ORG"}
    mapped = json.loads(run("evaluate model gold.jsonl --json --map GPE=LOC"))
    assert (set(mapped["labels"]), mapped["f"]) == ({"PER", "LOC", "ORG"}, 100)
    assert "100.0" in run("evaluate model gold.jsonl")


@pytest.mark.parametrize("in_gold", ["CIT\xc9", "CITE\u0301"])
@pytest.mark.parametrize("typed", ["CIT\xc9", "CITE\u0301"])
def test_a_label_is_mapped_however_its_accent_is_stored(run, in_gold, typed):
    gold = Path("gold.jsonl")
    gold.write_text(gold.read_text("utf-8").replace("GPE", in_gold), "utf-8")
    mapped = json.loads(run(f"evaluate model gold.jsonl --json --map {typed}=LOC"))
    assert (set(mapped["labels"]), mapped["f"]) == ({"PER", "LOC", "ORG"}, 100)


def test_a_packaged_model_installs_and_loads_by_name(run, tmp_path):
    assert "spacy.load('en_toy')" in run(
        "package model --name toy --version 1.2.3 -o packages --gold gold.jsonl --map GPE=LOC"
    )
    (wheel,) = Path("packages").glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        metadata = archive.read("en_toy-1.2.3.dist-info/METADATA").decode()
    assert "Requires-Dist: spacy-conceptner" in metadata
    for part in ("PER, LOC, ORG", "[city, town, village]", "240 documents", "**Parser:** none"):
        assert part in metadata
    assert "| all | 100.0 | 100.0 | 100.0 |\n\n## Limits" in metadata
    assert not Path("model/README.md").exists()
    python("-m", "pip", "install", "--no-deps", "--no-index", "--target", "site", wheel)
    done = conceptner("tag", "en_toy", "unseen.txt", env={"PYTHONPATH": str(tmp_path / "site")})
    assert json.loads(done.stdout)["spans"] == SPANS
