import pytest
from helpers.documents import epub

from spacy_conceptner import ConceptnerError, ConceptnerWarning


def test_pages_in_reading_order_with_their_styles_and_encodings(texts):
    first = """<html><head><title/><link rel="stylesheet" href="../book/s.css"/></head>
        <body><p>Ida <span epub:type="pagebreak">9</span>Marsh<a
        epub:type="noteref">1</a> met Per Holm<span class="up">2</span>.</p></body></html>"""
    second = '<?xml version="1.0" encoding="koi8-r"?><p>Омск</p>'.encode("koi8-r")
    data = epub(first, second, parts={"book/s.css": ".up { vertical-align: super }"})
    assert texts("a.epub", data) == ["Ida Marsh met Per Holm.\n\n9\n\nОмск"]


def test_a_missing_page_is_reported(texts):
    with pytest.warns(ConceptnerWarning, match="a.epub: some of its pages are missing"):
        assert texts("a.epub", epub("<p>One</p>", None)) == ["One"]


def test_encrypted_pages_are_refused_but_not_encrypted_fonts(texts):
    def locked(part):
        listed = f'<e><enc:CipherReference URI="{part}"/></e>'
        return epub("<p>One</p>", parts={"META-INF/encryption.xml": listed})

    assert texts("a.epub", locked("font.otf")) == ["One"]
    with pytest.raises(ConceptnerError, match=r"a.epub: it is encrypted \(DRM\)"):
        texts("a.epub", locked("text/p%201.xhtml"))


def test_only_linked_style_sheets_apply_and_cdata_is_text(texts):
    page = '<p><b class="a">Ida</b> <![CDATA[of Holm & <Sons>]]></p>'
    data = epub(page, parts={"book/s.css": ".a { display: none }"})
    assert texts("a.epub", data) == ["Ida of Holm & <Sons>"]
