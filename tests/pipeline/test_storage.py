import gc
import gzip
import json
import pickle
import re
import shutil

import pytest
import spacy
import srsly
from helpers import toy

from spacy_conceptner import ConceptnerError
from spacy_conceptner.pipeline import storage
from spacy_conceptner.pipeline.storage import FORMAT, HEADER, MODEL, digest

TEXTS = [toy.UNSEEN, *toy.texts(5, seed=1)]
FILES = [
    *(f"concept_rules/{name}" for name in (HEADER, MODEL, "rules.jsonl")),
    *(f"bigram_hmm_ner/{name}" for name in (HEADER, MODEL)),
]


def tagged(nlp, **options):
    return [toy.entities(doc) for doc in nlp.pipe(TEXTS, **options)]


def load_component(folder):
    return spacy.blank("de").add_pipe(folder.name).from_disk(folder)


def forge(folder, content):
    header = json.loads((folder / HEADER).read_bytes())
    header["sha256"][MODEL] = digest(MODEL, content)
    (folder / HEADER).write_text(json.dumps(header), "utf-8")
    (folder / MODEL).write_bytes(content)


@pytest.fixture(params=["order_nlp", "niu_nlp"])
def nlp(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def copy(order_model, tmp_path):
    return shutil.copytree(order_model, tmp_path / "model")


def test_to_disk(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    assert tagged(spacy.load(tmp_path)) == tagged(nlp)


def test_to_bytes(nlp):
    loaded = spacy.util.load_model_from_config(nlp.config).from_bytes(nlp.to_bytes())
    assert tagged(loaded) == tagged(nlp)


def test_pickling_a_pipeline_that_has_been_used(nlp):
    expected = tagged(nlp)
    assert tagged(pickle.loads(pickle.dumps(nlp))) == expected


def test_a_pickle_keeps_the_options_and_names_no_class_of_the_model(add_trained, factory):
    pickled = pickle.dumps(add_trained(factory, annotate_ents=False, spans_key="names"))
    assert set(re.findall(rb"spacy_conceptner\.(\w+)\.", pickled)) == {b"pipeline"}
    doc = pickle.loads(pickled)(toy.UNSEEN)
    assert (len(doc.ents), len(doc.spans["names"])) == (0, 3)


def test_two_processes(order_nlp):
    assert tagged(order_nlp, n_process=2, batch_size=2) == tagged(order_nlp)


def test_sourcing_into_another_pipeline(order_model, factory):
    nlp = spacy.blank("en")
    nlp.add_pipe(factory, "renamed", source=spacy.load(order_model))
    assert toy.entities(nlp(toy.UNSEEN)) == toy.UNSEEN_NAMES
    assert list(nlp.pipe_labels["renamed"]) == list(toy.SEEDS)


def test_the_hmm_runs_without_the_parser(parsed_nlp, tmp_path):
    parsed_nlp.to_disk(tmp_path)
    doc = spacy.load(tmp_path, enable=["bigram_hmm_ner"])(toy.UNSEEN)
    assert toy.entities(doc) == toy.UNSEEN_NAMES
    assert not doc.has_annotation("DEP")


def test_options_survive_a_reload(add_trained, factory, tmp_path):
    add_trained(factory, annotate_ents=False, spans_key="names").to_disk(tmp_path)
    doc = spacy.load(tmp_path)(toy.UNSEEN)
    assert (len(doc.ents), len(doc.spans["names"])) == (0, 3)


def test_an_untrained_component_reloads_as_untrained(factory, tmp_path):
    spacy.blank("de").add_pipe(factory).to_disk(tmp_path / factory)
    assert load_component(tmp_path / factory).labels == ()


def test_the_files_are_json_and_msgpack(order_model):
    folders = [order_model / "concept_rules", order_model / "bigram_hmm_ner"]
    assert {f"{f.name}/{path.name}" for f in folders for path in f.iterdir()} == set(FILES)
    for folder in folders:
        assert json.loads((folder / HEADER).read_bytes())["format"] == FORMAT
        assert isinstance(srsly.msgpack_loads(gzip.decompress((folder / MODEL).read_bytes())), dict)


def test_a_person_can_read_the_rules(order_model):
    lines = (order_model / "concept_rules/rules.jsonl").read_text("utf-8").splitlines()
    rules = {tuple(rule["conditions"]): rule for rule in map(json.loads, lines)}
    assert rules["IsA(city)",]["label"] == rules["Possess(mayor)",]["label"] == "LOC"
    assert 0.5 < rules["Possess(mayor)",]["accuracy"] < 1


@pytest.mark.parametrize("kind", [b"", b"O"])
def test_an_array_of_pickled_objects_is_refused(copy, factory, kind):
    # msgpack-numpy, from which srsly's format comes, would unpickle this.
    array = {b"nd": True, b"type": "|O", b"kind": kind, b"shape": [1], b"data": pickle.dumps([1])}
    forge(copy / factory, gzip.compress(srsly.msgpack_dumps({"model": array})))
    with pytest.raises(ConceptnerError, match="cannot create an OBJECT array"):
        load_component(copy / factory)


@pytest.mark.parametrize("file", FILES)
@pytest.mark.parametrize("kept", [None, 0, 0.5], ids=["missing", "empty", "half"])
def test_a_damaged_file_is_named(copy, file, kept):
    path = copy / file
    content = path.read_bytes()
    path.unlink() if kept is None else path.write_bytes(content[: int(kept * len(content))])
    with pytest.raises(ConceptnerError, match=f"Cannot load .*{file}"):
        load_component(path.parent)


def test_a_newer_format_asks_for_an_upgrade(copy, factory):
    (copy / factory / HEADER).write_text(json.dumps({"format": FORMAT + 1}), "utf-8")
    with pytest.raises(ConceptnerError, match="newer release. Upgrade"):
        spacy.load(copy)


def test_the_other_components_bytes_are_refused(order_nlp):
    data = order_nlp.get_pipe("concept_rules").to_bytes()
    with pytest.raises(ConceptnerError, match="belongs to concept_rules"):
        spacy.blank("de").add_pipe("bigram_hmm_ner").from_bytes(data)


def test_damaged_bytes_are_refused_and_garbage_is_still_collected(order_nlp, factory):
    data = order_nlp.get_pipe(factory).to_bytes()
    gc.enable()
    with pytest.raises(ConceptnerError, match="damaged"):
        spacy.blank("de").add_pipe(factory).from_bytes(data[:-9])
    assert gc.isenabled()


@pytest.mark.parametrize("file", [file for file in FILES if HEADER not in file])
def test_a_file_of_another_model_is_named(copy, niu_nlp, tmp_path, file):
    folder = (copy / file).parent
    niu_nlp.get_pipe(folder.name).to_disk(tmp_path / "other" / folder.name)
    shutil.copy(tmp_path / "other" / file, copy / file)
    with pytest.raises(ConceptnerError, match=f"Cannot load .*{file}: .* of another model"):
        load_component(folder)


def test_a_header_with_other_labels_is_named(copy, factory):
    path = copy / factory / HEADER
    path.write_bytes(path.read_bytes().replace(b"LOC", b"GPE"))
    with pytest.raises(ConceptnerError, match=f"{HEADER}: its labels are not"):
        load_component(path.parent)


def test_rules_may_get_other_line_ends(copy):
    path = copy / "concept_rules/rules.jsonl"
    path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert toy.entities(spacy.load(copy)(toy.UNSEEN)) == toy.UNSEEN_NAMES


def test_expansion_is_limited(copy, factory, monkeypatch):
    monkeypatch.setattr(storage, "FREE_EXPANSION", 0)
    forge(copy / factory, gzip.compress(bytes(1_000_000)))
    with pytest.raises(ConceptnerError, match=f"{MODEL}: .* over 200 times"):
        load_component(copy / factory)
