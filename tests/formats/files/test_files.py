import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.files import check_output, folders, new_file, new_folder, stored_files

MARKER = "meta.json"


def owned(folder):
    return [MARKER, "stale"]


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


@pytest.fixture
def model(tmp_path):
    (tmp_path / "model").mkdir()
    (tmp_path / "model" / MARKER).write_text("old")
    return tmp_path / "model"


def test_file_appears_at_the_end_with_its_parents(tmp_path):
    target = tmp_path / "a" / "out.jsonl"
    with new_file(target) as draft:
        draft.write_text("new")
        assert not target.exists()
    assert list(target.parent.iterdir()) == [target]
    assert target.read_text() == "new"


def test_file_keeps_its_link_and_mode(model):
    (model / MARKER).chmod(0o600)
    (model / "link").symlink_to(MARKER)
    with new_file(model / "link") as draft:
        draft.write_text("new")
    assert contents(model) == {MARKER: "new", "link": "new"}
    assert (model / MARKER).stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("can_exchange", [True, False])
def test_folder_is_replaced_whole(model, monkeypatch, can_exchange):
    if not can_exchange:
        monkeypatch.setattr(folders, "_exchange", lambda *_: False)
    (model / "stale").write_text("old")
    with new_folder(model, owned) as draft:
        (draft / MARKER).write_text("new")
    assert contents(model.parent) == {"model/meta.json": "new"}


def test_full_disk_leaves_the_previous_output(model):
    for writer in new_file(model / MARKER), new_folder(model, owned):
        with pytest.raises(ConceptnerError, match="Cannot write .*model.*No space"), writer:
            raise OSError(errno.ENOSPC, "No space left on device")
        assert contents(model.parent) == {"model/meta.json": "old"}


def test_failed_move_puts_the_previous_folder_back(model, monkeypatch):
    rename = Path.rename

    def fail_for_the_draft(path, target):
        if path == draft:
            raise OSError(errno.EIO, "Input/output error")
        return rename(path, target)

    monkeypatch.setattr(folders, "_exchange", lambda *_: False)
    monkeypatch.setattr(Path, "rename", fail_for_the_draft)
    with pytest.raises(ConceptnerError), new_folder(model, owned) as draft:
        pass
    assert contents(model.parent) == {"model/meta.json": "old"}


@pytest.mark.parametrize("fatal_move", [1, 2])
def test_kill_between_two_moves_leaves_the_previous_folder(model, fatal_move):
    script = f"""
import os, sys
from pathlib import Path
from spacy_conceptner.formats.files import folders, new_folder

folders._exchange = lambda *_: False  # as on a file system that cannot
moves = []
def die(event, args):
    if event == "os.rename":
        moves.append(args)
        if len(moves) == {fatal_move}:
            os.kill(os.getpid(), 9)

with new_folder(Path(sys.argv[1]), lambda _: ["meta.json"]) as draft:
    (draft / "meta.json").write_text("new")
    sys.addaudithook(die)
"""
    assert subprocess.run([sys.executable, "-c", script, model]).returncode == -9
    check_output(model, owned)
    assert contents(model) == {MARKER: "old"}


def test_other_things_are_refused(model, monkeypatch):
    for target in model / MARKER, model / MARKER / "below":
        with pytest.raises(ConceptnerError, match="meta.json is a file"):
            check_output(target, owned)
    with pytest.raises(ConceptnerError, match="holds other files"):
        check_output(model.parent, owned)
    with pytest.raises(ConceptnerError, match="is a folder"), new_file(model):
        pass
    monkeypatch.chdir(model)
    with pytest.raises(ConceptnerError, match="working directory"):
        check_output(Path(), owned)


def test_files_that_arrive_meanwhile_are_kept(tmp_path):
    with (
        pytest.raises(ConceptnerError, match="holds other files"),
        new_folder(tmp_path, owned),
    ):
        (tmp_path / "notes.txt").write_text("mine")
    assert contents(tmp_path) == {"notes.txt": "mine"}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux exchanges two folders")
def test_the_folder_is_never_away(model, monkeypatch):
    monkeypatch.delattr(Path, "rename")
    with new_folder(model, owned) as draft:
        (draft / MARKER).write_text("new")
    assert contents(model.parent) == {"model/meta.json": "new"}


def test_the_draft_of_a_killed_writer_is_removed_and_that_of_a_living_one_is_not(model):
    script = """
import os, sys
from pathlib import Path
from spacy_conceptner.formats.files import new_file

with new_file(Path(sys.argv[1])) as draft:
    draft.write_text("half")
    os.kill(os.getpid(), 9)
"""
    assert subprocess.run([sys.executable, "-c", script, model / MARKER]).returncode == -9
    assert {"old", "half"} <= set(contents(model).values())
    check_output(model, owned)
    with new_file(model / MARKER) as first:
        first.write_text("first")
        with new_file(model / MARKER) as second:
            second.write_text("second")
    assert contents(model) == {MARKER: "first"}


def test_what_macos_leaves_is_no_ones_file(model):
    for name in "._meta.json", "._gone", ".DS_Store":
        (model / name).write_bytes(b"\0\5\x16\7")
    assert stored_files(model) == stored_files(model, "*.json") == [model / MARKER]
    with new_file(model / MARKER) as draft:
        (draft.parent.parent / "._lock").touch()
        check_output(model, owned)
    (model / "._folder").mkdir()
    with pytest.raises(ConceptnerError, match=r"other files \(._folder\)"):
        check_output(model, owned)


def test_a_draft_is_private_but_its_folder_is_made_with_the_usual_mode(model, monkeypatch):
    """Windows takes the mode 0o700 for an access list, which the finished file would keep."""
    mkdir, modes = os.mkdir, []

    def recording(path, mode=0o777):
        modes.append(mode)
        mkdir(path, mode)

    monkeypatch.setattr(os, "mkdir", recording)
    with new_file(model / MARKER) as draft:
        assert draft.parent.parent.stat().st_mode & 0o077 == 0
    assert set(modes) == {0o777}
