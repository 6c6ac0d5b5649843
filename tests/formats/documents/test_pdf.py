import pytest
from helpers.documents import PICTURE, lines, pdf, placed

from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.documents.hyphens import BREAK, mended
from spacy_conceptner.formats.texts import read_corpus

TEXT = "Ida Marsh left Köln."
PROSE = ["We sailed with the Baltic", "Line to Tartu and then to New", "York in May."]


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
    with pytest.warns(ConceptnerWarning, match="small.pdf: 1 of 2 pages are pictures"):
        texts("small.pdf", pdf(PICTURE.replace(b"792", b"200"), lines(TEXT)))
    (tmp_path / "scan.pdf").write_bytes(pdf(PICTURE))
    with pytest.raises(
        ConceptnerError, match="No document could be read .*\n.*scan.pdf: it has no"
    ):
        list(read_corpus([tmp_path]))
    (tmp_path / "typed.pdf").write_bytes(pdf(lines(TEXT)))
    with pytest.warns(ConceptnerWarning, match="scan.pdf: it has no text layer"):
        assert list(read_corpus([tmp_path])) == [("typed.pdf:1", TEXT)]


@pytest.mark.parametrize(
    ("broken", "whole"),
    [
        ("Spring|field", "Springfield"),
        ("Tartu|based", "Tartu-based"),
        ("Soviet|era", "Soviet-era"),
        ("EU|wide", "EU-wide"),
        ("Mc|Adam", "McAdam"),
        ("al|Farabi", "al-Farabi"),
        ("well|known", "well-known"),
        ("there|fore", "therefore"),
        ("GOVERN|MENT", "GOVERNMENT"),
        ("F|16", "F-16"),
        ("short| and", "short- and"),
        ("pre|and post-war", "pre- and post-war"),
        ("Min-jun met Min|jun", "Min-jun met Min-jun"),
        ("PowerGen met Power|Gen", "PowerGen met PowerGen"),
    ],
)
def test_a_hyphen_at_the_end_of_a_line(broken, whole):
    assert mended(broken.replace("|", BREAK)) == whole


@pytest.mark.parametrize(
    ("end", "start", "whole"),
    [
        ("Trond-", "heim", "Trondheim"),
        ("New", "York", "New\nYork"),
        ("Anne-", "Marie", "Anne-Marie"),
    ],
)
def test_a_sentence_runs_on_past_headers_notes_and_numbers(texts, end, start, whole):
    header = (72, 714, "Harbour Journal")  # right above the second page's text
    note = (72, 70, "A note.", 8)
    first = placed(header, (72, 100, f"The ship then went on to {end}"), note, (300, 40, "1"))
    second = placed(header, (72, 700, f"{start} in the spring of that year."), (300, 40, "2"))
    assert texts("a.pdf", pdf(first, second))[0].split("\n\n") == [
        "Harbour Journal",
        f"The ship then went on to {whole} in the spring of that year.",
        *["A note.", "1", "Harbour Journal", "2"],
    ]


def test_a_word_runs_on_past_a_footer_and_a_header_that_stand_once(texts):
    first = placed((72, 100, "It went to Trond-"), (72, 40, "Printed in Riga"))
    second = placed((72, 760, "Per Holm"), (72, 700, "heim."))
    assert texts("a.pdf", pdf(first, second)) == [
        "It went to Trondheim.\n\nPrinted in Riga\n\nPer Holm"
    ]


def test_a_sentence_runs_on_in_the_next_column(texts):
    page = placed((72, 100, PROSE[0]), (320, 700, PROSE[1]), (320, 686, PROSE[2]))
    assert texts("a.pdf", pdf(page)) == ["\n".join(PROSE)]


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
@pytest.mark.parametrize(
    "turn", [b"1 0 0 1 0 -300", b"0 1 -1 0 792 0", b"-1 0 0 -1 612 1000", b"0 -1 1 0 -400 700"]
)
def test_turned_pages_and_turned_text(texts, rotation, turn):
    data = pdf(turn + b" cm " + lines(*PROSE), entries=b"/Rotate %d" % rotation)
    assert texts("a.pdf", data) == ["\n".join(PROSE)]


def test_cells_are_paragraphs_and_keep_their_wrapped_lines(texts):
    page = placed(
        (72, 714, "These are the guests of the Baltic Line"),
        *[(72, 700, "Ida Marsh"), (140, 700, "Nordic"), (140, 686, "Bank"), (200, 700, "Tartu")],
        *[(72, 668, "Per Holm"), (140, 668, "Acme"), (200, 668, "Riga")],
    )
    assert texts("a.pdf", pdf(page))[0].split("\n\n")[1:] == [
        *["Ida Marsh", "Nordic\nBank", "Tartu"],
        *["Per Holm", "Acme", "Riga"],
    ]


@pytest.mark.parametrize("spacing", [b"18 Tw", b"28 TL"])
def test_justified_or_double_spaced_prose_stays_one_paragraph(texts, spacing):
    page = lines(*PROSE).replace(b" Td ", b" Td %b " % spacing)
    assert texts("a.pdf", pdf(page)) == ["\n".join(PROSE)]


def test_marks_of_footnotes_are_left_out(texts):
    def raised(text):
        return b"/F 7 Tf 5 Ts (%b) Tj /F 12 Tf 0 Ts " % text

    page = b"BT /F 12 Tf 72 700 Td (Ida Marsh) Tj %b(, Wei Li) Tj %b( and 9 km) Tj %bET"
    page %= raised(b"12"), raised(b"a, b"), raised(b"2")
    assert texts("a.pdf", pdf(page)) == ["Ida Marsh, Wei Li and 9 km2"]


@pytest.mark.parametrize(
    "shown",
    [rb"[(to K) -110 (\250) 443 (oln now)]", rb"[(to Ko) 443 (\250) -110 (ln now)]"],
)
def test_an_accent_that_is_drawn_by_itself(texts, shown):
    assert texts("a.pdf", pdf(b"BT /F 12 Tf 72 700 Td %b TJ ET" % shown)) == ["to Köln now"]
    assert texts("a.pdf", pdf(lines("Run `make` now"))) == ["Run `make` now"]


def test_text_outside_the_page_is_left_out(texts):
    assert texts("a.pdf", pdf(placed((72, 700, TEXT), (72, -50, "Proof")))) == [TEXT]


@pytest.mark.parametrize("catalog", [b"", b"/AcroForm<</Fields[]>>"])
def test_a_filled_form(texts, catalog):
    notes = [
        b"/Widget/FT/Tx/T(a)/V(Ida Marsh)",
        b"/Widget/FT/Btn/T(b)/V/Yes",
        b"/Widget/FT/Tx/T(c)/F 2/V(Hidden)",
        b"/FreeText/Contents(Tartu)",
    ]
    entries = b"/Annots[%b]" % b"".join(b"<</Subtype%b/Rect[9 9 99 29]>>" % n for n in notes)
    data = pdf(lines("Name:"), entries=entries, catalog=catalog)
    assert texts("a.pdf", data) == ["Name:\n\nIda Marsh\n\nTartu"]


def test_a_scan_with_a_stamp_is_reported_but_not_one_with_a_text_layer(texts):
    stamp = "Received by the clerk of the harbour court on 3 May, as item 12 of 40"
    with pytest.warns(ConceptnerWarning, match="a.pdf: 1 of 1 pages are pictures.*OCR"):
        assert texts("a.pdf", pdf(PICTURE + b" " + lines(stamp))) == [stamp]
    assert texts("a.pdf", pdf(PICTURE + b" 3 Tr " + lines(TEXT))) == [TEXT]


def test_the_sloping_lines_of_a_scan_keep_their_numbers(texts):
    page = b"BT /F 12 Tf 1 .03 -.03 1 72 700 Tm (%b) Tj 1 .01 -.01 1 72 686 Tm (%b) Tj ET"
    first = "We sailed with the Baltic Line to Tartu on 12 May and then on 3 June to New"
    assert texts("a.pdf", pdf(page % (first.encode(), b"York."))) == [f"{first}\nYork."]


def test_wide_gaps_part_single_words_only_if_they_stand_in_columns(texts):
    row = [(72, 700, "Riga"), (112, 700, "Oslo"), (156, 700, "Bonn")]
    aligned = [(x, 686, word) for x, _, word in row]
    assert texts("a.pdf", pdf(placed(*row, *aligned)))[0].split("\n\n") == 2 * [w for *_, w in row]
    assert texts("a.pdf", pdf(placed(*row, (72, 686, "and so on")))) == [
        "Riga Oslo Bonn\nand so on"
    ]
