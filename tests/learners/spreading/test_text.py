import pytest
from helpers import toy
from helpers.repositories import ingest_texts

import spacy_conceptner
from spacy_conceptner.learners.spreading import text as module
from spacy_conceptner.learners.spreading.text import CorpusText

LONG = " ".join(["word"] * 40)
TEXTS = [
    "Ann met Anna. “Ann Lee’s dog” barked.\n\nAnn",
    f"Lee left. {LONG} Ann {LONG}.",
    'He said "no." Ann',
]


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    return ingest_texts(TEXTS, tmp_path_factory.mktemp("text") / "repository")


def test_a_name_is_found_as_whole_tokens_within_a_document(repository):
    text = CorpusText(repository)
    assert [text.name(*span) for span in text.find("Ann")] == ["Ann"] * 5
    assert len(text.find("Ann Lee")) == len(text.find("Lee’s dog")) == 1
    assert text.find("nn") == text.find("An") == text.find("") == []


def test_sentences_are_those_of_search(repository):
    text = CorpusText(repository)
    found = [text.sentence(*span) for span in text.find("Ann")]
    hits = spacy_conceptner.search(repository.folder, "Ann")["sentences"]
    assert [{"id": number, **sentence._asdict()} for number, sentence in found] == hits
    for span, (_, sentence) in zip(text.find("Ann"), found, strict=True):
        tokens, start = text.tokens_around(*span, sentence)
        assert tokens[start].strip() == "Ann"
        assert "".join(tokens).strip() == "".join(sentence).strip("… ")


def test_of_a_large_corpus_an_even_sample_is_taken(tmp_path, monkeypatch):
    repository = ingest_texts(toy.texts(30), tmp_path / "repository")
    whole = CorpusText(repository)
    monkeypatch.setattr(module, "MOST_TOKENS", repository.manifest.tokens / 2.5)
    sample = CorpusText(repository)
    assert sample.ids == whole.ids[::3]
    assert sample.name(*sample.starts[1:3]) == whole.name(*whole.starts[3:5])
    assert sample.parts[0].in_shard.tolist() == whole.starts[:-1:3].tolist()
