import gzip
from pathlib import Path

import pytest

from spacy_conceptner.errors import ConceptnerError, ConceptnerWarning
from spacy_conceptner.io import find_files


def test_folders_are_expanded_in_order(tmp_path):
    kept = {
        "a/z.txt": "text".encode("utf-16"),
        "b.PARQUET": bytes(9),
        "c.txt.gz": gzip.compress(b"text"),
    }
    passed_over = {".git/config": b"text", "d.png": bytes(9), "e.tar.gz": gzip.compress(bytes(9))}
    for name, data in reversed((kept | passed_over).items()):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(data)
    (tmp_path / "a" / "loop").symlink_to(tmp_path)
    with pytest.warns(ConceptnerWarning, match=r"\.git, .*d\.png, .*e\.tar\.gz"):
        assert find_files([tmp_path]) == [tmp_path / name for name in kept]


def test_named_files_are_taken_as_they_come(tmp_path):
    (tmp_path / ".notes").touch()
    assert find_files([str(tmp_path / ".notes"), "-"]) == [tmp_path / ".notes", Path("-")]


def test_missing_path(tmp_path):
    with pytest.raises(ConceptnerError, match="absent: No such file"):
        find_files([tmp_path / "absent"])
