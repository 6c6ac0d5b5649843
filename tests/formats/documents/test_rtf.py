import pytest

from spacy_conceptner import ConceptnerWarning


def test_rtf(texts):
    rtf = (
        r"{\rtf1\ansi\ansicpg1251{\info{\author Clerk}}\pard \'ce\'ec\'f1\'ea \u-10179?\u-8704?"
        r'\line {\field{\*\fldinst{HYPERLINK "/Home"}}{\fldrslt {Tartu}}}\par C:\\par\par '
        "Oslo\\cell Bergen\\cell\\row Mac\\\nEnd}\0"
    )
    assert texts("old.doc", rtf) == ["Омск 😀\nTartu\n\nC:\\par\n\nOslo\n\nBergen\n\nMac\n\nEnd"]


FONTS = r"{\f0\fcharset0 A;}{\f1\fcharset238{\*\panose 02}B;}{\f2\fcharset128 C;}{\f3 Symbol;}"


@pytest.mark.parametrize(
    ("body", "text"),
    [
        (r"\'a3\'f3d\'9f {\f0 K\'f6ln}", "Łódź Köln"),
        (r"\f0\plain \'a3\'f3d\'9f", "Łódź"),
        (r"\f2 \'83e\'83\\", "テソ"),
        (r"TNF-{\f3 a} IL-1{\f3\u-3998\'62}", "TNF-α IL-1β"),
        (r'IFN-{\field{\*\fldinst SYMBOL 103 \\f "Symbol"}{\fldrslt}}', "IFN-γ"),
        (r"{\uc2 K\u246 oeln} K\u246\'f6ln", "Köln Köln"),
        (r"New {\deleted Delhi\par }York", "New York"),
        (r"New \v secret \v0 York", "New York"),
        (r"Ida Marsh{\super 3} ran 2 km{\super 2}", "Ida Marsh ran 2 km2"),
        (
            r"Ida{\super\chftn{\*\footnote\chftn Of Riga}} Marsh\par End",
            "Ida Marsh\n\nOf Riga\n\nEnd",
        ),
        (
            r"Ida {\shp{\*\shpinst{\sp{\sn a}{\sv 1}}{\shptxt Box\par}}{\shprslt Box}}Marsh",
            "Ida Marsh\n\nBox",
        ),
        (r"{\header Draft}A{\pict\bin3 }}{}B{\*\new C}", "AB"),
        ("Köln 😀", "Köln 😀"),
        ("One} two", "One two"),
        (r"{\upr{?}{\*\ud{\u937?}}}", "Ω"),
    ],
)
def test_fonts_changes_and_notes(texts, body, text):
    assert texts("a.rtf", rf"{{\rtf1\ansi\deff1{{\fonttbl{FONTS}}}{body}}}") == [text]


def test_an_embedded_document_is_reported(texts):
    with pytest.warns(ConceptnerWarning, match="a.rtf: an embedded or linked document"):
        assert texts("a.rtf", r"{\rtf1 A{\object\objemb{\*\objdata 01}}}") == ["A"]
