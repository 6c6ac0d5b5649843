import csv
import gzip
import io
import json
from pathlib import Path

import pyarrow
import pyarrow.parquet
import pytest
import spacy
from helpers.documents import archive
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.tokens import DocBin

from spacy_conceptner.errors import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats import limits
from spacy_conceptner.formats.texts import read_texts

RECORDS = [("a", ' São\xa0Paulo said "no";\r\nthen,\u2028yes\t'), ("b", ""), ("c", "Zu\u0308rich")]
ROWS = [{"ID": id_, "Text": text} for id_, text in RECORDS]


def table(rows, delimiter=","):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows([("ID", "Text"), *rows])
    return out.getvalue()


def parquet(rows):
    out = io.BytesIO()
    pyarrow.parquet.write_table(pyarrow.Table.from_pylist(rows), out)
    return out.getvalue()


def docbin(*texts):
    return DocBin(docs=map(spacy.blank("xx"), texts)).to_bytes()


FILES = {
    "a.jsonl": "\n\n".join(json.dumps(row, ensure_ascii=False) for row in ROWS).encode(),
    "a.json": json.dumps(ROWS, indent=2).encode("utf-16"),
    "objects.json": "".join(json.dumps(row, indent=2) for row in ROWS).encode(),
    "service.json": json.dumps({"status": "ok", "tags": [{"a": 1}], "articles": ROWS}).encode(),
    "pandas.json": json.dumps({k: dict(enumerate(r[k] for r in ROWS)) for k in ROWS[0]}).encode(),
    "it's [é].CSV": table(RECORDS).encode("utf-8-sig"),
    "titled.csv": ("sep=;\nNews, 2024;\n;\n" + table(RECORDS, ";") + ";\n\n").encode(),
    "joined.csv": (table(RECORDS[:1]) + "\ufeff" + table(RECORDS[1:])).encode(),
    "a.tsv": table(RECORDS, "\t").encode(),
    "excel.txt": table(RECORDS, "\t").encode("utf-16"),
    "a.parquet": parquet(ROWS),
    "nested.parquet": parquet([{"ID": row["ID"], "data": row} for row in ROWS]),
    "nested.json": json.dumps([{"ID": row["ID"], "data": row} for row in ROWS]).encode(),
}


@pytest.mark.parametrize("name", FILES)
def test_every_format_gives_the_same_records(read, name):
    assert read(name, FILES[name]) == RECORDS
    assert read(name + ".GZ", gzip.compress(FILES[name])) == RECORDS
    assert read("a.zip", archive({name: FILES[name]})) == RECORDS


@pytest.mark.parametrize("name", ["a.jsonl", "a.json", "a.tsv", "a.parquet"])
def test_standard_input_shows_its_format(monkeypatch, name):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(FILES[name])))
    assert list(read_texts(Path("-"))) == RECORDS


@settings(derandomize=True, database=None, deadline=None, max_examples=50)
@given(st.lists(st.text(), min_size=1, max_size=4))
def test_any_text_comes_back_unchanged(read, texts):
    records = [(str(number), text) for number, text in enumerate(texts)]
    rows = [{"id": id_, "text": text} for id_, text in records]
    assert read("a.csv", table(records), encoding="utf-8") == records
    assert read("a.json", json.dumps(rows)) == records


def test_plain_text_is_split_on_request(read):
    text = "Call, text, or\r\nwrite.\r\n \r\n Bye\r\n"
    assert read("a.txt", text, text_field="body") == [("a.txt:1", text)]
    assert read("a.txt", text, split="paragraph") == [
        ("a.txt:1", "Call, text, or\r\nwrite."),
        ("a.txt:2", " Bye"),
    ]
    assert read("a.txt", "A\n\nB", split="line") == [
        ("a.txt:1", "A"),
        ("a.txt:2", ""),
        ("a.txt:3", "B"),
    ]


def test_docbin(read):
    assert read("a.spacy", docbin("A  b.", "")) == [("a.spacy:1", "A  b."), ("a.spacy:2", "")]


def test_ids_and_nulls(read):
    data = '[{"id": 0, "text": null}, {"id": null, "text": NaN}, "bare"]'
    assert read("a.json", data) == [(0, ""), ("a.json:2", ""), ("a.json:3", "bare")]


def test_records_longer_than_the_window(read):
    records = [(str(number), "wörd " * 30_000) for number in range(3)]
    rows = [{"id": id_, "text": text, "ok": True} for id_, text in records]
    assert read("a.json", json.dumps(rows)) == read("a.csv", table(records)) == records


def test_records_come_before_the_file_is_read_through(tmp_path):
    (tmp_path / "a.json").write_text('["first", broken')
    assert next(read_texts(tmp_path / "a.json")) == ("a.json:1", "first")


def test_text_field(read):
    data = "id,Body,Content\n1,one,two\n"
    assert read("a.csv", data, text_field="body") == [("1", "one")]
    with pytest.raises(ConceptnerError, match="several .* 'id', 'Body', 'Content'.*--text-field"):
        read("a.csv", data)


@pytest.mark.parametrize(
    ("data", "texts"),
    [
        ("text\nYes, sir\n", ["Yes, sir"]),
        ('id, text\n1, "Yes, sir"\n', ["Yes, sir"]),
        ('id\ttext\n1\t"Yes," he said\n2\t"Open\n3\tshut"\n', ['"Yes," he said', '"Open', 'shut"']),
        ('id\ttext\n1\t"Open\n2\tshut"\n', ['"Open', 'shut"']),
        ('id\ttext\n1\t"One\n\tTwo"\n', ["One\n\tTwo"]),
        ("", []),
    ],
)
def test_loose_tables(read, data, texts):
    assert [text for _, text in read("a.csv", data)] == texts


@pytest.mark.parametrize(
    ("name", "middle", "message"),
    [
        ("a.jsonl", b'{"text": "cut', "not valid JSON"),
        ("a.jsonl", b'{"text": ["a"]}', "the text is of type list"),
        ("a.jsonl", b'{"body": "a"}', "no column is 'text'"),
        ("a.jsonl", b'{"text": "\\ud83d"}', "a damaged character"),
        ("a.jsonl", b'{"text": "\xff"}', "a damaged character"),
        ("a.jsonl", b"7", "not an object"),
        pytest.param("a.jsonl", b"[" * 100_000, "JSON that is nested too deeply", id="nesting"),
        pytest.param("a.csv", b"2," + b"!" * 5001, "over 5,000 characters with no", id="token"),
        ("a.csv", b"2,one, two", "the header has 2 cells and this row 3"),
        ("a.csv", b'2,"open', "a stray or unclosed quote"),
    ],
)
def test_a_broken_record_stops_or_is_skipped(read, name, middle, message):
    layouts = {
        "a.jsonl": '\n{"id": "1", "text": "é"}\n%b\n{"id": "3", "text": "x\\ny"}',
        "a.csv": 'id,text\n1,é\n%b\n3,"x\ny"',
    }
    data = layouts[name].encode() % middle
    with pytest.raises(ConceptnerError, match=f"{name}, line 3: {message}.*--skip-bad"):
        read(name, data)
    with pytest.warns(ConceptnerWarning, match=f"Skipped 1 of 3 .*line 3: {message}"):
        assert read(name, data, skip_bad=True) == [("1", "é"), ("3", "x\ny")]


BROKEN = {
    "comma.json": ('[\n"a",\n{"text": }]', "line 3: not valid JSON"),
    "cut.json": ('["a", "b"', "the array never closes"),
    "kinds.csv": ("id,kind,note\n1,text,hi\n2,text,ho", "line 1: no column .* 'kind', 'note'"),
    "twice.csv": ("text,text\na,b", "Rename one"),
    "other.parquet": (parquet([{"note": "a"}]), "columns are 'note'"),
    "cut.parquet": (FILES["a.parquet"][:-9], "not a whole Parquet file"),
    "cut.spacy": (docbin("a")[:-9], "not a whole .spacy file"),
    "cut.txt.gz": (gzip.compress(b"text")[:-9], "that the file is whole"),
    "cut.zip": (archive({"a.txt": "text"})[:-9], "that the file is whole"),
    "cut.txt": ("text".encode("utf-16")[:-1], "truncated data"),
    "drawing.vsdx": (archive({"[Content_Types].xml": "<a/>"}), "office document"),
    "photo.jpg": (bytes(range(256)), "is not text"),
}


@pytest.mark.parametrize("name", BROKEN)
def test_a_broken_file_names_itself(read, name):
    data, message = BROKEN[name]
    with pytest.raises(ConceptnerError, match=f"{name}.*{message}"):
        read(name, data, skip_bad=True)


def test_zip_members(read):
    members = {"b.txt.gz": gzip.compress(b"B"), "a/a.txt": "A", "__MACOSX/a": "", "c": bytes(9)}
    with pytest.warns(ConceptnerWarning, match="a.zip/__MACOSX/a, .*a.zip/c"):
        records = read("a.zip", archive(members))
    assert records == [("a.zip/a/a.txt:1", "A"), ("a.zip/b.txt.gz:1", "B")]


def test_expansion_is_limited(read, monkeypatch):
    monkeypatch.setattr(limits, "FREE_EXPANSION", 0)
    monkeypatch.setattr(limits, "MAX_EXPANSION", 5)
    text = "a " * 5000
    packed = gzip.compress(text.encode())
    bombs = {"a.gz": packed, "a.zip": archive({"a": text}), "b.zip": archive({"a.gz": packed})}
    for name, data in {**bombs, "a.spacy": docbin(text)}.items():
        with pytest.raises(ConceptnerError, match=f"{name} unpacks to over 5 times"):
            read(name, data)


@pytest.mark.parametrize(
    ("name", "start", "split"),
    [
        ("a.txt", "", "file"),
        ("a.txt", "", "paragraph"),
        ("a.txt", "long " * 20, "line"),
        ("a.json", '["', "file"),
        ("a.csv", 'text\n"', "file"),
    ],
)
def test_record_size_is_limited(read, monkeypatch, name, start, split):
    monkeypatch.setattr(limits, "MAX_RECORD", 50)
    with pytest.raises(ConceptnerError, match=f"{name}.* over 50 characters"):
        read(name, start + "word\n" * 20, split=split)


def test_scripts_without_spaces_have_no_token_limit(read):
    assert read("a.txt", "東京" * 5000) == [("a.txt:1", "東京" * 5000)]


def test_a_damaged_letter_in_plain_text_has_its_line(read):
    with pytest.raises(ConceptnerError, match="a.txt, line 3: a damaged character after .*Caf"):
        read("a.txt", "Zoë\r\nSão\r\nCaf".encode() + b"\xe9 au lait")


def test_only_a_lone_object_is_unwrapped(read):
    with pytest.raises(ConceptnerError, match="line 1: no column .* 'posts'"):
        read("a.jsonl", '{"posts": [{"text": "a"}]}\n' * 2)


@pytest.mark.parametrize("name", ["a.txt", "notes"])
@pytest.mark.parametrize(
    "text", ['{"text": "Plan"}\nIda left.\n', "Body\tPort\nOn\t3 May\nIda left."]
)
def test_text_that_only_begins_like_records_is_read_whole(texts, name, text):
    with pytest.warns(ConceptnerWarning, match="read as plain text. Set --input-format"):
        assert texts(name, text) == [text]
    assert texts(name, text, input_format="text") == [text]


@pytest.mark.parametrize(
    "text",
    [
        "From: Ida Marsh\nDate: 3 May\nContent-Type: letter\n\nWe left.\n",
        "00:00:01.000 --> 00:00:02.000 Ida Marsh speaks\n",
        "Ida sold style, content, and 1,000 ships.\n",
    ],
)
def test_text_that_only_begins_like_another_format_is_read_whole(texts, text):
    assert texts("a.txt", text) == texts("notes", text) == [text]


def test_skip_bad_allows_broken_records_without_an_extension(texts):
    with pytest.warns(ConceptnerWarning, match="Skipped 1 of 3"):
        assert texts("dump", '{"text": "A"}\n{"te\n{"text": "B"}', skip_bad=True) == ["A", "B"]


def test_the_input_format_overrules_the_extension(texts):
    assert texts("a.html", "text\nIda", input_format="csv") == ["Ida"]
    assert texts("a.zip", archive({"a.csv": '"Ida"'}), input_format="JSONL") == ["Ida"]
    assert texts("a.txt", "*Ida*", input_format="markdown") == ["Ida"]
    with pytest.raises(ConceptnerError, match="--input-format is 'yaml'. Give one of text, json"):
        texts("a.txt", "Ida", input_format="yaml")


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("export.xls", "<table><tr><td>Ida</td></tr></table>"),
        ("export.xls", "id,text\n1,Ida\n"),
        ("export.xlsx", "<html><table><tr><td>Ida</table>"),
        ("export.docx", r"{\rtf1 Ida}"),
        ("export.rtf", "<html><p>Ida"),
        ("export.csv", archive({"a.txt": "Ida"})),
    ],
    ids=range(6),
)
def test_an_export_under_the_name_of_another_format(texts, name, data):
    assert texts(name, data) == ["Ida"]
