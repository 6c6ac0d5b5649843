import pytest

from spacy_conceptner import ConceptnerError
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.formats.seeds.types import seeds_to_dict


@pytest.fixture
def read(tmp_path):
    def read(**texts):
        paths = [tmp_path / name.replace("_", ".") for name in texts]
        for path, text in zip(paths, texts.values(), strict=True):
            path.write_text(text, "utf-8")
        return read_seeds(paths)

    return read


def test_files_of_any_kind_are_merged_label_by_label(read):
    seeds = read(
        a_yml="LOC: [city]\nDRUG: [drug]",
        b_csv="label,noun,name\nLOC,city,Oslo\nLOC,town,",
        c_yml="DRUG: {lowercase: true}\nOTHER: [war]\nBANNED: [IsA(town)]",
    )
    assert seeds_to_dict(seeds) == {
        "LOC": {"concepts": ["city", "town"], "names": ["Oslo"]},
        "DRUG": {"concepts": ["drug"], "lowercase": True},
        "OTHER": {"concepts": ["war"]},
        "BANNED": ["IsA(town)"],
    }


def test_the_last_description_holds(read):
    seeds = read(
        a_yml="LOC: {description: towns}\nORG: {description: firms}",
        b_csv="label,noun,description\nLOC,city,of the noun\nORG,firm,",
        c_yml="LOC: {description: capitals}",
    )
    assert [kind.description for kind in seeds.values()] == ["capitals", "firms"]


def test_a_fault_names_its_file_or_both(read):
    with pytest.raises(ConceptnerError, match=r"^\S*b.yml, line 2: unknown key"):
        read(a_yml="LOC: [city]", b_yml="ORG:\n  nouns: [bank]")
    with pytest.raises(ConceptnerError, match=r"a.yml with \S*b.yml: 'bank' is a seed of both"):
        read(a_yml="LOC: [bank]", b_yml="ORG: [bank]")


@pytest.mark.parametrize("text", ["Oslo\nLima\n", "@home\nC#\n", "- Oslo\n- Lima"])
def test_a_bare_list_is_told_how_to_get_a_label(read, text):
    with pytest.raises(ConceptnerError, match="To give a list of names a label, write"):
        read(a_txt=text)
