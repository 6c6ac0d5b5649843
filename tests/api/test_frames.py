"""Data frames and dicts, as input and as output."""

import json

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet
import pytest
import spacy
from helpers import toy
from helpers.in_process import run_here

import spacy_conceptner as sc
from spacy_conceptner import ConceptnerError, ConceptnerWarning

TEXTS = ["Ida Moss came. Moss left.", "Karl Moss came. Moss left.", "Nobody came."]


@pytest.fixture(scope="module")
def ruler():
    nlp = spacy.blank("en")
    names = "Ida Moss", "Karl Moss", "Moss"
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "PER", "pattern": n} for n in names])
    return nlp


def ids(nlp, corpus, **options):
    return [row["id"] for row in sc.tag(nlp, corpus, **options)]


@pytest.mark.parametrize("frame", [pd.DataFrame, pl.DataFrame, pa.table])
def test_a_frame_comes_back_in_its_own_library(ruler, frame):
    given = frame({"key": [7, 0, 9], "text": TEXTS})
    table = sc.export(ruler, given, format="mentions", id_field="key")
    assert type(table) is type(given)
    assert np.array(table["document"]).tolist() == [7, 7, 0, 0]
    assert np.array(table["shared_name"]).tolist() == ["Ida Moss"] * 2 + ["Karl Moss"] * 2
    mixed = sc.export(ruler, frame({"id": [4, None, 2], "text": TEXTS}), format="mentions")
    assert np.array(mixed["document"]).tolist() == ["4", "4", "row:2", "row:2"]
    assert sc.export(ruler, frame({"text": ["Nobody came."]})).shape == (0, 8)


def test_other_corpora_give_dicts_and_a_surname_counts_for_each_person(ruler):
    rows = sc.export(ruler, TEXTS, merge_variants=True)
    found = [(row["name"], row["mentions"], row["variants"], row["confidence"]) for row in rows]
    assert found == [("Ida Moss", 2, "Moss", None), ("Karl Moss", 2, "Moss", None)]
    assert sc.export(ruler, TEXTS)[0]["shared_name"] == "Moss"
    with pytest.raises(ConceptnerError, match="Only the tables.*'conll'"):
        sc.export(ruler, TEXTS, format="conll")


def test_an_index_is_kept_by_its_name_or_dropped_with_a_warning(ruler):
    frame = pd.DataFrame({"text": TEXTS}, index=[30, 10, 20])
    assert ids(ruler, frame, id_field="index") == [30, 10, 20]
    assert ids(ruler, frame["text"].rename_axis("key"), id_field="key") == [30, 10, 20]
    levels = frame.assign(a=[1, 1, 2], b=list("xyz")).set_index(["a", "b"])
    assert ids(ruler, levels, id_field="b") == list("xyz")
    for corpus in frame, frame["text"]:
        with pytest.warns(ConceptnerWarning, match="index is dropped.*id_field='index'"):
            assert ids(ruler, corpus) == [1, 2, 3]
    assert ids(ruler, frame.reset_index(drop=True)) == [1, 2, 3]
    with pytest.raises(ConceptnerError, match="no column 'kye'; .* 'text', 'index'"):
        ids(ruler, frame, id_field="kye")


@pytest.mark.parametrize("kind", [list, iter, pd.DataFrame])
@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ([4, None, 2], [4, "row:2", 2]),
        ([None, 1, None], ["row:1", 1, "row:3"]),
        ([None, "row:1", "row:1+"], ["row:1++", "row:1", "row:1+"]),
    ],
)
def test_a_made_up_id_is_no_real_one(ruler, kind, given, expected):
    rows = [{"text": "Hi."} | ({"id": own} if own else {}) for own in given]
    assert ids(ruler, kind(rows)) == expected


@pytest.mark.parametrize("name", ["a.csv", "a.jsonl", "a.parquet"])
def test_a_file_has_its_ids_in_the_named_column(order_model, tmp_path, name):
    frame = pd.DataFrame({"id": [1, 2], "Key": ["k1", "k2"], "text": TEXTS[:2]})
    frame.to_csv(tmp_path / "a.csv", index=False)
    frame.to_json(tmp_path / "a.jsonl", orient="records", lines=True)
    pyarrow.parquet.write_table(pa.table(frame), tmp_path / "a.parquet")
    printed = run_here("tag", order_model, tmp_path / name, "--id-field", "key")
    assert [json.loads(line)["id"] for line in printed.splitlines()] == ["k1", "k2"]
    assert "no column 'kye'" in run_here("tag", order_model, tmp_path / name, "--id-field", "kye")


def test_gold_may_be_dicts(ruler):
    assert sc.evaluate(ruler, sc.tag(ruler, TEXTS))["f"] == 100
    gold = [{"text": TEXTS[0], "spans": [(np.int64(0), 8, "PERSON")]}]
    scores = sc.evaluate(ruler, gold, map={"PERSON": "PER"})
    assert (scores["p"], scores["r"]) == (50, 100)
    with pytest.raises(ConceptnerError, match="gold, item 2"):
        sc.evaluate(ruler, [*gold, {"text": "Hi", "spans": [(0, 9, "PER")]}])


def test_examples_as_dicts_teach_what_their_file_does(order_nlp, tmp_path):
    rows = sc.tag(order_nlp, toy.texts(10, seed=5))
    sc.tag(order_nlp, toy.texts(10, seed=5), output=tmp_path / "examples.jsonl")
    from_dicts, from_file = (
        sc.train(toy.texts(100), toy.SEEDS, examples=given, parser="none", workers=1)
        for given in (rows, tmp_path / "examples.jsonl")
    )
    assert from_dicts.meta["conceptner"]["examples"] == 10
    assert from_dicts.meta["conceptner"]["options"] == {}
    texts = toy.texts(20, seed=6)
    assert sc.tag(from_dicts, texts, confidence=True) == sc.tag(from_file, texts, confidence=True)


@pytest.mark.parametrize(
    "index", [pd.date_range("2020", periods=3), pd.MultiIndex.from_arrays([[1, 1, 2], list("aba")])]
)
def test_mentions_have_the_ids_of_any_index(ruler, index):
    frame = pd.DataFrame({"text": TEXTS}, index=index)
    mentions = sc.export(ruler, frame, format="mentions", id_field="index")
    assert mentions["document"].tolist() == index.repeat([2, 2, 0]).tolist()


def test_queries_and_arrow_columns_are_read(ruler):
    table = pa.table({"text": TEXTS})
    expected = sc.export(ruler, TEXTS)
    assert sc.export(ruler, pl.from_arrow(table).lazy()).to_dicts() == expected
    assert sc.export(ruler, duckdb.from_arrow(table)).to_pylist() == expected
    assert sc.export(ruler, table["text"]).to_pylist() == expected
