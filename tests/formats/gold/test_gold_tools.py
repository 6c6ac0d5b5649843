"""Gold as annotation tools and datasets store it."""

import json
import re

import pandas
import pyarrow
import pyarrow.parquet
import pytest
from helpers.documents import tar
from helpers.in_process import run_here

from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.gold.reading import read_gold
from spacy_conceptner.formats.records import ReadOptions

TEXT = "Ida Marsh left Köln"
SPANS = [(0, 9, "PER"), (15, 19, "LOC")]
GOLD = [(TEXT, SPANS)]
REGIONS = [{"start": s, "end": e, "text": TEXT[s:e], "labels": [label]} for s, e, label in SPANS]
NAMES = ["O", "B-PER", "I-PER", "B-LOC"]
NUMBERS = [1, 2, 0, 3]


@pytest.fixture
def gold(tmp_path):
    def gold(name, *values, **options):
        (tmp_path / name).write_text("\n".join(map(json.dumps, values)), "utf-8")
        return [record[1:] for record in read_gold(tmp_path / name, ReadOptions(**options))]

    return gold


def annotation(regions, **fields):
    result = [{"type": "labels", "value": region} for region in regions]
    return {"result": [*result, {"type": "choices", "value": {"choices": ["News"]}}], **fields}


def test_prodigy_counts_only_what_was_accepted(gold):
    spans = [{"start": s, "end": e, "label": label} for s, e, label in SPANS]
    tasks = [
        {"text": TEXT, "spans": [*spans, spans[0] | {"answer": "reject"}], "answer": "accept"},
        {"text": TEXT, "spans": spans, "answer": "reject"},
        {"text": TEXT, "answer": "ignore"},
        {"text": "None", "answer": "accept"},
    ]
    with pytest.warns(ConceptnerWarning, match=r"left out 2 of its tasks \(1 rejected, 1 ignored"):
        assert gold("a.jsonl", *tasks) == [*GOLD, ("None", [])]


def test_label_studio_counts_one_annotation_and_no_prediction(gold):
    wrong = annotation(REGIONS[:1])
    lists = [
        [wrong, annotation(REGIONS), wrong | {"was_cancelled": True}],
        [annotation(REGIONS, ground_truth=True), wrong],
        [annotation([], was_cancelled=True)],
        [],
    ]
    tasks = [{"data": {"ner": TEXT}, "annotations": a, "predictions": [wrong]} for a in lists]
    with pytest.warns(ConceptnerWarning, match="1 skipped, 1 not annotated"):
        assert gold("a.json", tasks) == GOLD * 2


def test_label_studios_short_forms(gold, tmp_path):
    tasks = [
        {"text": TEXT, "ner": REGIONS, "annotation_id": 1},
        {"text": "None", "annotation_id": 2},
    ]
    assert gold("a.json", tasks) == [*GOLD, ("None", [])]
    tasks[0]["ner"] = json.dumps(REGIONS)
    pandas.DataFrame(tasks).to_csv(tmp_path / "a.csv", index=False)
    assert [record[1:] for record in read_gold(tmp_path / "a.csv")] == [*GOLD, ("None", [])]


def test_offsets_and_quotes_from_a_browser(gold):
    region = {"start": 3, "end": 11, "text": "New\\nYork", "labels": ["LOC"]}
    assert gold("a.json", {"text": "😀 New\nYork", "label": [region]})[0][1] == [(2, 10, "LOC")]


def test_spacy_2_pairs(gold):
    pair = [TEXT, {"entities": SPANS}]
    wrapped = {"classes": ["PER", "LOC"], "annotations": [pair, pair]}
    assert gold("a.json", [pair, pair]) == gold("a.jsonl", pair, pair) == GOLD * 2
    assert gold("a.txt", [pair, pair]) == gold("a.json", wrapped) == GOLD * 2


def test_tokens_with_tags(gold):
    row = {"tokens": TEXT.split(), "pos_tags": [5] * 4, "spans": ["PER: Ida Marsh"]}
    assert gold("a.jsonl", row | {"ner_tags": [NAMES[n] for n in NUMBERS]}) == GOLD
    with pytest.raises(ConceptnerError, match="line 1: the tags are numbers.* --tag-names"):
        gold("a.jsonl", row | {"tags": NUMBERS})
    assert gold("a.jsonl", row | {"tags": NUMBERS}, tag_names=NAMES) == GOLD
    with pytest.raises(ConceptnerError, match="the tag 3 has no name"):
        gold("a.jsonl", row | {"tags": NUMBERS}, tag_names=NAMES[:3])
    with pytest.raises(ConceptnerError, match="4 tokens and 1 tags"):
        gold("a.jsonl", row | {"tags": ["O"]})


def test_the_command_takes_the_advice_on_numbers(order_model, tmp_path):
    path = tmp_path / "a.jsonl"
    path.write_text(json.dumps({"tokens": ["Ida", "Marsh"], "ner_tags": [1, 2]}))
    advice = re.search(r"--tag-names [\w,-]+", run_here("evaluate", order_model, path))[0]
    scores = json.loads(run_here("evaluate", order_model, path, "--json", *advice.split()))
    assert list(scores["labels"]) == ["PER"]


def test_spans_win_over_other_lists(gold):
    row = {"text": TEXT, "tokens": TEXT.split(), "tags": ["news"], "spans": SPANS}
    assert gold("a.jsonl", row) == GOLD


def test_a_datasets_parquet_names_its_tags(tmp_path):
    features = {"ner_tags": {"feature": {"names": NAMES, "_type": "ClassLabel"}, "_type": "List"}}
    table = pyarrow.table(
        {"id": ["7"], "tokens": [TEXT.split()], "ner_tags": [NUMBERS]},
        metadata={"huggingface": json.dumps({"info": {"features": features}})},
    )
    pyarrow.parquet.write_table(table, tmp_path / "test.parquet")
    assert read_gold(tmp_path / "test.parquet") == [("7", TEXT, SPANS)]


BRAT = {
    "a.txt": b"Ida\r\nMarsh left\r\nOslo",
    "annotation.conf": b"[entities]\nPER\n",
    "a.ann": b"T1\tPER 0 3;4 9\tIda Marsh\nR1\tIn Arg1:T1 Arg2:T2\n"
    b"T2\tLOC 15 19\tOslo\n#1\tNote T1\tx\n",
    "b.ann": b"",
    "b.txt": b"None",
}


def test_brat_as_a_folder_an_archive_or_either_file(tmp_path):
    expected = [("Ida\nMarsh left\nOslo", SPANS), ("None", [])]
    (tmp_path / "brat").mkdir()
    for name, data in BRAT.items():
        (tmp_path / "brat" / name).write_bytes(data)
    (tmp_path / "brat.tar").write_bytes(tar(BRAT))
    for name, count in {"brat": 2, "brat.tar": 2, "brat/a.ann": 1, "brat/a.txt": 1}.items():
        assert [record[1:] for record in read_gold(tmp_path / name)] == expected[:count]
    (tmp_path / "brat/b.ann").unlink()
    with pytest.warns(ConceptnerWarning, match="no .ann file: .*b.txt"):
        assert len(read_gold(tmp_path / "brat")) == 1
    (tmp_path / "brat/a.txt").unlink()
    with pytest.raises(ConceptnerError, match="a.ann: its text is missing"):
        read_gold(tmp_path / "brat")


def test_langextract(gold):
    def found(label, name, start=None, end=None):
        interval = None if start is None else {"start_pos": start, "end_pos": end}
        return {"extraction_class": label, "extraction_text": name, "char_interval": interval}

    extractions = [found("PER", "Ida Marshe", 0, 9), found("LOC", "Köln")]
    assert gold("a.jsonl", {"extractions": extractions, "text": TEXT}) == GOLD


def test_names_without_offsets(gold):
    text = "Ida Marsh left the marsh, Idaho and Paris. Ida met Paris in May."
    by_label = {"PER": ["Ida", "Ida Marsh"], "LOC": ["IDAHO"]}
    assert gold("a.jsonl", {"text": text, "entities": by_label}) == [
        (text, [(0, 9, "PER"), (26, 31, "LOC"), (43, 46, "PER")])
    ]
    listed = [("Paris", "LOC", True), ("Paris", "PER", True), ("May", "==NONE==", False)]
    spans = [{"text": t, "label": x, "is_entity": e, "reason": ""} for t, x, e in listed]
    assert gold("a.json", [{"text": text, "spans": spans}]) == [
        (text, [(36, 41, "LOC"), (51, 56, "PER")])
    ]
    with pytest.raises(ConceptnerError, match="line 1: the name 'Riga' is not in its text"):
        gold("a.jsonl", {"text": text, "entities": {"LOC": ["Riga"]}})


@pytest.mark.parametrize("address", ["/data/upload/1/notes.txt", "s3://bucket/notes"])
def test_a_task_with_only_the_address_of_its_text_is_left_out(gold, address):
    def task(text, regions):
        result = [{"type": "labels", "value": region} for region in regions]
        return {"data": {"text": text}, "annotations": [{"result": result}]}

    tasks = [task(address, [{"start": 0, "end": 5, "labels": ["PER"]}]), task(TEXT, REGIONS)]
    with pytest.warns(ConceptnerWarning, match="1 with only the address of their text"):
        assert gold("a.json", tasks) == GOLD
