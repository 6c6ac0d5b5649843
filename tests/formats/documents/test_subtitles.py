import pytest

SRT = """1
00:00:01,000 --> 00:00:02,000 X1:10
{\\an8}We met <font color="red">Mr.</font>

2
00:00:02,000 --> 00:00:03,000
Holm in New...
3
00:00:03.000 --> 00:00:04.000
...York in
1984

4
00:00:05,000 --> 00:00:06,000
- Ida
- Per
[Doors close]
"""
VTT = """WEBVTT - Harbour
Kind: captions

STYLE
::cue { font-family: Gill Sans }

NOTE Checked by
Rosa Diaz

opening
00:01.000 --> 00:02.000 align:start
<v.loud Ida Marsh>We sail with<00:01.500><c> Holm</c> &amp;</v>

00:02.000 --> 00:03.000
<v Ida Marsh>We sail with Holm &amp;
Sons

00:03.000 --> 00:04.000
<v Per>Tartu
"""


@pytest.mark.parametrize("name", ["a.srt", "a.txt"])
@pytest.mark.parametrize(("line_end", "encoding"), [("\n", "utf-8"), ("\r\n", "utf-16")])
def test_srt(texts, name, line_end, encoding):
    assert texts(name, SRT.replace("\n", line_end).encode(encoding)) == [
        "We met Mr.\nHolm in New\nYork in\n1984\n\nIda\n\nPer\n\n[Doors close]"
    ]


@pytest.mark.parametrize("name", ["a.vtt", "captions"])
def test_vtt(texts, name):
    assert texts(name, VTT) == ["Ida Marsh\n\nWe sail with Holm &\nSons\n\nPer\n\nTartu"]


def test_sbv_and_substation(texts):
    sbv = "0:00:01.000,0:00:02.000\nTo New\n\n0:00:02.000,0:00:03.000\nYork, now\n"
    ssa = "[Script Info]\nTitle: A\nDialogue: 0,0:00:01.00,0:00:02.00,Main,,0,0,0,,"
    ssa += "{\\i1}To New\\NYork, now"
    assert texts("a.sbv", sbv) == texts("a.ass", ssa) == ["To New\nYork, now"]


def test_a_long_pause_ends_a_paragraph(texts):
    srt = "1\n0:00:58,0 --> 0:00:59,0\nIda\n\n2\n0:01:00,0 --> 0:01:01,0\nMarsh\n\n"
    assert texts("a.srt", srt + "3\n0:02:00,0 --> 0:02:01,0\nRiga") == ["Ida\nMarsh\n\nRiga"]


def test_a_timetable_is_plain_text(texts):
    table = "9:00 -> 9:30 Ida Marsh\n9:30 -> 10:00 Per Holm\n"
    assert texts("a.txt", table) == [table]


def test_drawings_and_ruby_are_left_out_but_no_words(texts):
    ssa = "[Script Info]\nDialogue: 0,0:00:01.00,0:00:02.00,A,,0,0,0,,{\\p1}m 0 0 l 9 9{\\p0}Ida"
    vtt = "WEBVTT\n\n00:01.000\t-->\t00:02.000 To\n<ruby>京都<rt>きょうと</ruby>\nBaden\nBaden"
    assert texts("a.ass", ssa) == ["Ida"]
    assert texts("a.vtt", vtt) == ["To\n京都\nBaden\nBaden"]
