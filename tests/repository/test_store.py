import pytest
from helpers.repositories import ingest_texts

from spacy_conceptner import ConceptnerError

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


def test_a_damaged_shard_is_named(tmp_path):
    repository = ingest_texts(TEXTS, tmp_path / "repository")
    repository.shards[0].write_bytes(b"PAR1")
    with pytest.raises(ConceptnerError, match=f"{repository.shards[0].name} is missing or damaged"):
        repository.build_index("nouns", "names")


def test_a_damaged_index_says_to_delete_it(tmp_path):
    repository = ingest_texts(TEXTS, tmp_path / "repository")
    repository.mention_files("nouns")[0].write_bytes(b"PAR1")
    with pytest.raises(ConceptnerError, match="delete it"):
        repository.instances(["his"])
