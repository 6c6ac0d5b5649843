from helpers import toy
from helpers.repositories import ingest_texts

from spacy_conceptner.corpus.repository import ingest

FOOTER = " Share on Blurbo Zingle Wobbler and more sites today."


def test_boilerplate_counts_once_and_a_frequent_name_each_time(tmp_path, monkeypatch):
    monkeypatch.setattr(ingest, "SHARD_CHARACTERS", 4000)
    texts = [f"They met Quoxley {n} times. {text}{FOOTER}" for n, text in enumerate(toy.texts(30))]
    repository = ingest_texts(texts, tmp_path / "repository")
    assert len(repository.shards) > 2
    with repository.connect("names") as connection:
        counts = dict(
            connection.sql("SELECT text, count(*) FROM mentions GROUP BY text").fetchall()
        )
    assert (counts["Blurbo Zingle Wobbler"], counts["Quoxley"]) == (1, 30)
