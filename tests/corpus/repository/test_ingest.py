import json

import pytest
from filelock import FileLock
from helpers import PARSER
from helpers.repositories import ingest_texts

from spacy_conceptner import ConceptnerError
from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.repository import ingest
from spacy_conceptner.corpus.repository.shards import read_documents
from spacy_conceptner.corpus.repository.store import Repository

TEXTS = ["He smiled.", "She resigned.", "The bank collapsed."]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setattr(ingest, "SHARD_CHARACTERS", 1)  # a shard for each document
    return tmp_path / "repository"


def stored(repository):
    documents = [document for shard in repository.shards for document in read_documents(shard)]
    return [document.text(0, len(document.words)) for document in documents]


def shard_files(folder):
    """A file that is written anew has another inode."""
    return {(path.name, path.stat().st_ino) for path in (folder / "documents").iterdir()}


def interrupted(texts):
    yield from texts
    raise KeyboardInterrupt


def test_repeated_and_blank_documents_are_left_out(folder):
    repository = ingest_texts([*TEXTS, " ", "He  smiled.\n", TEXTS[1]], folder)
    assert stored(repository) == TEXTS
    assert (repository.manifest.documents, repository.manifest.tokens) == (3, 10)


def test_a_long_text_is_stored_in_pieces(folder, monkeypatch):
    monkeypatch.setattr(ingest, "DOCUMENT_CHARACTERS", 20)
    assert stored(ingest_texts([" ".join(TEXTS)], folder)) == TEXTS


def test_added_texts_join_the_old_and_are_found(folder):
    assert ingest_texts(TEXTS[:2], folder).instances(["bank"]) == []
    before = shard_files(folder)
    repository = ingest_texts(TEXTS[1:], folder)
    assert stored(repository) == TEXTS
    assert before < shard_files(folder)
    assert [keyword for keyword, _, _ in repository.instances(["bank"])] == ["bank"]
    assert len(list((folder / "index").iterdir())) == 1


def test_an_interrupted_ingest_resumes_without_parsing_again(folder):
    with pytest.raises(KeyboardInterrupt):
        ingest_texts(interrupted(TEXTS[:2]), folder)
    with pytest.raises(ConceptnerError, match="did not finish. Run it again"):
        Repository(folder, Workers(1))
    before = shard_files(folder)
    assert stored(ingest_texts(TEXTS, folder)) == TEXTS
    assert len(before & shard_files(folder)) == 2


@pytest.mark.parametrize("replace", [False, True])
def test_an_interruption_leaves_the_earlier_repository_whole(folder, replace):
    ingest_texts(TEXTS[:1], folder)
    with pytest.raises(KeyboardInterrupt):
        ingest_texts(interrupted(TEXTS[1:]), folder, replace=replace)
    assert stored(Repository(folder, Workers(1))) == TEXTS[:1]


def test_replace_drops_other_texts_and_reuses_the_rest(folder):
    ingest_texts(TEXTS, folder)
    before = shard_files(folder)
    assert stored(ingest_texts(TEXTS[:2], folder, replace=True)) == TEXTS[:2]
    assert shard_files(folder) < before


def test_another_parser_needs_replace(folder):
    ingest_texts(TEXTS, folder)
    with pytest.raises(ConceptnerError, match="parser 'none' and the language 'en'"):
        ingest_texts(TEXTS, folder, PARSER)
    (document,) = read_documents(ingest_texts(TEXTS, folder, PARSER, replace=True).shards[0])
    assert document.parse == (["PRP", "VBD", "."], [1, 1, 1], ["nsubj", "ROOT", "punct"])


def test_only_one_ingest_writes_at_a_time(folder):
    ingest_texts(TEXTS[:1], folder)
    with FileLock(folder / ".lock"), pytest.raises(ConceptnerError, match="Another ingest"):
        ingest_texts(TEXTS, folder)
    assert stored(ingest_texts(TEXTS, folder)) == TEXTS


def test_an_empty_corpus_creates_nothing(folder):
    with pytest.raises(ConceptnerError, match="corpus is empty"):
        ingest_texts(["", "\n"], folder)
    assert not folder.exists()


def test_a_folder_of_other_files_is_left_alone(tmp_path):
    (tmp_path / "notes.txt").touch()
    with pytest.raises(ConceptnerError, match="holds other files"):
        ingest_texts(TEXTS, tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": 99}, "newer release"),
        ({"shards": ["../../other"]}, "damaged"),
        ({"shards": 5}, "damaged"),
        ({"parser": None}, "damaged"),
    ],
)
def test_a_manifest_that_cannot_be_used(folder, change, message):
    ingest_texts(TEXTS, folder)
    path = folder / "repository.json"
    path.write_text(json.dumps(json.loads(path.read_bytes()) | change), "utf-8")
    with pytest.raises(ConceptnerError, match=message):
        Repository(folder, Workers(1))


@pytest.mark.parametrize("manifest", ['{"name": "mine"}', '{"format": 99}'])
def test_replace_leaves_a_folder_that_it_cannot_read(folder, manifest):
    (folder / "documents").mkdir(parents=True)
    (folder / "repository.json").write_text(manifest, "utf-8")
    with pytest.raises(ConceptnerError, match="another program's|newer release"):
        ingest_texts(TEXTS, folder, replace=True)
    assert (folder / "repository.json").read_text("utf-8") == manifest


def test_files_that_a_user_keeps_in_a_repository_stay(folder):
    ingest_texts(TEXTS[:1], folder).build_index()
    notes = [folder / part / "notes.txt" for part in ("", "documents", "index")]
    notes += [shard.with_suffix(".parquet.bak") for shard in folder.rglob("*.parquet")]
    notes += [index / "notes.txt" for index in (folder / "index").iterdir()]
    for path in notes:
        path.touch()
    ingest_texts(TEXTS[1:], folder, replace=True).build_index()
    assert all(path.exists() for path in notes)


def test_a_kill_before_the_first_manifest_does_not_block_the_folder(folder):
    (folder / ".repository.json.x.partial/draft").mkdir(parents=True)
    (folder / ".lock").touch()
    assert stored(ingest_texts(TEXTS, folder)) == TEXTS
