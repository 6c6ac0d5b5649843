"""Seeds from spreadsheets and from `entity_ruler`."""

import json

import pandas
import pytest
import spacy

from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.formats.seeds.types import TypeSeeds

NOUNS = {"LOC": TypeSeeds(("city", "town")), "SHIP": TypeSeeds(("ship",))}


@pytest.fixture
def read(tmp_path):
    def read(name, text):
        (tmp_path / name).write_text(text, "utf-8-sig")
        return read_seeds(tmp_path / name)

    return read


@pytest.mark.parametrize(
    "table",
    [
        "label,noun\nLOC,city\nSHIP,ship\nLOC,Towns\n",
        "My seeds;;\n;;\nNote;Concepts; Entity type\nsure;city;LOC\n;town;\n;ship;SHIP\n;;\n",
        'type,seeds\nLOC,"city, town"\nSHIP,ship',
        "LOC\tSHIP\ncity\tship\ntown\t\n",
        "LOC,city,town\nSHIP,ship,\n",
        "LOC,city\nLOC,town\nSHIP,ship\n",
    ],
)
def test_layouts_of_a_sheet(read, table):
    assert read("a.csv", table) == NOUNS


def test_a_sheet_with_every_kind_of_seed(read):
    table = 'label,noun,name,contains,lowercase\nA,port,"Aden, Yemen",,TRUE\nA,,007,Bay,\n'
    assert read("a.csv", table) == {
        "A": TypeSeeds(("port",), ("Aden, Yemen", "007"), ("Bay",), True)
    }


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("city,place\ntown,place", "line 1: expected a header. Write `label,noun`"),
        ("label,noun\nA,city\nB,city", "line 3: 'city' is a seed of both A and B"),
        ("label,noun\n,city", "line 2: an empty label"),
        ("label,name\nA,Aden, Yemen", "line 2: more cells than the header"),
    ],
)
def test_faults_of_a_sheet(read, table, message):
    with pytest.raises(ConceptnerError, match=f"a.csv, {message}"):
        read("a.csv", table)


def test_the_patterns_of_an_entity_ruler(read, tmp_path):
    patterns = [
        {"label": "LOC", "pattern": "Tartu", "id": "tartu"},
        {"label": "LOC", "pattern": [{"LOWER": "bay"}, {"lower": "of"}, {"LOWER": "kotor"}]},
        {"label": "CAR", "pattern": [{"ORTH": "e"}, {"ORTH": "-"}, {"TEXT": "Golf"}]},
        {"label": "CAR", "pattern": [{"TEXT": {"REGEX": "^A[0-9]$"}}]},
    ]
    ruler = spacy.blank("en").add_pipe("entity_ruler")
    ruler.add_patterns(patterns)
    ruler.to_disk(tmp_path / "a.jsonl")
    (tmp_path / "a.json").write_text(json.dumps(patterns, indent=2))
    for source in (tmp_path / "a.jsonl", tmp_path / "a.json", patterns):
        with pytest.warns(ConceptnerWarning, match="left out 1 of 4 patterns"):
            seeds = read_seeds(source)
        names = {label: set(kind.names) for label, kind in seeds.items()}
        assert names == {"LOC": {"Tartu", "bay of kotor"}, "CAR": {"e-Golf"}}
    with pytest.raises(ConceptnerError, match="b.jsonl, line 2: not a pattern"):
        read("b.jsonl", '{"label": "A", "pattern": "B"}\n{"label": "A"}')


def test_a_column_of_a_data_frame():
    names = pandas.Series(["Tartu", None, "Riga"])
    assert read_seeds({"LOC": {"names": names}})["LOC"].names == ("Tartu", "Riga")
