"""What PDF, office documents and books have in common, and XLSX."""

import gzip
import io
import re
import sys
from pathlib import Path

import pytest
from helpers.documents import (
    archive,
    changed,
    docx,
    epub,
    lines,
    odt,
    odt_xml,
    pdf,
    pptx,
    slide,
    word_xml,
    workbook,
)

from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.texts import read_corpus, read_texts

TEXT = "Ida Marsh left Köln."
FILES = {
    "a.pdf": pdf(lines(TEXT)),
    "a.docx": docx(word_xml(f"<w:p><w:r><w:t>{TEXT}</w:t></w:r></w:p>")),
    "a.rtf": rb"{\rtf1\ansi{\fonttbl{\f0 Gill Sans;}}\f0 Ida Marsh left K\'f6ln.\par}",
    "a.xlsx": workbook(One=[["text"], [TEXT]]),
    "a.odt": odt(odt_xml(f"<text:p>{TEXT}</text:p>")),
    "a.pptx": pptx(slide(f"<a:p><a:r><a:t>{TEXT}</a:t></a:r></a:p>")),
    "a.epub": epub(f"<p>{TEXT}</p>"),
}


@pytest.mark.parametrize("name", FILES)
def test_alone_packed_or_piped(texts, monkeypatch, tmp_path, name):
    (tmp_path / name).write_bytes(FILES[name])
    assert list(read_corpus([tmp_path])) == [(f"{name}:1", TEXT)]
    assert texts(name, FILES[name]) == [TEXT]
    assert texts(f"{name}.gz", gzip.compress(FILES[name])) == [TEXT]
    assert texts("a.zip", archive({name: FILES[name]})) == [TEXT]
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(FILES[name])))
    assert list(read_texts(Path("-"))) == [("stdin:1", TEXT)]


@pytest.mark.parametrize("name", FILES)
def test_a_file_that_is_cut_short_names_itself(texts, name):
    with pytest.raises(ConceptnerError, match=f"{name}: it is .*Save it again"):
        texts(name, FILES[name][:60])


@pytest.mark.parametrize(
    ("name", "module"), [("a.pdf", "pypdfium2"), ("a.xlsx", "python_calamine")]
)
def test_a_missing_extra_is_named(texts, monkeypatch, name, module):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ConceptnerError, match=rf"{name}: .*pip install '.\[documents\]'"):
        texts(name, FILES[name])


def test_every_sheet_with_a_text_column_is_read(read):
    data = workbook(
        News=[["Export of May"], [], ["id", "Body"], [7.0, "One_x000D_\nline"], [], [8], [9, 1984]],
        Notes=[["Made by", "Ida"]],
        More=[["text"], ["Two"]],
    )
    with pytest.warns(ConceptnerWarning, match="skipped: in the sheet 'Notes', no column"):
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


@pytest.mark.parametrize("stored", [b"<v></v>", b"<v/>", b"", b"<v>0</v>"])
def test_a_formula_without_its_value_is_reported(texts, stored):
    data = workbook(One=[["text"], ['="Ida "&"Marsh"'], [TEXT]])
    data = changed(data, lambda _, xml: re.sub(b"</f>.*?</c>", b"</f>%b</c>" % stored, xml))
    with pytest.warns(ConceptnerWarning, match="a.xlsx: some formulas have no stored value"):
        assert texts("a.xlsx", data)[-1] == TEXT


@pytest.mark.parametrize(("value", "rows"), [(b"Ida", ["Ida", TEXT]), (b"", [TEXT])])
def test_a_formula_gives_its_stored_value(texts, value, rows):
    cell = b'<c r="A2" t="str"><f>B1</f><v>%b</v></c>' % value
    data = workbook(One=[["text"], ["=B1"], [TEXT]])
    data = changed(data, lambda _, xml: re.sub(b'<c r="A2".*?</c>', cell, xml))
    assert texts("a.xlsx", data) == rows


def test_a_strict_workbook(texts):
    usual = rb"schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006/"
    data = changed(FILES["a.xlsx"], lambda _, xml: re.sub(usual, rb"purl.oclc.org/ooxml/\1/", xml))
    assert texts("a.xlsx", data) == [TEXT]


def test_settings_above_the_header_may_be_as_wide_as_it(texts):
    rows = [["Filter", "May"], ["Made by", "Per Holm"], ["id", "text"], ["1", TEXT]]
    assert texts("a.xlsx", workbook(One=rows)) == [TEXT]
    assert texts("a.csv", "\n".join(map(",".join, rows))) == [TEXT]


def test_past_ten_files_omissions_are_counted(tmp_path):
    data = docx(word_xml("<w:p><w:r><w:t>A</w:t></w:r></w:p><w:subDoc/><w:subDoc/>"))
    for number in range(13):
        (tmp_path / f"{number}.docx").write_bytes(data)
    with pytest.warns(ConceptnerWarning) as said:
        assert len(list(read_corpus([tmp_path]))) == 13
    assert len(said) == 11
    assert str(said[-1].message).startswith("In 3 more files: an embedded or linked document")
