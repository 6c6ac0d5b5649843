import pytest
from helpers.documents import pptx, relations, slide

from spacy_conceptner import ConceptnerWarning


def shape(*runs, placeholder="body"):
    return f"""<p:nvSpPr><p:nvPr><p:ph type="{placeholder}"/></p:nvPr></p:nvSpPr>
        <p:txBody><a:p>{"".join(runs)}</a:p></p:txBody>"""


def run(text, raised=0, font=""):
    return f'<a:r><a:rPr baseline="{raised}">{font}</a:rPr><a:t>{text}</a:t></a:r>'


def test_slides_in_their_order_with_notes_and_charts(texts):
    first = slide(
        shape(run("Ida Ma"), run("rsh"), run("1", raised=30000), "<a:br/>", run("Tartu")),
        '<p:nvSpPr><p:cNvPr hidden="1"/></p:nvSpPr>' + shape(run("Old")),
        shape(run("7"), placeholder="sldNum"),
        shape(run("TNF-\uf061", font='<a:sym typeface="Symbol"/>')),
    )
    points = "<c:pt><c:v>{}</c:v></c:pt>".format
    chart = f"<c:strCache>{points('Riga')}{points('Oslo')}</c:strCache>"
    parts = {
        "ppt/slides/_rels/2.xml.rels": relations(notesSlide="../notes/1.xml"),
        "ppt/notes/1.xml": slide(shape(run("Speak up"))),
        "ppt/slides/_rels/1.xml.rels": relations(chart="../chart.xml"),
        "ppt/chart.xml": f"<c>{chart}<c:numCache>{points(3)}</c:numCache></c>",
    }
    assert texts("a.pptx", pptx(first, slide('<c:chart r:id="chart"/>'), parts=parts)) == [
        "Ida Marsh\nTartu\n\nTNF-α\n\nSpeak up\n\nRiga\n\nOslo"
    ]


def test_a_hidden_slide_is_reported(texts):
    data = pptx(slide(shape(run("Old")), attributes='show="0"'), slide(shape(run("New"))))
    with pytest.warns(ConceptnerWarning, match="a.pptx: hidden slides were not read"):
        assert texts("a.pptx", data) == ["New"]
