import io

import docx as python_docx
import pytest
from helpers.documents import archive, docx, relations, word_xml

from spacy_conceptner import ConceptnerWarning


def run(text, settings=""):
    return f'<w:r><w:rPr>{settings}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def with_part(body, name, data):
    return archive(
        {
            "word/document.xml": word_xml(body),
            "word/_rels/document.xml.rels": relations(part=f"/word/{name}"),
            f"word/{name}": data,
        }
    )


def test_docx_as_a_library_writes_it(texts):
    document, out = python_docx.Document(), io.BytesIO()
    document.sections[0].header.paragraphs[0].text = "Company Confidential"
    document.add_heading("Report")
    document.add_paragraph("Ida Ma").add_run("rsh\tleft\nearly.").bold = True
    for cell, text in zip(document.add_table(1, 2).rows[0].cells, ["Oslo", "Bergen"], strict=True):
        cell.text = text
    document.save(out)
    assert texts("a.docx", out.getvalue()) == [
        "Report\n\nIda Marsh\n\nleft\nearly.\n\nOslo\n\nBergen"
    ]


def test_docx_with_changes_fields_boxes_and_notes(texts):
    box = f"<w:txbxContent><w:p>{run('Box')}</w:p></w:txbxContent>"
    body = f"""<w:p><w:pPr><w:rPr><w:vanish/></w:rPr></w:pPr>{run("To ")}
        <w:del><w:r><w:delText>Oslo</w:delText></w:r></w:del><w:moveFrom>{run("Riga")}</w:moveFrom>
        <w:ins>{run("Tartu")}</w:ins>{run("Hidden", "<w:vanish/>")}
        <w:r><w:instrText>PAGEREF Top</w:instrText></w:r>{run(".", '<w:vanish w:val="0"/>')}
        <mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></w:p>"""
    data = docx(word_xml(body), footnotes=word_xml(f"<w:p>{run('Note')}</w:p>"))
    assert texts("a.docx", data) == ["To Tartu.\n\nBox\n\nNote"]


RAISED = '<w:vertAlign w:val="superscript"/>'
BEGIN, SEPARATE, END = (
    f'<w:r><w:fldChar w:fldCharType="{stage}"/></w:r>' for stage in ("begin", "separate", "end")
)
STYLES = f"""<w:styles><w:style w:styleId="Off"><w:rPr><w:vanish/></w:rPr></w:style>
    <w:style w:styleId="Hint"><w:basedOn w:val="Off"/></w:style>
    <w:style w:styleId="Mark"><w:rPr>{RAISED}</w:rPr></w:style></w:styles>"""


@pytest.mark.parametrize(
    ("between", "text"),
    [
        ('<w:r><w:sym w:font="Symbol" w:char="F067"/></w:r>', "Ida γMarsh"),
        ('<w:r><w:sym w:font="Wingdings" w:char="F0FC"/></w:r>', "Ida Marsh"),
        (run("m", '<w:rFonts w:ascii="Symbol"/>'), "Ida μMarsh"),
        (run("Type here", '<w:rStyle w:val="Hint"/>'), "Ida Marsh"),
        (run("von ", '<w:rStyle w:val="Hint"/><w:vanish w:val="0"/>'), "Ida von Marsh"),
        (run("1,", RAISED) + run("2", '<w:rStyle w:val="Mark"/>'), "Ida Marsh"),
        (BEGIN + run("IF x") + SEPARATE + run("von ") + END, "Ida von Marsh"),
        (
            f"<w:r><w:pict><w:txbxContent><w:p>{run('Box')}</w:p></w:txbxContent></w:pict></w:r>",
            "Ida Marsh\n\nBox",
        ),
    ],
)
def test_what_stands_inside_a_name(texts, between, text):
    body = f"<w:p>{run('Ida ')}{between}{run('Marsh')}</w:p><w:p>{run('End')}</w:p>"
    assert texts("a.docx", docx(word_xml(body), styles=STYLES)) == [f"{text}\n\nEnd"]


@pytest.mark.parametrize("change", ["del", "moveFrom", "vanish"])
def test_a_paragraph_whose_end_is_gone_runs_on(texts, change):
    first = f"<w:p><w:pPr><w:rPr><w:{change}/></w:rPr></w:pPr>{run('New ')}</w:p>"
    body = f"{first}<w:p>{run('York')}</w:p><w:tc>{first}</w:tc><w:p>{run('Riga')}</w:p>"
    assert texts("a.docx", docx(word_xml(body))) == ["New York\n\nNew\n\nRiga"]


CHUNK = f'<w:p>{run("Start")}</w:p><w:altChunk r:id="part"/><w:p>{run("End")}</w:p>'


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.html", "<p>In K&ouml;ln"),
        ("a.dat", "<html><p>In Köln".encode("utf-16")),
        ("a.mht", "MIME-Version: 1.0\nContent-Type: text/html\n\n<p>In Köln"),
        ("a.rtf", r"{\rtf1 In K\'f6ln}"),
        ("a.txt", "In Köln"),
        ("a.docx", docx(word_xml(f"<w:p>{run('In Köln')}</w:p>"))),
    ],
    ids=lambda value: value if len(value) < 7 else "",
)
def test_an_embedded_chunk_is_read_in_its_place(texts, name, data):
    assert texts("a.docx", with_part(CHUNK, name, data)) == ["Start\n\nIn Köln\n\nEnd"]


def test_a_chunk_that_cannot_be_read_is_reported(texts):
    with pytest.warns(ConceptnerWarning, match="a.docx: an embedded document was not read: it is"):
        assert texts("a.docx", with_part(CHUNK, "a.rtf", r"{\rtf1 Cut")) == ["Start\n\nEnd"]
    with pytest.warns(ConceptnerWarning, match="a.docx: an embedded or linked document"):
        assert texts("a.docx", docx(word_xml(CHUNK))) == ["Start\n\nEnd"]


def test_a_diagram_is_read_after_its_paragraph(texts):
    drawing = '<w:r><w:drawing><dgm:relIds r:dm="part"/></w:drawing></w:r>'
    diagram = "<d><dgm:pt><dgm:t> <a:p><a:r><a:t>Board</a:t></a:r></a:p></dgm:t></dgm:pt></d>"
    data = with_part(f"<w:p>{run('Ida ')}{drawing}{run('Marsh')}</w:p>", "data.xml", diagram)
    assert texts("a.docx", data) == ["Ida Marsh\n\nBoard"]
