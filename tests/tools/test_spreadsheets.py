"""The formats `names` and `mentions`, as CSV and as workbooks."""

import csv
import gc
import json
import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest
import spacy
from helpers import reviews, toy
from helpers.in_process import run_here
from helpers.repositories import ingest_texts

import spacy_conceptner
from spacy_conceptner.tools.export import spreadsheet, workbook

PATTERNS = {
    "PER": ["Ida Moss", "Moss"],
    "TOOL": ["PostgreSQL", "postgresql", "Postgres"],
}
TEXTS = [
    {
        "id": "a",
        "text": "PostgreSQL\n\nIt rained. Ida Moss runs PostgreSQL at home. Moss likes it.",
    },
    {"id": "b", "text": "We moved from postgresql to Postgres."},
    {"id": "c", "text": "Nobody here."},
]


@pytest.fixture
def nlp():
    nlp = spacy.blank("en")
    patterns = [{"label": x, "pattern": name} for x, names in PATTERNS.items() for name in names]
    nlp.add_pipe("entity_ruler").add_patterns(patterns)
    return nlp


@pytest.fixture
def export(nlp, tmp_path):
    def rows(texts=TEXTS, model=nlp, **options):
        spacy_conceptner.export(model, texts, output=tmp_path / "out.csv", **options)
        with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    return rows


def sheets(path):
    return [list(sheet.values) for sheet in openpyxl.load_workbook(path)]


def test_names_lead_back_to_their_documents(export):
    rows = export(format="names")
    assert list(rows[0].items()) == [
        ("name", "PostgreSQL"),
        ("type", "TOOL"),
        ("mentions", "2"),
        ("documents", "1"),
        ("confidence", ""),
        ("shared_name", "PostgreSQL"),
        ("example", "Ida Moss runs PostgreSQL at home."),
        ("document_ids", "a"),
    ]
    assert [(row["name"], row["shared_name"]) for row in rows[1:]] == [
        ("Ida Moss", "Ida Moss"),
        ("Moss", "Ida Moss"),
        ("Postgres", "Postgres"),
        ("postgresql", "PostgreSQL"),
    ]


def test_one_row_a_shared_name_with_a_reviews_answers(export, tmp_path):
    answers = [{"name": "Postgres", "same_as": "PostgreSQL"}, {"name": "Moss", "same_as": None}]
    path = tmp_path / "answers.jsonl"
    path.write_text("".join(json.dumps(answer) + "\n" for answer in answers))
    rows = export(format="names", merge_variants=True, answers=path)
    keys = ("name", "mentions", "documents", "document_ids", "variants")
    assert [tuple(map(row.get, keys)) for row in rows] == [
        ("PostgreSQL", "4", "2", "a; b", "Postgres; postgresql"),
        ("Ida Moss", "1", "1", "a", ""),
        ("Moss", "1", "1", "a", ""),
    ]
    assert export(format="mentions", answers=path)[-1]["shared_name"] == "PostgreSQL"


def test_a_merged_row_has_the_commonest_type_and_names_the_others(export, nlp):
    nlp.get_pipe("entity_ruler").add_patterns([{"label": "ORG", "pattern": "POSTGRESQL"}])
    first = export([*TEXTS, {"text": "POSTGRESQL"}], format="names", merge_variants=True)[0]
    assert (first["type"], first["mentions"], first["other_types"]) == ("TOOL", "4", "ORG (1)")


def test_mentions_have_the_offsets_and_confidence_that_tag_gives(export, order_nlp):
    texts = [{"id": "x", "text": f"😀  {toy.UNSEEN}"}]
    rows = export(texts, order_nlp, format="mentions")
    spans = spacy_conceptner.tag(order_nlp, texts, confidence=True)[0]["spans"]
    found = [(int(r["start"]), int(r["end"]), r["type"], float(r["confidence"])) for r in rows]
    assert found == [tuple(span.values()) for span in spans]
    assert (rows[1]["document"], rows[1]["name"]) == ("x", "Whithby")
    assert rows[1]["sentence"] == "The mayor of Whithby opened a bridge."


def test_offsets_count_from_the_start_of_a_long_text(export, nlp, tmp_path, monkeypatch):
    nlp.max_length = 30
    monkeypatch.setattr("spacy_conceptner.corpus.repository.ingest.DOCUMENT_CHARACTERS", 30)
    texts = ["It was Moss again. " * 4, "Only Moss left."]
    for corpus in texts, ingest_texts(texts, tmp_path / "repository").folder:
        assert [int(row["start"]) for row in export(corpus, format="mentions")] == [
            7,
            26,
            45,
            64,
            5,
        ]


def test_sentences_without_spaces_end_at_their_own_marks(export):
    nlp = spacy.blank("zh")
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "LOC", "pattern": "青岛"}])
    texts = ["今天下雨。我们去青岛看海！好。", "很" * 300 + "青岛"]
    short, long = export(texts, nlp, format="mentions")
    assert (short["name"], short["start"], short["sentence"]) == ("青岛", "8", "我们去青岛看海！")
    assert long["sentence"] == "…" + "很" * 250 + "青岛"


def test_a_workbook_has_what_the_csv_has(export, nlp, tmp_path):
    spacy_conceptner.export(nlp, TEXTS, output=tmp_path / "names.XLSX")
    ((header, first, *_),) = sheets(tmp_path / "names.XLSX")
    assert list(header) == list(export(format="names")[0])
    assert first[:6] == ("PostgreSQL", "TOOL", 2, 1, None, "PostgreSQL")


def test_cells_of_a_workbook_stay_text(tmp_path):
    kept = [
        "=1+1",
        "{=A1}",
        "007",
        "SEPT2",
        "TRUE",
        "#N/A",
        "mailto:a",
        " a\tb ",
        "<r>&</r>",
        "שלום",
    ]
    changed = {"a\0\x1bb\ud800": "a\ufffd\ufffdb\ufffd", "😀" * 20_000: "😀" * 16_383 + "…"}
    spreadsheet.write_table(tmp_path / "a.xlsx", ["name"], [[cell] for cell in [*kept, *changed]])
    cells = openpyxl.load_workbook(tmp_path / "a.xlsx").active["A"][1:]
    assert [cell.value for cell in cells] == [*kept, *changed.values()]
    assert {(cell.data_type, cell.number_format, cell.hyperlink) for cell in cells} == {
        ("s", "@", None)
    }


@pytest.mark.parametrize(("count", "lengths"), [(0, [1]), (2, [3]), (5, [3, 3, 2])])
def test_rows_past_the_limit_go_on_in_another_sheet(count, lengths, tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "MAX_ROWS", 3)
    spreadsheet.write_table(tmp_path / "a.xlsx", ["n"], ([n] for n in range(count)))
    found = sheets(tmp_path / "a.xlsx")
    assert [len(rows) for rows in found] == lengths
    assert [n for _, *rows in found for (n,) in rows] == list(range(count))


def test_a_list_that_no_cell_holds_says_how_much_is_left_out():
    cell = spreadsheet.listing([f"{n:08}" for n in range(5000)])
    assert cell.endswith("00001599; … and 3,400 more")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("-o a.xlsx --format conll", "is not a table"),
        ("-o a.csv --format mentions --merge-variants", "is for --format names"),
        ("-o a.conll --answers answers.jsonl", "train again with --answers"),
        ("-o a.xlsx --answers lost.jsonl", "no file lost.jsonl"),
        ("-o answers.jsonl --format names --answers answers.jsonl", "also an input"),
    ],
)
def test_mistakes(options, message, order_model, corpus_file, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "answers.jsonl").write_text('{"name": "A", "same_as": "B"}\n')
    assert message in run_here("export", order_model, corpus_file, *options.split())
    assert [path.name for path in tmp_path.iterdir()] == ["answers.jsonl"]


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_gives_one_error_and_no_traceback(tmp_path):
    (tmp_path / "a.xlsx").symlink_to("/dev/full")
    with pytest.raises(OSError, match="No space"):
        workbook.write_workbook(tmp_path / "a.xlsx", ["name"], [[str(n)] for n in range(5000)])
    gc.collect()  # pytest fails a test in which an object raises as it is freed


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_opens_the_workbook_and_text_stays_text(tmp_path):
    names = ["=1+1", "007", "SEPT2", "東京", "فيروز"]
    nlp, texts = reviews.tagger(dict.fromkeys(names, "NAME")), [f"See {n} now" for n in names]
    spacy_conceptner.export(nlp, texts, output=tmp_path / "names.xlsx", format="names")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    as_utf8 = "csv:Text - txt - csv (StarCalc):44,34,76"
    command = ["soffice", profile, "--headless", "--convert-to", as_utf8, "names.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    rows = csv.DictReader((tmp_path / "names.csv").read_text("utf-8").splitlines())
    assert {row["name"]: row["mentions"] for row in rows} == dict.fromkeys(names, "1")
