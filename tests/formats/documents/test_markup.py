"""HTML, XML and Markdown."""

import pytest

from spacy_conceptner import ConceptnerError

PAGE = """<!-- saved --><!DOCTYPE html><html><head><title>Home | The Tribune</title>
<style>h1 { font-family: Gill Sans }</style><script>say("</div> Main Menu")</script></head>
<body style="display:none"><nav><a href="/">Home</a><a href="/w">World</a></nav>
<embed src="a.mid" hidden="true"><h1>Ida <b>M</b>arsh
  in K&ouml;ln</h1><!-- Old Copy --><noscript>Enable JavaScript</noscript>
<p hidden>Gone<p>One<br>two <st1:City>Tartu</st1:City><svg><title>Icon</title></svg>.
<div style="DISPLAY: none"><p>Sign In</p></div><table><tr><td>Oslo<td>Bergen</table>
<pre>a\n b</pre></body></html><p>Late"""
SHOWN = "Home World\n\nIda Marsh in Köln\n\nOne\ntwo Tartu.\n\nOslo\n\nBergen\n\na\nb\n\nLate"
ARTICLES = """<?xml version="1.0"?>
<set>
  <article id="1"><title>Storms</title><meta><body>Weather</body></meta>
    <text><body>Rain in <i>Tartu</i>.</body></text></article>
  <article id="2"><title>Ships</title><text><body>None came.</body></text></article>
</set>"""


@pytest.mark.parametrize("name", ["a.html", "index.php", "a.txt"])
def test_a_page_gives_its_visible_text_also_without_its_extension(texts, name):
    assert texts(name, PAGE, text_field="body" if name == "a.txt" else None) == [SHOWN]


def test_a_document_can_be_split(texts):
    assert texts("a.htm", "<p>One<br>two<p>Three", split="paragraph") == ["One\ntwo", "Three"]


@pytest.mark.parametrize(
    ("declared", "saved"),
    [("koi8-r", "koi8-r"), ("windows-1251", "cp1251"), ("koi8-r", "utf-8"), ("utf-8", "utf-16")],
)
def test_the_declared_encoding_holds_unless_the_file_is_unicode(texts, declared, saved):
    page = f'<meta http-equiv="Content-Type" content="text/html; charset={declared}"><p>Омск'
    xml = f'<?xml version="1.0" encoding="{declared}"?><a>Омск</a>'
    assert texts("a.html", page.encode(saved)) == texts("a.xml", xml.encode(saved)) == ["Омск"]


def test_text_with_a_tag_in_it_stays_as_it_is(texts):
    text = "<b>Note</b>: write <html> first.\n"
    assert texts("a.txt", text) == [text]


@pytest.mark.parametrize(
    ("xml", "text"),
    [
        ("<a><b>One</b><c>Two</c></a>", "One\n\nTwo"),
        (
            "<p>Then <name><first>Ida</first><last>Marsh</last></name>'s\n turn</p>",
            "Then Ida Marsh's turn",
        ),
        ("<t><p><hi>Ida</hi> <hi>Marsh</hi></p>Loose<lb/>line</t>", "Ida Marsh\n\nLoose\nline"),
        ("<doc id='1'>One\n\nTwo</doc>\n<doc id='2'>Three</doc>", "One\n\nTwo\n\nThree"),
        ("<a><![CDATA[<p>In <a href='/x'>Tartu</a></p>]]></a>", "In Tartu"),
        ('<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY co "Acme">]><a>&co; K&ouml;ln</a>', "Acme Köln"),
        ("<svg><style>a { b: C }</style><text>Map</text></svg>", "Map"),
    ],
)
def test_xml_by_paragraph(texts, xml, text):
    assert texts("a.xml", xml) == [text]


def test_xml_by_record(texts):
    assert texts("a.xml", ARTICLES, text_field="text.body") == ["Rain in Tartu.", "None came."]
    assert texts("a.xml", ARTICLES, text_field="Title,text") == [
        "Storms\n\nRain in Tartu.",
        "Ships\n\nNone came.",
    ]
    assert texts("a.xml", '<a><row Body="&lt;p>Hi&lt;/p>"/></a>', text_field="body") == ["Hi"]
    with pytest.raises(ConceptnerError, match="a.xml: no element is 'x'; .* 'set', 'article'"):
        texts("a.xml", ARTICLES, text_field="x")


def test_a_feed_gives_its_entries(texts):
    item = "<item><title>{}</title><link>/Home</link><description>{}</description></item>"
    items = item.format("Storms", "&lt;p&gt;Rain&lt;/p&gt;") + item.format("Ships", "None")
    feed = f'<?xml version="1.0"?><rss><channel>{items}</channel></rss>'
    assert texts("feed", feed) == ["Storms\n\nRain", "Ships\n\nNone"]


def test_sgml(texts):
    assert texts("ap88", "<DOC>\n<HEAD2>AT&T</HEAD2><TEXT>It rose.</TEXT></DOC>") == [
        "AT&T\n\nIt rose."
    ]


def test_a_long_document_of_a_wikipedia_dump(texts):
    text = "Tartu\n" + "It is a town.\n" * 400
    assert texts("wiki_00", f'<doc id="1" title="Tartu">\n{text}</doc>') == [text.strip()]


def test_nothing_outside_the_file_is_opened(texts, tmp_path):
    (tmp_path / "other.txt").write_text("Outside")
    (tmp_path / "other.dtd").write_text('<!ENTITY b "Outside">')
    entity = f'<!ENTITY a SYSTEM "{(tmp_path / "other.txt").as_uri()}">'
    doctype = f'<!DOCTYPE p SYSTEM "{(tmp_path / "other.dtd").as_uri()}" [{entity}]>'
    assert texts("a.xml", f"{doctype}<p>Inside &a;&b;</p>") == ["Inside"]
    assert "Outside" not in texts("a.html", f"{doctype}<p>Inside &a;&b;</p>")[0]


def test_markdown(texts):
    source = (
        "---\ntitle: Draft\nlayout: Post\n---\n# In *Tartu*\n\n[Ida Marsh][i] ran `make`.\n"
        "![Logo](a.png)\n\n```js\nnew Date()\n```\n\n- Oslo\n- Bergen\n\n|A|B|\n|-|-|\n|C|D|\n\n"
        "[i]: /People/Ida\n"
    )
    shown = ["In Tartu", "Ida Marsh ran make.", "Oslo", "Bergen", *"ABCD"]
    assert texts("a.md", source.replace("\n", "\r\n")) == ["\n\n".join(shown)]
    assert texts("a.md", "---\nNo settings.\n\n---\nEnd") == ["No settings.\n\nEnd"]


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.xml", "<a>\n<b>Cut", "not well-formed XML .*line 2"),
        ("a.xml", '<a b="c"/>', "it shows no text"),
        ("a.html", "<script>draw()</script>", "it shows no text"),
        ("a.md", ">" * 200 + " Deep", "it is nested over 100 deep"),
    ],
)
def test_faults(texts, name, data, message):
    with pytest.raises(ConceptnerError, match=f"{name}: {message}"):
        texts(name, data)


@pytest.mark.parametrize(
    ("page", "text"),
    [
        ("Marsh<sup>1</sup>, Li<sup><a>2</a>, <a>b</a></sup> and", "Marsh, Li and"),
        ("Marsh<sup>[note 3]</sup>left Acme<sup>TM</sup>", "Marsh left Acme"),
        ("<sup>1</sup>Tartu University", "Tartu University"),
        (
            "9 m<sup>2</sup>, Ca<sup>2+</sup>, <sup>14</sup>C, 2<sup>nd</sup>",
            "9 m2, Ca2+, 14C, 2nd",
        ),
        (
            "Olav IV<sup>2</sup>, Holm's<sup>3</sup>, Marsh¹ ran km²",
            "Olav IV, Holm's, Marsh ran km²",
        ),
        ("M<sup>c</sup>Adam has 10<sup>6</sup>", "McAdam has 10 6"),
        ("<style>.a{vertical-align:super}</style>Marsh<b class='x a'>4</b>", "Marsh"),
        ("<style>b.a{display:block}</style><b class=a>Ida</b><i class=a>Riga</i>", "Ida\n\nRiga"),
        (
            "<style>.a{display:none}</style>New <b class=a>Old </b>York<p class=a>Tab",
            "New York\n\nTab",
        ),
        ("<style>.a{display:none}p:hover .a{display:inline}</style><b class=a>Tip</b>", "Tip"),
        ("<style>@media print{.a{display:none}}</style><b class=a>Menu</b>", "Menu"),
        ("<p style='display:flex'><b>Ida</b><b>Riga</b>", "Ida\n\nRiga"),
        ("<span>Marsh</span><span class=city>Riga</span>", "Marsh Riga"),
        ("<span>Mc</span><span class=a>Adam</span><span class=b>s</span>", "McAdams"),
        ("To <del>Oslo</del><ins>Riga</ins>, <s>Bonn</s>Tartu", "To Riga, Bonn Tartu"),
        (
            "<b style='float:left;display:block'>I</b>da<b style='display:inline-block'>PER",
            "Ida PER",
        ),
        ("TNF-<font face=Symbol>a</font>", "TNF-α"),
    ],
)
def test_what_a_page_shows_apart_is_not_fused(texts, page, text):
    assert texts("a.html", page) == [text]


def test_a_late_declaration_holds_but_not_one_in_a_comment_or_script(texts):
    script = f"<script>{'go();' * 100_000} write('<meta charset=big5>')</script>"
    page = f"<!-- <meta charset=cp437> -->{script}<meta charset=x-mac-cyrillic><p>Омск"
    assert texts("a.html", page.encode("mac_cyrillic")) == ["Омск"]
    assert texts("a.html", "<meta charset=iso-2022-jp>東京".encode("iso2022_jp")) == ["東京"]


@pytest.mark.parametrize(
    ("inside", "text"),
    [
        ('Trond-\n  <pb break="no"/><lb break="no"/>\n heim', "Trondheim"),
        ("Ida<note>Of <i>Riga</i></note> Marsh", "Ida Marsh\n\nOf Riga"),
        ('Marsh<xref ref-type="fn">1</xref>, Holm<hi rend="sup">2</hi>', "Marsh, Holm"),
        ("To <del>Oslo</del><add>Riga</add>", "To Riga"),
        ("To <choice><sic>Rgia</sic><corr>Riga</corr></choice>.", "To Riga."),
    ],
)
def test_xml_of_editions_and_journals(texts, inside, text):
    assert texts("a.xml", f"<a><p>{inside}</p><p>End</p></a>") == [f"{text}\n\nEnd"]


@pytest.mark.parametrize(
    ("source", "text"),
    [
        ("A <style> tag.\n\nB\n\nThen </style>.", "A <style> tag.\n\nB\n\nThen ."),
        ("<textarea> is *big*.\n\nB", "<textarea> is big.\n\nB"),
        ("- <!-- opens\n\nB", "<!-- opens\n\nB"),
        ("<div>A <script> tag</div>\n\nB", "A <script> tag\n\nB"),
        ("A List<Ship> of <b>two</b>", "A List<Ship> of two"),
        ("<script>\n\ngo()\n</script>\n\nA `<script>`", "A <script>"),
        ("A\n\n```\nB\n\nC", "A\n\nB\n\nC"),
        ("A\n\n```\n```\n\n~~~\n\n~~~", "A"),
        ("---\nIda: Hello.\nPer: Bye.\n\n---\nEnd", "Ida: Hello. Per: Bye.\n\nEnd"),
        ("---\nnote: one\n\nProse.\n\n---\nEnd", "note: one\n\nProse.\n\nEnd"),
        ("---\nTitle: A\ntags:\n- b\n\n---\nEnd", "End"),
        ("Marsh[^a] `[^b-z]`\n\n[^a]: Riga\n[^c]: Oslo", "Marsh [^b-z]\n\nRiga\n\nOslo"),
    ],
)
def test_markdown_loses_no_prose(texts, source, text):
    assert texts("a.md", source) == [text]
