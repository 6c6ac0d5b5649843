"""Label Studio's projects with several controls, texts or annotators."""

import json

import pandas
import pytest

from spacy_conceptner import ConceptnerWarning
from spacy_conceptner.formats.gold.reading import read_gold

TEXT = "Ida Marsh left Köln"
IDA, KOLN = {"start": 0, "end": 9, "text": "Ida Marsh"}, {"start": 15, "end": 19, "text": "Köln"}
PERSON, PLACE = IDA | {"labels": ["PER"]}, KOLN | {"labels": ["LOC"]}
NAMES = [("Ida Marsh", "PER"), ("Köln", "LOC")]


def names_in(path):
    return [[(r.text[s:e], label) for s, e, label in r.spans] for r in read_gold(path)]


def full_task(data, annotations):
    done = [
        about | {"result": [{"from_name": n, "value": v} for n in controls for v in controls[n]]}
        for controls, about in annotations
    ]
    for result in (result for annotation in done for result in annotation["result"]):
        result["to_name"] = f"under {result['from_name']}"
    return {"id": 3, "data": data, "annotations": done}


def short_rows(data, annotations):
    return [
        {"id": 3, **data, **controls, "annotation_id": number, **about}
        for number, (controls, about) in enumerate(annotations, 1)
    ]


@pytest.fixture(params=["json", "storage", "json-min", "csv"])
def names(request, tmp_path):
    """The names of one task. An annotation is its regions by control, and its other fields."""

    def names(*annotations, data={"text": TEXT}):  # noqa: B006
        task, rows = full_task(data, annotations), short_rows(data, annotations)
        if request.param == "json":
            (tmp_path / "a.json").write_text(json.dumps([task]))
        elif request.param == "storage":
            for number, annotation in enumerate(task.pop("annotations")):
                (tmp_path / str(number)).write_text(json.dumps(annotation | {"task": task}))
        elif request.param == "json-min":
            (tmp_path / "a.json").write_text(json.dumps(rows))
        else:
            cells = [
                {k: json.dumps(v) if type(v) is list else v for k, v in r.items()} for r in rows
            ]
            pandas.DataFrame(cells).to_csv(tmp_path / "a.csv", index=False)
        return names_in(tmp_path)

    return names


def test_every_control_counts(names):
    assert names(({"people": [PERSON], "places": [PLACE]}, {})) == [NAMES]


def test_a_taxonomy_gives_its_leaf_unless_it_only_describes_a_label(names):
    kinds = [IDA | {"taxonomy": [["Job", "Pilot"]]}, KOLN | {"taxonomy": [["Place", "LOC"]]}]
    assert names(({"label": [PERSON], "kind": kinds}, {})) == [NAMES]


@pytest.mark.parametrize(
    ("right", "wrong", "is_first"),
    [
        ({}, {}, False),
        ({"updated_at": "2025-02-01"}, {"updated_at": "2025-01-01"}, True),
        ({"ground_truth": True}, {"ground_truth": False}, True),
    ],
)
def test_one_annotation_of_a_task_counts(names, right, wrong, is_first):
    both = [({"label": [PERSON, PLACE]}, right), ({"label": [PERSON]}, wrong)]
    assert names(*(both if is_first else both[::-1])) == [NAMES]


def test_regions_in_a_second_text_count(names):
    title = {"start": 3, "end": 7, "text": "Oslo", "labels": ["LOC"]}
    found = names(({"a": [title], "b": [PERSON]}, {}), data={"title": "To Oslo", "text": TEXT})
    assert found == [[("Ida Marsh", "PER"), ("Oslo", "LOC")]]


def test_without_quotes_the_words_show_that_crlf_was_one_character(names):
    region = {"start": 4, "end": 13, "labels": ["PER"]}
    with pytest.warns(ConceptnerWarning, match="only if they count CRLF as one"):
        assert names(({"a": [region]}, {}), data={"text": f"Hi\r\n\r\n{TEXT}"}) == [NAMES[:1]]


def test_a_region_without_a_label_is_reported(names):
    with pytest.warns(ConceptnerWarning, match="regions have no label"):
        assert names(({"a": [PERSON, KOLN | {"labels": []}]}, {})) == [NAMES[:1]]


def test_a_task_with_regions_in_html_is_not_taken_for_one_without_names(tmp_path):
    region = {"start": "/p[1]", "end": "/p[1]", "startOffset": 0, "hypertextlabels": ["PER"]}
    tasks = [
        full_task({"html": "<p>Ida</p>"}, [({"a": [region]}, {})]),
        full_task({"news": TEXT}, [({"a": [PERSON]}, {})]),
    ]
    (tmp_path / "a.json").write_text(json.dumps(tasks))
    with pytest.warns(ConceptnerWarning, match="a.json: left out 1 .* regions in HTML"):
        assert names_in(tmp_path) == [NAMES[:1]]


def test_a_task_is_known_by_its_id_and_its_text_together(tmp_path):
    rows = [
        {"id": number, "news": text, "label": [PERSON], "Annotation ID": 1}
        for number, text in [(1, TEXT), (1, TEXT), (2, TEXT), (2, f"{TEXT}.")]
    ]
    (tmp_path / "a.json").write_text(json.dumps(rows))
    assert names_in(tmp_path) == [NAMES[:1]] * 3
