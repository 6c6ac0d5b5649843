import pytest
from helpers.documents import odt, odt_xml

from spacy_conceptner import ConceptnerError, ConceptnerWarning


def style(name, family, setting, parent=""):
    return f"""<style:style style:name="{name}" style:family="{family}"
        style:parent-style-name="{parent}"><style:text-properties {setting}/></style:style>"""


STYLES = (
    style("Up", "text", 'style:text-position="super 58%"')
    + style("Off", "text", 'text:display="none"')
    + style("Hint", "text", "", parent="Off")
    + style("Greek", "text", 'style:font-name="Symbol1"')
)
BOX = "<draw:text-box><text:p>Box</text:p></draw:text-box><svg:title>Frame</svg:title>"
NOTE = "<text:note-citation>1</text:note-citation><text:note-body><text:p>Note</text:p>"


@pytest.mark.parametrize(
    ("between", "text"),
    [
        ('<text:s text:c="999999999"/>', "Ida Marsh"),
        ("<text:tab/>", "Ida\n\nMarsh"),
        ("<text:line-break/>", "Ida\nMarsh"),
        ("<text:soft-page-break/>", "Ida Marsh"),
        ('<text:span text:style-name="Up">2</text:span>', "Ida Marsh"),
        ('<text:span text:style-name="Hint">Type <text:a>it</text:a></text:span>', "Ida Marsh"),
        ('<text:span text:style-name="Greek">a</text:span>', "Ida αMarsh"),
        ("<office:annotation><text:p>Who?</text:p></office:annotation>", "Ida Marsh"),
        (f"<text:note>{NOTE}</text:note-body></text:note>", "Ida Marsh\n\nNote"),
        (f"<draw:frame>{BOX}</draw:frame>", "Ida Marsh\n\nBox"),
        ('<draw:rect text:anchor-type="char"><text:p>Box</text:p></draw:rect>', "Ida Marsh\n\nBox"),
    ],
)
def test_what_stands_inside_a_name(texts, between, text):
    body = f"<text:h>Ida {between}Marsh</text:h><text:p>End</text:p>"
    assert texts("a.odt", odt(odt_xml(body, STYLES))) == [f"{text}\n\nEnd"]


def test_cells_changes_and_hidden_sections(texts):
    cell = "<table:table-cell><text:p>{}</text:p></table:table-cell>".format
    body = f"""<text:tracked-changes><text:p>Deleted</text:p></text:tracked-changes>
        <text:section text:display="none"><text:p>Hidden</text:p></text:section>
        <table:table-row>{cell("Riga")}{cell("Tartu")}</table:table-row>"""
    assert texts("a.odt", odt(odt_xml(body))) == ["Riga\n\nTartu"]


def test_what_cannot_be_read_is_reported(texts):
    content = odt_xml("<text:p>A<draw:frame><draw:object/></draw:frame></text:p>")
    with pytest.warns(ConceptnerWarning, match="a.odt: an embedded or linked document"):
        assert texts("a.odt", odt(content)) == ["A"]
    manifest = {"META-INF/manifest.xml": "<m><manifest:encryption-data/></m>"}
    with pytest.raises(ConceptnerError, match="a.odt: it needs a password"):
        texts("a.odt", odt(b"\x8f\x01", manifest))
