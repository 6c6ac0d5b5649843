import csv
import json

import pytest
import spacy
from helpers import toy
from helpers.in_process import run_here
from helpers.repositories import ingest_texts
from spacy.cli.convert import convert
from spacy.tokens import DocBin

import spacy_conceptner
from spacy_conceptner.formats.gold.reading import read_gold
from spacy_conceptner.formats.records import ReadOptions
from spacy_conceptner.learners.labelling.decision_list import DecisionList, Rule
from spacy_conceptner.tools.export.spreadsheet import inert
from spacy_conceptner.tools.inspection.tagging import tag_corpus

TEXT = f"😀 “Well.”  {toy.UNSEEN}\n\n{toy.UNSEEN}"
NAMES = toy.UNSEEN_NAMES * 2


def names_in(record):
    return [(record.text[start:end], label) for start, end, label in record.spans]


def table(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def export(order_model, tmp_path):
    corpus = tmp_path / "texts.jsonl"
    corpus.write_text(f'{json.dumps({"id": 7, "text": TEXT})}\n{{"text": ""}}\n', "utf-8")

    def export(name, *options):
        assert "Wrote" in run_here("export", order_model, corpus, "-o", tmp_path / name, *options)
        return tmp_path / name

    return export


def test_a_repository_is_labelled_as_its_texts_would_be(trained):
    doc, source = next(tag_corpus(trained.nlp, [trained.repository.folder], ReadOptions()))
    assert (doc.text, source) == (trained.text, "1")
    assert toy.entities(doc) == toy.entities(trained.nlp(trained.text)) != []


def test_spacy_has_every_token_decided(export):
    (doc,) = DocBin().from_disk(export("out.spacy")).get_docs(spacy.blank("en").vocab)
    assert (doc.text, toy.entities(doc)) == (TEXT, NAMES)
    assert doc.has_annotation("ENT_IOB", require_complete=True)


def test_conll_is_read_by_spacy_convert_and_by_us(order_nlp, tmp_path):
    path, texts = tmp_path / "out.conll", [TEXT, "-DOCSTART- is a word, as -DOCSTART- is here."]
    spacy_conceptner.export(order_nlp, texts, output=path)
    convert(path, tmp_path, file_type="spacy", converter="conll")
    docs = list(DocBin().from_disk(tmp_path / "out.spacy").get_docs(order_nlp.vocab))
    words = [[t.text for t in order_nlp.make_doc(text) if not t.is_space] for text in texts]
    assert [[token.text for token in doc] for doc in docs] == words
    assert toy.entities(docs[0]) == NAMES
    records = read_gold(path)
    assert [record.text.split() for record in records] == words
    assert names_in(records[0]) == NAMES
    assert "bridge\tO\n.\tO\n\nLast\tO\n" in path.read_text("utf-8")


def test_tasks_read_back_once_corrected(export):
    path = export("out.jsonl")
    task = json.loads(path.read_bytes())
    path.write_text(json.dumps(task | {"spans": task["spans"][1:], "answer": "accept"}))
    (record,) = read_gold(path)
    assert (record.id, record.text, names_in(record)) == (7, TEXT, NAMES[1:])

    path = export("out.json")
    with pytest.warns(spacy_conceptner.ConceptnerWarning, match="predictions and no annotations"):
        assert names_in(read_gold(path)[0]) == NAMES
    (task,) = json.loads(path.read_bytes())
    corrected = {"result": task["predictions"][0]["result"][1:], "was_cancelled": False}
    path.write_text(json.dumps([task | {"annotations": [corrected]}]))
    assert names_in(read_gold(path)[0]) == NAMES[1:]


def test_names_with_their_counts_and_confidence(order_nlp, tmp_path):
    texts = [{"id": 1, "text": TEXT}, {"id": 1, "text": toy.UNSEEN}]
    spacy_conceptner.export(order_nlp, texts, output=tmp_path / "names.csv", format="names")
    rows = table(tmp_path / "names.csv")
    assert [tuple(row.values())[:4] for row in rows] == [
        (*name, "3", "2") for name in sorted(toy.UNSEEN_NAMES)
    ]
    chances = [
        span["confidence"]
        for tagged in spacy_conceptner.tag(order_nlp, texts, confidence=True)
        for span in tagged["spans"]
        if tagged["text"][span["start"] : span["end"]] == rows[0]["name"]
    ]
    assert float(rows[0]["confidence"]) == pytest.approx(sum(chances) / 3, abs=1e-3)


def test_the_pieces_of_a_long_text_are_one_document(tmp_path, monkeypatch):
    nlp = spacy.blank("en")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "X", "pattern": "007"}])
    nlp.max_length = 30
    monkeypatch.setattr("spacy_conceptner.corpus.repository.ingest.DOCUMENT_CHARACTERS", 30)
    texts = ["It was 007 again. " * 5, "Only 007 left."]
    for corpus in texts, ingest_texts(texts, tmp_path / "repository").folder:
        spacy_conceptner.export(nlp, corpus, output=tmp_path / "names.csv", format="names")
        assert [list(row.values())[:5] for row in table(tmp_path / "names.csv")] == [
            ["'007", "X", "6", "2", ""]
        ]


def test_prodigy_spans_agree_with_its_tokens(export):
    (task,) = map(json.loads, export("out.jsonl").read_bytes().splitlines())
    tokens = task["tokens"]
    assert (task["text"], task["meta"]) == (TEXT, {"id": 7})
    assert "".join(token["text"] + " " * token["ws"] for token in tokens) == TEXT
    for number, token in enumerate(tokens):
        assert (token["id"], token["text"]) == (number, TEXT[token["start"] : token["end"]])
    assert [(TEXT[s["start"] : s["end"]], s["label"]) for s in task["spans"]] == NAMES
    for span in task["spans"]:
        first, last = tokens[span["token_start"]], tokens[span["token_end"]]
        assert (first["start"], last["end"]) == (span["start"], span["end"])


def test_label_studio_gets_predictions_as_a_list_or_as_lines(export):
    (task,) = json.loads(export("out.json").read_bytes())
    assert json.loads(export("out.jsonl", "--format=label-studio").read_bytes()) == task
    assert task["data"]["text"] == TEXT
    results = task["predictions"][0]["result"]
    assert {(r["from_name"], r["to_name"], r["type"]) for r in results} == {
        ("label", "text", "labels")
    }
    assert len({r["id"] for r in results}) == len(NAMES)
    values = [r["value"] for r in results]
    assert [(TEXT[v["start"] : v["end"]], *v["labels"]) for v in values] == NAMES


def test_patterns_load_into_an_entity_ruler(export):
    nlp = spacy.blank("en")
    nlp.add_pipe("entity_ruler").from_disk(export("names.jsonl", "--format=patterns"))
    assert toy.entities(nlp(toy.UNSEEN)) == toy.UNSEEN_NAMES


def test_rules_or_a_plain_word_on_why_there_are_none(trained, model, tmp_path):
    printed = run_here("export", model, "-o", tmp_path / "rules.csv")
    if not trained.has_rules:
        assert "no rules" in printed
        assert not (tmp_path / "rules.csv").exists()
        return
    rows = table(tmp_path / "rules.csv")
    rules = trained.nlp.pipeline[-2][1].model.rules.rules
    assert [f"{row['conditions']} -> {row['label']}" for row in rows] == list(map(str, rules))


@pytest.mark.parametrize("cell", ["=1+1", "+1", "-1", "@A1", "\t=1", " =1", "\r1", "＝1"])
def test_no_cell_is_a_formula(cell, order_model, tmp_path):
    nlp = spacy.load(order_model)
    rules = nlp.get_pipe("concept_rules").model.rules = DecisionList([Rule((cell,), cell, 0.9, 2)])
    rules.seeds = {rules.rules[0]: {cell: 2}}
    spacy_conceptner.export(nlp, output=tmp_path / "rules.csv")
    with (tmp_path / "rules.csv").open(encoding="utf-8-sig", newline="") as file:
        _, row = csv.reader(file)
    assert [row[i][0] for i in (1, 2, 5)] == ["'"] * 3


def test_nor_is_what_follows_another_delimiter():
    assert inert("Has_AMod(a;=b), co-op") == "Has_AMod(a;'=b), co-op"


def test_nor_is_a_name_a_number_or_a_date():
    values = ["007", "1E5", "SEPT2", "March 3", "9/11", "TRUE"]
    names = ["May", "Su-24", "E3", "Apollo 11", "Mars 3"]
    assert list(map(inert, values + names)) == [f"'{value}" for value in values] + names


def test_mistakes(order_model, corpus_file, tmp_path):
    out = tmp_path / "out.spacy"
    for arguments, message in [
        ([corpus_file, "-o", tmp_path / "out.txt"], "out.txt shows no format"),
        ([corpus_file, "-o", out, "--format=xml"], "no format 'xml'"),
        (["-o", out], "needs text to label"),
        ([tmp_path / "lost.txt", "-o", out], "lost.txt"),
        ([corpus_file, "-o", corpus_file], "also an input"),
        ([corpus_file, "-o", order_model / "meta.json"], "also an input"),
    ]:
        assert message in run_here("export", order_model, *arguments)
    assert not list(tmp_path.iterdir())
