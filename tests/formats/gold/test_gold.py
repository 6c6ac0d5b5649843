import json

import pytest
import spacy
from spacy.tokens import DocBin

from spacy_conceptner.errors import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.gold.reading import read_gold
from spacy_conceptner.formats.records import ReadOptions

TEXT = "Ann Lee Bo saw São Paulo"
SPANS = [(0, 7, "PER"), (8, 10, "PER"), (15, 24, "LOC")]


@pytest.fixture
def read(tmp_path):
    def read(name, text, **options):
        (tmp_path / name).write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
        return read_gold(tmp_path / name, ReadOptions(**options))

    return read


@pytest.mark.parametrize(
    "fields",
    [
        {"spans": [{"start": s, "end": e, "label": label} for s, e, label in SPANS]},
        {"Entities": [[str(s), float(e), label] for s, e, label in SPANS]},
        {"label": SPANS},
    ],
)
def test_json_lines(read, fields):
    lines = json.dumps({"id": 7, "text": TEXT, **fields}) + '\n{"text": "None."}'
    assert read("a.jsonl", lines) == [(7, TEXT, SPANS), ("a.jsonl:2", "None.", [])]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("a.jsonl", '{"text": "Total", "spans": [[0, 5, "SOCIE\u0301TE\u0301"]]}'),
        ("a.conll", "Total B-SOCIE\u0301TE\u0301\n"),
    ],
)
def test_labels_have_composed_accents_as_a_model_does(read, name, text):
    assert read(name, text)[0].spans == [(0, 5, "SOCI\xc9T\xc9")]


def test_docbin_with_mapped_labels(tmp_path):
    doc = spacy.blank("xx")("In Paris")
    doc.ents = [doc.char_span(3, 8, "GPE")]
    DocBin(docs=[doc]).to_disk(tmp_path / "a.spacy")
    assert read_gold(tmp_path, labels={"GPE": "LOC"}) == [("a.spacy:1", doc.text, [(3, 8, "LOC")])]


@pytest.mark.parametrize("line", ["{1} {2}", "{1} NNP I-NP {2}", "{0}\t{1}\t{2}\t-\t-"])
@pytest.mark.parametrize(
    "tags",
    [
        "I-PER I-PER B-PER O I-LOC I-LOC",
        "B-PER I-PER B-PER O B-LOC I-LOC",
        "B-PER L-PER U-PER O B-LOC L-LOC",
        "B-PER E-PER S-PER O B-LOC E-LOC",
    ],
)
def test_conll_schemes_and_layouts(read, line, tags):
    rows = enumerate(zip(TEXT.split(), tags.split(), strict=True), 1)
    conll = "# sent_id = 1\n" + "\n".join(line.format(number, *row) for number, row in rows)
    assert read("a.conll", conll) == [("a.conll:1", TEXT, SPANS)]


def test_conll_documents(read):
    body = "# O\nA I-X\n\n\nB I-X\n"
    assert read("a", body) == [("a:1", "# A", [(2, 3, "X")]), ("a:2", "B", [(0, 1, "X")])]
    assert read("a", f"-DOCSTART- -X- O\n\n{body}-DOCSTART- O\nC O") == [
        ("a:1", "# A B", [(2, 3, "X"), (4, 5, "X")]),
        ("a:2", "C", []),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "has no documents"),
        ("A O\nB B-X\nC PER", "line 3: expected a token and, in column 2, a tag"),
        ('{"text": "ab"}', "no record has spans"),
        ('{"spans": []}', "line 1: no column is the text"),
        ('{"text": "ab", "spans": "X"}', "not a list"),
        ('{"text": "ab", "spans": [{"start": 0, "label": "X"}]}', "is not a span"),
        ('{"text": "ab", "spans": [[0, 3, "X"]]}', "outside its text of 2"),
        ('{"text": "ab", "spans": [[0, 1.5, "X"]]}', "1.5 is not a whole number"),
        (
            '{"text": "ab", "spans": [{"start": 0, "end": 1, "label": "X", "text": "b"}]}',
            "'b' has the offsets of 'a'",
        ),
    ],
)
def test_faults(read, text, message):
    with pytest.raises(ConceptnerError, match=f"gold.txt.*{message}"):
        read("gold.txt", text)


@pytest.mark.parametrize(
    "text",
    [
        "A B-X\n\nB O\nC PER\nD O\n\nE O",
        '{"text": "A", "spans": [[0, 1, "X"]]}\n\n\n{"text": "B", "spans": 5}\n{"text": "E"}',
    ],
    ids=["conll", "json"],
)
def test_a_broken_record_is_skipped_on_request(read, text):
    with pytest.warns(ConceptnerWarning, match="Skipped 1 of 3 .* line 4"):
        assert read("a", text, skip_bad=True) == [("a:1", "A", [(0, 1, "X")]), ("a:3", "E", [])]


def test_the_text_field_holds_where_the_gold_has_it(read):
    assert read("a", '{"tweet": "A", "spans": []}', text_field="tweet") == [("a:1", "A", [])]
    assert read("a", "A O", text_field="tweet") == [("a:1", "A", [])]
