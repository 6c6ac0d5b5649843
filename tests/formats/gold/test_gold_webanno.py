import pytest

from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.gold.reading import read_gold
from spacy_conceptner.formats.records import ReadOptions

CORE = "de.tudarmstadt.ukp.dkpro.core.api"
ENTITIES = rf"""#FORMAT=WebAnno TSV 3.3
#T_SP={CORE}.lexmorph.type.pos.POS|PosValue
#T_SP={CORE}.ner.type.NamedEntity|identifier|value
#T_RL={CORE}.syntax.type.dependency.Dependency|DependencyType|BT_{CORE}.lexmorph.type.pos.POS


#Sentence.id=one
#Text=😀 Bank of
#Text=Köln [a\\b]
1-1 0-2 😀 X _ _ _ _
1-2 3-7 Bank N Q1[1] ORG[1] _ _
1-3 8-10 of P Q1[1] ORG[1] case 1-4
1-4 11-15 Köln N Q1[1]|*[2] ORG[1]|LOC[2] _ _
1-5 16-21 \[a\\b\] X * WORK\_OF\_ART _ _

#Text=😀Oslo-based Ida
2-1 23-35 😀Oslo-based A _ _ _ _
2-1.1 25-29 Oslo _ * LOC _ _
2-2 36-39 Ida N * * _ _
"""
OWN_LAYERS = """#FORMAT=WebAnno TSV 3.2
#T_SP=webanno.custom.Ship|
#T_SP=webanno.custom.Name|ROLE_webanno.custom.Name:of_Link|uima.tcas.Annotation|sort|mood

#Text=Ida sank Vasa
1-1 0-3 Ida _ _ _ PER sad
1-2 4-8 sank _ _ _ _ _
1-3 9-13 Vasa * _ _ _ _
"""


@pytest.fixture
def read(tmp_path):
    def read(files, **options):
        for name, content in files.items():
            lines = content.splitlines()
            tabbed = (x.replace(" ", "\t") + "\t" if x[:1].isdigit() else x for x in lines)
            (tmp_path / name).write_bytes("\r\n".join(tabbed).encode("utf-8-sig"))
        records = read_gold(tmp_path, ReadOptions(**options))
        return [(r.text, [(r.text[s:e], label) for s, e, label in r.spans]) for r in records]

    return read


def test_nested_spans_escapes_and_parts_of_tokens(read):
    assert read({"a.tsv": ENTITIES}) == [
        (
            "😀 Bank of\nKöln [a\\b]\n😀Oslo-based Ida",
            [
                ("Bank of\nKöln", "ORG"),
                ("Köln", "LOC"),
                ("[a\\b]", "WORK_OF_ART"),
                ("Oslo", "LOC"),
                ("Ida", "ENT"),
            ],
        )
    ]


def test_a_projects_own_layers(read):
    with pytest.warns(ConceptnerWarning, match="feature sort.* --columns token,mood"):
        assert read({"a.tsv": OWN_LAYERS})[0][1] == [("Ida", "PER"), ("Vasa", "Ship")]
    assert read({}, columns=("token", "mood"))[0][1] == [("Ida", "sad")]


def test_the_curated_file_of_a_text_counts(read):
    files = {
        "CURATION_USER.tsv": ENTITIES.replace("ORG", "BANK"),
        "ann.tsv": ENTITIES,
        "other.tsv": ENTITIES.replace("Ida", "Eva"),
    }
    assert [names[0][1] for _, names in read(files)] == ["BANK", "ORG"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1-3 8-10", "1-3 of", "line 12: .* is not a row of WebAnno"),
        ("Ida N * * _ _", "Ida N *", "token 2-2: it has nothing in column 6"),
        ("ner.type.NamedEntity", "Lemma", "none has named entities"),
    ],
)
def test_faults(read, old, new, message):
    with pytest.raises(ConceptnerError, match=f"a.tsv.*{message}"):
        read({"a.tsv": ENTITIES.replace(old, new)})


def test_stacked_spans_of_no_width_are_left_out(tmp_path):
    (tmp_path / "a.tsv").write_text(
        "#FORMAT=WebAnno TSV 3.3\n#T_SP=webanno.custom.Name|kind\n\n#Text=Ida left\n"
        "1-1\t0-3\tIda\tPER\n1-1.1\t3-3\t\tA[1]|B[2]\n1-2\t4-8\tleft\t_\n"
    )
    assert read_gold(tmp_path / "a.tsv")[0].spans == [(0, 3, "PER")]
