"""Names' vectors from stored states, in which each word has a direction of its own."""

import json
from zlib import crc32

import numpy as np
import pytest
from helpers import reviews
from helpers.repositories import ingest_texts

from spacy_conceptner.corpus.pretrained.states import HiddenStates
from spacy_conceptner.corpus.repository.shards import read_documents
from spacy_conceptner.learners.spreading import text
from spacy_conceptner.learners.spreading.states import name_states, stored_chunks
from spacy_conceptner.text.passages import cut
from spacy_conceptner.tools.review.tagging import tag_names

ALIKE = {"Blur": "Muse"}  # these get the same state
UNREAD = "Kinks"


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    repository = ingest_texts(reviews.TEXTS, tmp_path_factory.mktemp("states") / "repository")
    (folder := repository.folder / "teachers/small").joinpath("states").mkdir(parents=True)
    (folder / "teacher.json").write_text(json.dumps({"name": "small", "revision": "1"}))
    (shard,) = repository.shards
    documents = read_documents(shard)
    passages = [p for p in cut(documents) if UNREAD not in p.of(documents).words][::-1]
    for number, own in enumerate((passages[:9], passages[9:])):
        words = [ALIKE.get(word, word) for p in own for word in p.of(documents).words]
        states = [np.random.default_rng(crc32(w.encode())).normal(size=1000) for w in words]
        file = folder / "states" / f"{shard.stem}-{number}.parquet"
        HiddenStates.rounded(own, np.array(states, np.float32)).write(file)
    return repository


@pytest.mark.parametrize("share", [1, 0.5], ids=["whole", "sample"])
def test_a_name_has_the_states_of_its_own_words(repository, monkeypatch, share):
    monkeypatch.setattr(text, "MOST_TOKENS", repository.manifest.tokens * share)
    names = tag_names(reviews.tagger(reviews.TAGS), repository)
    vectors = dict(
        zip(names.names, name_states(names, stored_chunks(repository, "small")), strict=True)
    )
    assert vectors["Muse"] @ vectors["Blur"] == pytest.approx(1, abs=0.01)
    assert vectors["Muse"] @ vectors["Absolution"] < 0.2
    assert not vectors["The Kinks"].any()


def test_another_teacher_has_read_nothing(repository):
    assert stored_chunks(repository, "large") == []
