"""Whatever stands under the keys that the readers know, they give records or a message."""

import json
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_conceptner import ConceptnerError
from spacy_conceptner.formats.gold.reading import read_gold
from spacy_conceptner.formats.records import ReadOptions
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.formats.seeds.types import seeds_to_dict
from spacy_conceptner.formats.texts import read_texts

pytestmark = pytest.mark.filterwarnings("ignore::spacy_conceptner.ConceptnerWarning")
quickly = settings(derandomize=True, database=None, deadline=None, max_examples=300)

REGION = {"start": 0, "end": 3, "text": "Ida", "labels": ["PER"]}
RECORDS = [
    {"text": "Ida left", "spans": [REGION, [4, 8, "X"]], "answer": "accept", "meta": {"id": 1}},
    {"data": {"text": "Ida"}, "annotations": [{"result": [{"type": "labels", "value": REGION}]}]},
    {"id": 1, "title": "A", "text": "Ida", "ner": [REGION], "annotation_id": 1},
    {"tokens": ["Ida", "left"], "ner_tags": ["B-PER", 0]},
    {"annotations": [["Ida", {"entities": [[0, 3, "PER"]]}]]},
    {"label": "LOC", "pattern": [{"LOWER": "riga"}, {"ORTH": "Bay"}]},
]
ODD = [
    None,
    True,
    -1,
    1.5,
    10**30,
    "",
    " ",
    "²",
    "\ud800",
    "[",
    "B-",
    [],
    {},
    [[]],
    [None],
    [{}],
    {"": 1},
]
CELLS = [
    "O",
    "B-X",
    "I-X",
    "X",
    "1",
    "1-2",
    "²",
    "_",
    "#",
    "",
    " ",
    '"',
    "-DOCSTART-",
    "word",
    "tag",
    "label",
    "name",
    "sentence",
    "name=B-X",
]


@st.composite
def spoilt(draw, value):
    """The value with one of its parts replaced."""
    if not isinstance(value, dict | list) or draw(st.integers(0, 4)) == 4:
        return draw(st.sampled_from(ODD))
    key = draw(st.sampled_from(list(value) if isinstance(value, dict) else range(len(value))))
    copy = value.copy()
    copy[key] = draw(spoilt(value[key]))
    return copy


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("records")


def read_in_every_way(path, text_field=None):
    with suppress(ConceptnerError):
        for record in read_texts(path, ReadOptions(text_field)):
            assert f"{record.id}{record.text}".encode()
    with suppress(ConceptnerError):
        for record in read_gold(path, ReadOptions(skip_bad=True, tag_names=("O", "B-X"))):
            for start, end, label in record.spans:
                assert 0 <= start < end <= len(record.text) and label.encode().strip()
    try:
        seeds = read_seeds(path)
    except ConceptnerError:
        return
    assert read_seeds(seeds_to_dict(seeds)) == seeds


@quickly
@given(st.sampled_from(RECORDS).flatmap(spoilt), st.sampled_from([None, "data.text,spans.0.text"]))
def test_json(folder, record, text_field):
    (folder / "a.jsonl").write_text(json.dumps(record))
    read_in_every_way(folder / "a.jsonl", text_field)


@quickly
@given(st.lists(st.lists(st.sampled_from(CELLS), max_size=4), max_size=6), st.sampled_from(",\t "))
def test_columns(folder, rows, delimiter):
    path = folder / ("a.csv" if delimiter == "," else "a.tsv")
    path.write_text("\n".join(map(delimiter.join, rows)), "utf-8")
    read_in_every_way(path)
