from pathlib import Path

import pytest

from spacy_conceptner import ConceptnerError
from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.repository.opening import open_corpus
from spacy_conceptner.corpus.repository.shards import read_documents
from spacy_conceptner.formats.records import ReadOptions


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("news").mkdir()
    Path("news/one.txt").write_text("First file", "utf-8")
    Path("my two.txt").write_text("Second file", "utf-8")


def first_words(corpus):
    with open_corpus(
        corpus, parser="none", lang="en", workers=Workers(1), options=ReadOptions()
    ) as opened:
        return [document.words[0] for document in read_documents(opened.shards[0])]


@pytest.mark.parametrize(
    ("corpus", "expected"),
    [
        ("news", ["First"]),
        (Path("my two.txt"), ["Second"]),
        (["news", "my two.txt"], ["First", "Second"]),
        (["He smiled.", "news"], ["He", "news"]),
        (["news", "He smiled. " * 50], ["news", "He"]),
        (iter(["He smiled.", "She left."]), ["He", "She"]),
    ],
)
def test_paths_are_told_from_texts(corpus, expected):
    assert first_words(corpus) == expected


@pytest.mark.parametrize(
    ("corpus", "message"),
    [
        ([], "corpus is empty"),
        (["my lost.txt"], "my lost.txt"),
        (["news", "lost"], "lost"),
        (None, "corpus is of type NoneType"),
        ({"text": ["He smiled."]}, "corpus is of type dict"),
        (["He smiled.", 3], "Item 2 .* int"),
        ([{"note": "He smiled."}], "Item 1 .* no column is the text; the columns are 'note'"),
        ({"train": [{"text": "He smiled."}]}, r"such as corpus\['train'\]"),
        ([Path("news"), 3], "Item 2 .* int"),
        (["He smiled.", "Caf\udce9 au lait"], "Item 2 .* damaged character after 'Caf'"),
        (["He smiled.", "!" * 5001], "Item 2 .* over 5,000 characters with no space"),
    ],
)
def test_what_is_no_corpus(corpus, message):
    with pytest.raises(ConceptnerError, match=message):
        first_words(corpus)


def test_a_repository_cannot_be_mixed_with_files(parsed_repository):
    with pytest.raises(ConceptnerError, match="is a repository.*conceptner ingest"):
        first_words(["news", parsed_repository.folder])
