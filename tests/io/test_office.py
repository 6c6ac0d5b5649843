"""PDF, DOCX, RTF and XLSX."""

import gzip
import io
import sys
from pathlib import Path

import docx as python_docx
import pytest
from helpers.documents import PICTURE, archive, docx, lines, pdf, word_xml, workbook

from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.io import read_corpus, read_texts

TEXT = "Ida Marsh left Köln."
FILES = {
    "a.pdf": pdf(lines(TEXT)),
    "a.docx": docx(word_xml(f"<w:p><w:r><w:t>{TEXT}</w:t></w:r></w:p>")),
    "a.rtf": rb"{\rtf1\ansi{\fonttbl{\f0 Gill Sans;}}\f0 Ida Marsh left K\'f6ln.\par}",
    "a.xlsx": workbook(One=[["text"], [TEXT]]),
}


@pytest.mark.parametrize("name", FILES)
def test_alone_packed_or_piped(texts, monkeypatch, name):
    assert texts(name, FILES[name]) == [TEXT]
    assert texts(f"{name}.gz", gzip.compress(FILES[name])) == [TEXT]
    assert texts("a.zip", archive({name: FILES[name]})) == [TEXT]
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(FILES[name])))
    assert list(read_texts(Path("-"))) == [("stdin:1", TEXT)]


@pytest.mark.parametrize("name", FILES)
def test_a_file_that_is_cut_short_names_itself(texts, name):
    with pytest.raises(ConceptnerError, match=f"{name}: it is .*Save it again"):
        texts(name, FILES[name][:60])


def test_pdf_keeps_lines_and_joins_broken_words(texts):
    first = lines("The ship came to Johan-", "nesburg with Jean-", "Paul on board,", "and left.")
    assert texts("a.pdf", pdf(first, b"", lines("End"))) == [
        "The ship came to Johannesburg with Jean-Paul on board,\nand left.\n\nEnd"
    ]


def test_a_scan_is_reported(texts, tmp_path):
    with pytest.raises(ConceptnerError, match="scan.pdf: it has no text layer.*OCR"):
        texts("scan.pdf", pdf(PICTURE + b" " + lines("Scanned by the library")))
    with pytest.warns(ConceptnerWarning, match="some.pdf: 1 of 2 pages are pictures"):
        assert texts("some.pdf", pdf(PICTURE, lines(TEXT))) == [TEXT]
    (tmp_path / "scan.pdf").write_bytes(pdf(PICTURE))
    with pytest.raises(
        ConceptnerError, match="No document could be read .*\n.*scan.pdf: it has no"
    ):
        list(read_corpus([tmp_path]))
    (tmp_path / "typed.pdf").write_bytes(FILES["a.pdf"])
    with pytest.warns(ConceptnerWarning, match="scan.pdf: it has no text layer"):
        assert list(read_corpus([tmp_path])) == [("typed.pdf:1", TEXT)]


@pytest.mark.parametrize(("name", "module"), [("a.pdf", "pypdfium2"), ("a.xlsx", "openpyxl")])
def test_a_missing_extra_is_named(texts, monkeypatch, name, module):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ConceptnerError, match=rf"{name}: .*pip install '.\[documents\]'"):
        texts(name, FILES[name])


def test_docx_as_a_library_writes_it(texts):
    document, out = python_docx.Document(), io.BytesIO()
    document.sections[0].header.paragraphs[0].text = "Company Confidential"
    document.add_heading("Report")
    document.add_paragraph("Ida Ma").add_run("rsh\tleft\nearly.").bold = True
    for cell, text in zip(document.add_table(1, 2).rows[0].cells, ["Oslo", "Bergen"], strict=True):
        cell.text = text
    document.save(out)
    assert texts("a.docx", out.getvalue()) == ["Report\n\nIda Marsh left\nearly.\n\nOslo\n\nBergen"]


def test_docx_with_changes_fields_boxes_and_notes(texts):
    def run(text, settings=""):
        return f'<w:r><w:rPr>{settings}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'

    box = f"<w:txbxContent><w:p>{run('Box')}</w:p></w:txbxContent>"
    body = f"""<w:p><w:pPr><w:rPr><w:vanish/></w:rPr></w:pPr>{run("To ")}
        <w:del><w:r><w:delText>Oslo</w:delText></w:r></w:del><w:moveFrom>{run("Riga")}</w:moveFrom>
        <w:ins>{run("Tartu")}</w:ins>{run("Hidden", "<w:vanish/>")}
        <w:r><w:instrText>PAGEREF Top</w:instrText></w:r>{run(".", '<w:vanish w:val="0"/>')}
        <mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></w:p>"""
    data = docx(word_xml(body), footnotes=word_xml(f"<w:p>{run('Note')}</w:p>"))
    assert texts("a.docx", data) == ["To Tartu.\n\nBox\n\nNote"]


def test_rtf(texts):
    rtf = (
        r"{\rtf1\ansi\ansicpg1251{\info{\author Clerk}}\pard \'ce\'ec\'f1\'ea \u-10179?\u-8704?"
        r'\line {\field{\*\fldinst{HYPERLINK "/Home"}}{\fldrslt {Tartu}}}\par C:\\par\par '
        "Oslo\\cell Bergen\\cell\\row Mac\\\nEnd}\0"
    )
    assert texts("old.doc", rtf) == ["Омск 😀\nTartu\n\nC:\\par\n\nOslo\n\nBergen\n\nMac\n\nEnd"]


def test_every_sheet_with_a_text_column_is_read(read):
    data = workbook(
        News=[["Export of May"], [], ["id", "Body"], [7.0, "One_x000D_\nline"], [], [8], [9, 1984]],
        Notes=[["Made by", "Ida"]],
        More=[["text"], ["Two"]],
    )
    with pytest.warns(ConceptnerWarning, match="passed over: in the sheet 'Notes', no column"):
        assert read("a.xlsx", data) == [
            ("7", "One\r\nline"),
            ("8", ""),
            ("9", "1984"),
            ("a.xlsx:4", "Two"),
        ]


def test_a_workbook_without_a_text_column_lists_its_own(texts):
    data = workbook(One=[["tweet", "likes"], ["Hello", 3]])
    with pytest.raises(ConceptnerError, match="'tweet', 'likes'. Name it with --text-field"):
        texts("a.xlsx", data)
    assert texts("a.xlsx", data, text_field="tweet") == ["Hello"]
