import shutil
from pathlib import Path

import pyarrow.parquet
import pytest
from helpers import toy
from helpers.repositories import ingest_texts

from spacy_conceptner import ConceptnerError, train
from spacy_conceptner.corpus.repository.index import read_lexicon
from spacy_conceptner.corpus.repository.shards import read_table, write_table

TEXTS = [
    "They praised his wife. They praised his wife. They praised the mayor of the city.",
    "They praised the mayors of the cities. They praised the owner of the electricity.",
    "They praised the maker of the computer system. They praised the heart of the system.",
]


def test_retrieval_by_keyword(tmp_path):
    repository = ingest_texts(TEXTS, tmp_path / "repository")
    assert repository.instances(["his", "city", "it's", "%"]) == [
        ("city", ["Possess(mayor)"], 2),
        ("his", ["Possess(wife)"], 2),
    ]
    assert repository.instances([]) == []


def test_a_noun_counts_for_its_longest_keyword(tmp_path):
    repository = ingest_texts(TEXTS, tmp_path / "repository")
    assert repository.instances(["system", "computer system"]) == [
        ("computer system", ["Possess(maker)"], 1),
        ("system", ["Possess(heart)"], 1),
    ]


@pytest.mark.parametrize("name", ['it\'s "here"', "a[b]c", "a*", "a?c", "text=1", "é {a,b} %20"])
def test_a_path_is_not_read_as_sql_or_a_pattern(tmp_path, name):
    ingest_texts(TEXTS, tmp_path / "abc").build_index(
        "nouns", "names"
    )  # what the patterns would match
    repository = ingest_texts(TEXTS, tmp_path / name)
    assert repository.instances(["his"]) == [("his", ["Possess(wife)"], 2)]


def cut(path):
    path.write_bytes(path.read_bytes()[:-20])


def flip_a_bit(path):
    words = pyarrow.parquet.read_metadata(path).row_group(0).column(2)
    content = bytearray(path.read_bytes())
    content[words.data_page_offset - 30] ^= 1  # among the spellings
    path.write_bytes(content)


def drop_a_column(path):
    write_table(path, read_table(path).drop_columns("spaces"))


def mix_up_rows(path):
    table = read_table(path)
    write_table(path, table.set_column(2, "words", table["words"].take([1, 2, 0])))


@pytest.mark.parametrize("damage", [Path.unlink, cut, flip_a_bit, drop_a_column, mix_up_rows])
def test_a_damaged_shard_is_named(tmp_path, damage):
    repository = ingest_texts(TEXTS, tmp_path / "repository")
    damage(repository.shards[0])
    with pytest.raises(ConceptnerError, match=f"{repository.shards[0].name} is missing or damaged"):
        repository.build_index("nouns", "names")


@pytest.mark.parametrize("file", ["lexicon.msgpack", "nouns/*.parquet", "spans/*.parquet"])
def test_a_damaged_index_is_named_and_can_be_deleted(tmp_path, file):
    repository = ingest_texts(toy.texts(40), tmp_path / "repository")
    repository.build_index("nouns", "spans")
    read_lexicon.cache_clear()
    cut(path := next(repository.index.glob(file)))
    with pytest.raises(ConceptnerError, match=f"(?s){path.name}.*delete it"):
        train(repository.folder, toy.SEEDS, workers=1)
    shutil.rmtree(repository.index.parent)
    assert train(repository.folder, toy.SEEDS, workers=1).pipe_names
