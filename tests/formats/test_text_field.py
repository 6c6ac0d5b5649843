"""Finding and naming the text among a record's fields, in files and in Python's objects."""

import json
import shlex

import pandas
import pyarrow
import pyarrow.parquet
import pytest
from helpers.documents import workbook

from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.corpus.repository.opening import read_records
from spacy_conceptner.formats.records import ReadOptions

ROWS = [{"id": 1, "The title": "Storms", "body": "Rain."}, {"id": 2, "The title": "Ships"}]
NESTED = {"a.b": "Dot", "post": {"tags": ["x", "y"], "parts": [{"p": "One"}, {"p": "Two"}]}}


def files():
    frame = pandas.DataFrame(ROWS).rename(columns={"The title": "title"})
    cells = [list(frame), *frame.fillna("").to_numpy().tolist()]
    return {
        "a.csv": frame.to_csv(index=False),
        "a.json": frame.to_json(),
        "a.jsonl": frame.to_json(orient="records", lines=True),
        "a.parquet": frame.to_parquet(),
        "a.xlsx": workbook(One=cells),
    }


@pytest.mark.parametrize(("name", "data"), files().items(), ids=files())
def test_a_title_is_not_dropped_in_silence_and_the_advice_reads_it(texts, name, data):
    with pytest.warns(ConceptnerWarning, match="column 'body', and not from 'title'") as caught:
        assert texts(name, data) == ["Rain.", ""]
    (advised,) = shlex.split(str(caught[0].message).partition("--text-field")[2])
    assert texts(name, data, text_field=advised) == ["Storms\n\nRain.", "Ships"]


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ("a.b", "Dot"),
        ("Post.tags.1", "y"),
        ("post.parts.p", "One\n\nTwo"),
        ("post.tags.0, a.b", "x\n\nDot"),
    ],
)
def test_dotted_paths(texts, field, text):
    assert texts("a.jsonl", json.dumps(NESTED), text_field=field) == [text]


def test_nor_is_a_nested_title_that_the_first_record_lacks(texts):
    with pytest.warns(ConceptnerWarning, match="--text-field data.title,data.text$"):
        assert texts("a.jsonl", '{"data": {"title": null, "text": "Rain."}}') == ["Rain."]


def test_the_paths_that_a_message_lists_can_be_named(texts):
    data = '{"id": 1, "tweet": {"words": "Hello"}}'
    with pytest.raises(ConceptnerError, match="'id', 'tweet.words'. Name it with --text-field"):
        texts("a.jsonl", data)
    assert texts("a.jsonl", data, text_field="tweet.words") == ["Hello"]


def test_a_misspelt_part_is_reported(texts):
    with pytest.warns(ConceptnerWarning, match="no record has 'titel'"):
        assert texts("a.jsonl", '{"title": "A", "body": "B"}', text_field="titel,body") == ["B"]
    with pytest.raises(ConceptnerError, match="no column is 'titel'"):
        texts("a.csv", "title,body\nA,B", text_field="titel,body")


@pytest.mark.parametrize(
    "corpus",
    [
        pandas.DataFrame(ROWS),
        pandas.DataFrame(ROWS).convert_dtypes(),
        pyarrow.Table.from_pylist(ROWS),
        ROWS,
        iter(ROWS),
    ],
    ids=["frame", "nullable frame", "arrow", "list", "iterator"],
)
def test_tables_and_dicts_in_python(corpus):
    records = read_records(corpus, ReadOptions("The title,body"))
    assert list(records) == [(1, "Storms\n\nRain."), (2, "Ships")]


@pytest.mark.parametrize("dtype", [object, "string", "category"])
def test_a_series_with_missing_values(dtype):
    series = pandas.Series([None, "It rained.", float("nan")], dtype=dtype)
    assert list(read_records(series, ReadOptions())) == [(1, ""), (2, "It rained."), (3, "")]
