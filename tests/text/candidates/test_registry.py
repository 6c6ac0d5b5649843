"""A new finder needs only its registration, even if its spans overlap those of the others."""

from helpers import toy
from helpers.repositories import ingest_texts

import spacy_conceptner
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.text.candidates.finder import Candidate
from spacy_conceptner.text.candidates.registry import FINDERS


def find_starred(reading):
    for i, word in enumerate(reading.words[:-1]):
        if word.istitle() and reading.words[i + 1] == "*":
            yield Candidate(i, i + 2)


def test_a_registered_finder_reaches_the_index_and_the_entities(tmp_path, monkeypatch):
    text = "They met the mayor of Whithby * today."
    before = ingest_texts([*toy.texts(60), text], tmp_path / "repository")
    monkeypatch.setitem(FINDERS, "spans", (*FINDERS["spans"], find_starred))
    assert Repository(before.folder, before.workers).index != before.index
    seeds = toy.SEEDS | {"LOC": {"concepts": toy.SEEDS["LOC"], "names": ["Whithby", "Whithby *"]}}
    nlp = spacy_conceptner.train(before.folder, seeds, workers=1)
    assert toy.entities(nlp(text)) == [("Whithby *", "LOC")]
    assert [name["text"] for name in spacy_conceptner.explain(nlp, text)["names"]] == ["Whithby *"]
