import gzip
import shutil
from pathlib import Path

import pytest
from helpers.documents import archive
from helpers.in_process import run_here

from spacy_conceptner import ingest
from spacy_conceptner.errors import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.folders import find_files
from spacy_conceptner.formats.texts import read_corpus


def test_folders_are_expanded_in_order(tmp_path):
    kept = {
        "a/z.txt": "text".encode("utf-16"),
        "b.PARQUET": bytes(9),
        "c.txt.gz": gzip.compress(b"text"),
    }
    passed_over = {".git/config": b"text"}
    for name, data in reversed((kept | passed_over).items()):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(data)
    (tmp_path / "a" / "loop").symlink_to(tmp_path)
    with pytest.warns(ConceptnerWarning, match=r"\.git"):
        assert find_files([tmp_path]) == [tmp_path / name for name in kept]


def test_named_files_are_taken_as_they_come(tmp_path):
    (tmp_path / ".notes").touch()
    assert find_files([str(tmp_path / ".notes"), "-"]) == [tmp_path / ".notes", Path("-")]


def test_missing_path(tmp_path):
    with pytest.raises(ConceptnerError, match="absent: No such file"):
        find_files([tmp_path / "absent"])


@pytest.mark.parametrize("files", [{}, {"a.png": bytes(9)}, {"a.zip": archive({"b": bytes(9)})}])
@pytest.mark.filterwarnings("ignore:Skipped")
def test_a_folder_with_nothing_to_read_is_an_error(order_model, tmp_path, files):
    (tmp_path / "in").mkdir()
    for name, data in files.items():
        (tmp_path / "in" / name).write_bytes(data)
    printed = run_here("tag", order_model, tmp_path / "in", "-o", tmp_path / "out.jsonl")
    assert printed.startswith("Error: No document could be read from")
    assert not (tmp_path / "out.jsonl").exists()


def test_outputs_inside_the_corpus_are_not_read(order_model, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("dump").mkdir()
    Path("dump/repository.json").write_text('{"text": "A file of the user\'s own."}')
    shutil.copytree(order_model, "model")
    for _ in range(2):
        assert ingest(".", "repository", parser="none", workers=1)["documents"] == 1


def test_scripts_styles_and_binary_files_are_passed_over(tmp_path):
    kept = ["case_files/notes.txt", "news-Dateien/frame.html", "news.html"]
    passed_over = ["lib/a.js", "lib/fonts", "news-Dateien/f.txt"]
    for name in kept + passed_over:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text("@font-face {}" if name == "lib/fonts" else "Words")
    (tmp_path / "lib/d.png").write_bytes(bytes(9))
    (tmp_path / "lib/e.gz").write_bytes(gzip.compress(bytes(9)))
    with pytest.warns(ConceptnerWarning) as said:
        ids = [record.id for record in read_corpus([tmp_path])]
    assert ids == [f"{Path(name).name}:1" for name in kept]
    listed = " ".join(str(warning.message) for warning in said)
    assert all(name in listed for name in [*passed_over, "d.png", "e.gz"])


def test_the_command_takes_an_input_format(order_model, tmp_path):
    (tmp_path / "a.csv").write_text("Ida left, at last.")
    out = tmp_path / "out.jsonl"
    run_here("tag", order_model, tmp_path / "a.csv", "--input-format", "text", "-o", out)
    assert '"Ida left, at last."' in out.read_text()
