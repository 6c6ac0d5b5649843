import json

import pytest

from spacy_conceptner.errors import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.seeds import reading, sources
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.formats.seeds.types import OTHER, TypeSeeds, seeds_to_dict

YAML = """\
PER: [he, Women, " operating   Systems ", woman]
MEDICINE:
  concepts: [drug]
  lowercase: true
LOC:
  names: [São Paulo, Athens]
  contains: [Street]
OTHER: [month]
"""
SEEDS = {
    "PER": TypeSeeds(("he", "woman", "operating system")),
    "MEDICINE": TypeSeeds(("drug",), lowercase=True),
    "LOC": TypeSeeds(names=("São Paulo", "Athens"), contains=("Street",)),
    OTHER: TypeSeeds(("month",)),
}


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "seeds.yml").write_bytes(text.encode(encoding))
        return read_seeds(tmp_path / "seeds.yml")

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le"])
def test_seeds_are_normalised_and_keep_their_order(read, encoding):
    assert list(read(YAML.replace("\n", "\r\n"), encoding).items()) == list(SEEDS.items())


def test_json_may_have_tabs_and_escapes(read):
    assert read(json.dumps(seeds_to_dict(SEEDS), indent="\t")) == SEEDS
    assert read(json.dumps({"X": ["𠮷"]}))["X"].concepts == ("𠮷",)


def test_pasted_text_gives_the_same_seeds(read):
    pasted = YAML.replace("  ", "\xa0\xa0").replace("ã", "a\u0303").replace("drug", "“drug”")
    assert read(pasted) == SEEDS


def test_mappings_are_read_like_files():
    assert read_seeds(seeds_to_dict(SEEDS)) == read_seeds(SEEDS) == SEEDS
    assert read_seeds({"LOC": {"Towns", "city"}})["LOC"].concepts == ("town", "city")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("A: [Womens, childrens]", {"A": TypeSeeds(("woman", "child"))}),
        ("A: [““city””, “ ‘towns’ ”, ‘port’s, “”]", {"A": TypeSeeds(("city", "town", "port"))}),
        ("““A””: {names: [“‘Ann’”]}", {"A": TypeSeeds(names=("Ann",))}),
        pytest.param("é" * 200 + ": [a]", {"é" * 200: TypeSeeds(("a",))}, id="long label"),
    ],
)
def test_the_seeds_that_a_model_records_read_back_the_same(read, text, expected):
    assert read(text) == read_seeds(seeds_to_dict(expected)) == expected


@pytest.mark.parametrize(
    ("written", "description"),
    [
        ("Listed Companies, not their tickers", "Listed Companies, not their tickers"),
        ("|\n    Cafe\u0301s\n    and  bars\n", "Cafés and bars"),
        ("“Big” firms, not “Acme”", "“Big” firms, not “Acme”"),
        pytest.param("long " * 99 + "one", "long " * 99 + "one", id="longer than a seed"),
        ("", ""),
        ("null", ""),
    ],
)
def test_a_description_is_one_line_of_text(read, written, description):
    seeds = read(f"A:\n  concepts: [a]\n  description: {written}")
    assert seeds == read_seeds(seeds_to_dict(seeds))
    assert seeds["A"] == TypeSeeds(("a",), description=description)


def test_words_stay_words(read):
    assert read("NO: [no, on, null, 1984, 1.10]") == {
        "NO": TypeSeeds(("no", "on", "null", "1984", "1.10"))
    }


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "line 1: expected labels"),
        ("- city", "line 1: expected labels"),
        ("A: [a]\nB: [b]\nA: [c]", "line 3: the label A is repeated"),
        ("A:\n  names: [a]\n  names: [b]", "line 3: the key names is repeated"),
        ("A:\n  concept: [a]", "line 2: unknown key 'concept' under A"),
        ("A:\n\t- a", "line 2: a tab"),
        ("A: [city]\nB: [Cities]", "line 2: 'city' is a seed of both A and B"),
        ("A: [a]\nB:", "line 2: B has no seeds"),
        ("A: [a]\nB:\n  description: bands", "line 2: B has no seeds.* nouns under `concepts`"),
        ("A: {concepts: [a], description: [b]}", "the description is not a text"),
        ("A: {concepts: [a], description: b, not c}", "'not c' .* put that in quotes"),
        pytest.param("A:\n  description: " + "a" * 2001, "line 2: .* over 2,000", id="description"),
        ("OTHER: [month]", "no type to tag"),
        ("A: [a]\nlowercase: true", "line 2: the concepts of lowercase are not a list"),
        ("A:\n  names: Iran, Syria", "line 2: the names of A are not a list"),
        ("A: {names: [X]}\nB: {names: [X, Y]}", "each name of A is also a seed of another"),
        ("A: [a\nB: [b]", "line 2: not valid YAML or JSON .* from line 1"),
        ("A:\n  names: [a]\n  lowercase: maybe", "line 3: lowercase is 'maybe'"),
        ("A: [a]\nB: [\x01]", "line 2: a control character"),
        ('{"A": ["a\\u0000"]}', "has a control character"),
        ('A: ["\\ud800"]', "damaged letter"),
        ('A: [a]\nB: ["\\U99999999"]', "line 2: .* escape that is no character"),
        ("A: &a [*a]", "expected a word"),
        pytest.param("A: " + "[" * 5000, "nested over 10 deep", id="nesting"),
        pytest.param("A: [&a a" + ", *a" * 101 + "]", "more than 100 aliases", id="aliases"),
        pytest.param("".join(f"T{n}: [w{n}]\n" for n in range(101)), "100 types", id="types"),
        pytest.param("A: [" + "a" * 201 + "]", "over 200 characters", id="length"),
        pytest.param("A: [" + "İ" * 101 + "]", "over 200 characters", id="longer in lower case"),
        pytest.param("\u0958" * 101 + ": [a]", "over 200 characters", id="longer when normalised"),
        pytest.param("BANNED: [a(b)" + "&a(b)" * 30 + "]", "over 200", id="longer when printed"),
        pytest.param("#" * 200_000 + "\nA:\n\t- a", "line 3: a tab", id="in a long file"),
    ],
)
def test_faults_name_the_file_and_line(read, text, message):
    with pytest.raises(ConceptnerError, match=f"seeds.yml.*{message}"):
        read(text)


def test_too_many_seeds():
    words = [f"w{n}" for n in range(20_000)]
    with pytest.raises(ConceptnerError, match="^Seeds: more than 20,000 seeds"):
        read_seeds({"A": words, "B": ["c"]})


def test_too_many_names_or_bytes(read, monkeypatch):
    monkeypatch.setattr(reading, "MAX_NAMES", 2)
    with pytest.raises(ConceptnerError, match="line 2: more than .* under `names`"):
        read("A: {names: [X, Y]}\nB: {names: [Z]}")
    monkeypatch.setattr(sources, "MAX_BYTES", 9)
    with pytest.raises(ConceptnerError, match="at most 9 bytes"):
        read("A: [a, b, c]")


@pytest.mark.parametrize(
    "text", ["LOC: Cities, town;", "LOC:\n- city, town", "LOC:\n  concepts: city,town"]
)
def test_commas_part_concepts(read, text):
    assert read(text) == read_seeds({"LOC": "city, town"}) == {"LOC": TypeSeeds(("city", "town"))}


def test_a_name_of_two_types_is_left_to_its_contexts():
    given = {"PER": {"names": ["Jordan", "Ida"]}, "LOC": {"names": ["Jordan", "Aden, Yemen"]}}
    with pytest.warns(ConceptnerWarning, match="left out of both: Jordan."):
        assert [kind.names for kind in read_seeds(given).values()] == [("Ida",), ("Aden, Yemen",)]


def test_a_long_list_of_names(read):
    names = tuple(f"Port Nº {n}" for n in range(200_000))
    seeds = read("LOC:\n  names:\n" + "".join(f"  - {name}\n" for name in names))
    assert seeds["LOC"].names == names


def test_missing_file(tmp_path):
    with pytest.raises(ConceptnerError, match="absent.yml: No such file"):
        read_seeds(str(tmp_path / "absent.yml"))


@pytest.mark.parametrize("saved_as", ["cp1250", "utf-8", "utf-16"])
def test_the_encoding_of_the_corpus_holds_unless_the_file_is_unicode(tmp_path, saved_as):
    (tmp_path / "seeds.yml").write_text("LOC: {names: [Łódź]}", saved_as)
    assert read_seeds(tmp_path / "seeds.yml", "cp1250")["LOC"].names == ("Łódź",)
