"""Stored models give the entities that their release gave. `pins.py` wrote the pins."""

import shutil

import pytest
import spacy
from helpers import toy
from stored import pins

import spacy_conceptner
from spacy_conceptner.text import languages

# In these paragraphs the first release let a name cross the end of one of the parser's sentences.
# No model does that now, so each has the digest of the corrected entities.
CORRECTED = {
    "format-1/models/concept-parsed": {56: "6796", 269: "107b"},
    "format-1/models/niu-parsed": {87: "2692", 242: "9229", 256: "cc51"},
}


@pytest.mark.slow
@pytest.mark.parametrize("name", pins.model_names())
def test_a_model_gives_its_pinned_entities(name):
    pinned, texts = pins.read_pins(), pins.texts_of(name)
    paragraphs = list(map(pins.digest, pins.paragraphs()))
    assert paragraphs == pinned[pins.TEXT].split(), "another assets/news.jsonl"
    found = pins.tagged(name)
    assert any(whole for whole, *_ in found)
    digests = dict(enumerate(pinned[name].split())) | CORRECTED.get(name, {})
    rows = zip(texts, found, digests.values(), strict=True)
    assert [(text, entities) for text, entities, pin in rows if pins.digest(entities) != pin] == []


def test_a_model_of_format_1_has_none_of_the_later_lists():
    nlp = spacy.load(pins.HERE / "format-1/models/concept")
    assert [ent.text for ent in nlp("The shares of Yum Brands fell.").ents] == ["Yum Brands"]


def test_a_model_of_format_1_takes_words_as_they_stand_also_after_saving(tmp_path):
    spacy.load(pins.HERE / "format-1/models/concept").to_disk(tmp_path)
    doc = spacy.load(tmp_path)("The mayor met King Charles III in Rome.")
    assert [ent.text for ent in doc.ents] == ["King Charles", "Rome"]


def test_changing_the_shipped_lists_changes_only_models_trained_later(
    order_model, tmp_path, monkeypatch
):
    folders = [order_model, *(pins.HERE / f"format-{n}/models/concept" for n in (1, 2))]
    text = "The mayor of Zorbia opened a bridge."

    def names(nlp):
        return [ent.text for ent in nlp(text).ents]

    edited = shutil.copytree(languages.LANGUAGES, tmp_path / "languages")
    lists = (edited / "en/grammar.yml").read_text("utf-8")
    for key in ("interjections", "calendar"):
        lists = lists.replace(f"{key}: >-", f"{key}: >-\n  zorbia")
    (edited / "en/grammar.yml").write_text(lists, "utf-8")
    monkeypatch.setattr(languages, "LANGUAGES", edited)
    languages.grammar_of.cache_clear()
    try:
        assert [names(spacy.load(folder)) for folder in folders] == [["Zorbia"]] * 3
        later = spacy_conceptner.train(toy.texts(60), toy.SEEDS, parser="none", workers=1)
        assert names(later) == []
    finally:
        languages.grammar_of.cache_clear()
