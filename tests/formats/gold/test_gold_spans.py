"""Spans under other keys, and offsets that count other things than characters."""

import json

import pyarrow
import pyarrow.parquet
import pytest

from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.gold.reading import read_gold

TEXT = "Ida Marsh left Köln"
WORDS = TEXT.split()
NAMES = [("Ida Marsh", "PER"), ("Köln", "LOC")]


@pytest.fixture
def names(tmp_path):
    def names(*records):
        (tmp_path / "a.json").write_text(json.dumps(records), "utf-8")
        found = read_gold(tmp_path / "a.json")
        return [(r.text[start:end], label) for r in found for start, end, label in r.spans]

    return names


@pytest.mark.parametrize(
    ("text_key", "list_key", "shape"),
    [
        (
            "full_text",
            "spans",
            lambda s, e, x, t: {
                "entity_type": x,
                "entity_value": t,
                "start_position": s,
                "end_position": e,
            },
        ),
        ("text", "entities", lambda s, e, x, t: {"name": t, "span": [s, e], "type": x}),
        ("text", "entities", lambda s, e, x, t: {"offsets": [[s, e]], "text": [t], "type": x}),
        (
            "text",
            "entities",
            lambda s, e, x, t: {"start": s, "end": e, "entity": x, "value": "Other"},
        ),
        ("text", "entities", lambda s, e, x, t: {"start": s, "end": e, "entity": t, "label": x}),
        (
            "Text",
            "Entities",
            lambda s, e, x, t: {"BeginOffset": s, "EndOffset": e, "Type": x, "Text": t},
        ),
        ("text", "entities", lambda s, e, x, t: {"offset": s, "length": e - s, "category": x}),
        (
            "full_text",
            "ents",
            lambda s, e, x, t: {"start_char": s, "end_char": e, "type": x, "text": t},
        ),
        (
            "source_text",
            "privacy_mask",
            lambda s, e, x, t: {"value": t, "start": s, "end": e, "label": x},
        ),
        ("text", "annotations", lambda s, e, x, t: {"start": s, "end": e - 1, "tag": x, "text": t}),
    ],
)
def test_the_keys_of_other_tools(names, tmp_path, text_key, list_key, shape):
    spans = [shape(0, 9, "PER", "Ida Marsh"), shape(15, 19, "LOC", "Köln")]
    record = {text_key: TEXT, list_key: spans}
    assert names(record) == NAMES
    pyarrow.parquet.write_table(pyarrow.Table.from_pylist([record]), tmp_path / "a.parquet")
    assert read_gold(tmp_path / "a.parquet")[0][1:] == (TEXT, [(0, 9, "PER"), (15, 19, "LOC")])


def test_a_name_that_stands_elsewhere_shows_wrong_offsets(names):
    with pytest.raises(ConceptnerError, match="'Köln' has the offsets of ' M'"):
        names({"text": TEXT, "entities": [{"name": "Köln", "span": [3, 5], "type": "LOC"}]})


@pytest.mark.parametrize(
    "length",
    [
        lambda text: len(text.replace("\r\n", "\n")),
        lambda text: len(text.replace("\r\n", "\n").encode("utf-16-le")) // 2,
        lambda text: len(text.encode()),
    ],
)
def test_a_quote_shows_how_offsets_were_counted(names, length):
    text = f"😀 Hi,\r\n\r\n{TEXT}\r\n"
    spans = [
        {"start": (start := length(text[: text.index(name)])), "end": start + length(name)}
        | {"label": label, "text": name}
        for name, label in NAMES
    ]
    assert names({"text": text, "spans": spans}) == NAMES


@pytest.mark.parametrize("key", ["tokenized_text", "tokens"])
def test_under_ner_the_end_is_the_last_token(names, key):
    assert names({key: WORDS, "ner": [[0, 1, "PER"]]}, {key: ["No"], "ner": []}) == NAMES[:1]
    assert names({key: WORDS, "text": TEXT, "ner": [[3, 3, ["LOC"]]]}) == NAMES[1:]
    with pytest.raises(ConceptnerError, match="from 3 to 4 does not fit its 4 tokens"):
        names({key: WORDS, "ner": [[3, 4, "LOC"]]})


def test_tokens_are_counted_through_a_documents_sentences(names):
    record = {"sentences": [WORDS[:3], WORDS[3:]], "ner": [[[0, 1, "PER"]], [[3, 3, "LOC"]]]}
    assert names(record) == NAMES


def test_without_a_text_the_file_shows_where_a_span_of_tokens_ends(names):
    def records(*spans):
        return [{"tokens": WORDS, "entities": [span]} for span in spans]

    assert names(*records([0, 1, "PER"], [3, 3, "LOC"])) == NAMES
    assert names(*records({"start": 0, "end": 1, "type": "PER", "text": "Ida Marsh"})) == NAMES[:1]
    with pytest.warns(ConceptnerWarning, match="with exclusive ends"):
        assert names(*records([0, 2, "PER"], [3, 4, "LOC"])) == NAMES


def test_prodigy_counts_a_task_once_for_all_its_annotators(names):
    task = {"text": TEXT, "_task_hash": 5, "answer": "accept"}
    answers = [
        task | {"_annotator_id": "a", "spans": [[0, 3, "PER"]]},
        task | {"_annotator_id": "b", "spans": [[0, 9, "PER"], [15, 19, "LOC"]]},
    ]
    assert names(*answers) == NAMES
