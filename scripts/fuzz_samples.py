"""Small valid files, from which `fuzz.py` starts."""

import bz2
import gzip
import io
import lzma
import sys
import zipfile
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "tests"))
from helpers import documents  # noqa: E402

PROSE = "Zoë left São Paulo.\r\n\r\nThe mayor’s café — shut.\nIt is 5 o'clock.\n"
LINES = '{"id": 1, "text": "Ann left Rome."}\n{"Text": "Zo\\u00eb", "id": 2.0}\n'
ARRAY = '[\n {"text": "One"},\n "Two", null\n]'
WRAPPED = '{"data": [{"id": 1, "text": "One"}]}', '{"id": {"0": 1}, "text": {"0": "One"}}'
TABLE = 'Title\n\nid;text\r\n1;"Ann ""A""\nleft"\r\n2;Zoë\r\n'
TABS = 'id\ttext\n1\t"Ann left\n2\tshe said"\n'
GOLD = '{"text": "Ann left", "spans": [{"start": 0, "end": 3, "label": "PER", "text": "Ann"}]}\n'
TRIPLES = '[{"text": "Ann left", "entities": [[0, "3", "PER"]]}]'
CONLL = "-DOCSTART- -X- O\n\n# a\nAnn NNP B-PER\nLee NNP L-PER\n\nRome NNP I-LOC\n. . O\n"
NUMBERED = "1\tNew York\tU-LOC\n2\tis\tO\n"
SEEDS = """LOC: &a [Cities, "no"]
PER:
  concepts: [he]
  names: [Ann Lee]
  contains: [Mr.]
  lowercase: true
BANNED: [Head(bank) & IsA(x) -> ORG]
"""
NESTED = '{"data": {"text": "One", "id": [{"a": "Two"}]}, "title": "T"}\n'
PAGE = """<!DOCTYPE html><meta charset="cp1252"><title>T</title>
<style>/* a */ .a, b#c {display:block} @media print {.a b {display:none}}</style>
<span class=a>Ann</span><span class=b style="font-family:Symbol">Lee</span><sup>1, a</sup>
<p hidden>A<p style="display:none"><a>B</a><a>Zoë</a><br>&ouml;<pre>a\nb</pre><td><o:p>C"""
XML = """<?xml version="1.0" encoding="utf-8"?><!DOCTYPE a [<!ENTITY e "E">]>
<a id="1"><data><text>A <i>&e;</i><lb/>&ouml;</text></data>
<p>A-<lb break="no"/>b<note>C<sup>1</sup></note><choice><sic>D</sic></choice></p>
<p><![CDATA[<p>Zoë</p>]]></p></a>"""
FEED = "<rss><item><title>A</title><description>&lt;br&gt;B</description></item></rss>"
MARKDOWN = "---\na: b\n---\n# A\n\n> - *Zoë* [b](c) <b>d</b>\n\n```\ne\n```\n|f|\n|-|\n|g|\n"
MARKDOWN += "\nA[^1] <script> b^[c d]\n\n[^1]: E\n<!-- f"
RTF = r"{\rtf1\ansicpg1252{\fonttbl{\f0\fcharset0 A;}}\f0 \'eb\u-10179?{\*\fldinst B}\cell\par}"
RTF = RTF[:-1] + r"{\fonttbl{\f1\cpg932 Symbol;}}\f1\uc2{\deleted\v a}{\super 1\footnote b}\bin1 x"
RTF += r'{\*\fldinst SYMBOL 97 \\f "Symbol"}{\upr a{\*\ud b}}\plain{\object\objemb}}'
MAIL = """From a Mon Jan  1 00:00:00 2001
Subject: =?utf-8?q?Zo=C3=AB?= =?cp1252?b?QQ==?= é
Content-Type: multipart/alternative; boundary=b

--b
Content-Type: text/plain; charset=latin-1; format=flowed; delsp=yes
Content-Transfer-Encoding: quoted-printable

Zo=EB=20
>From x
> > a\x20
>> b
-----BEGIN PGP MESSAGE-----
--b
Content-Type: text/rtf

{\\rtf1 A}
--b
Content-Type: message/rfc822

Content-Type: text/html

<p>A
--b--

From b Mon Jan  1 00:00:00 2001
Subject: B
"""
APPLE_MAIL = '14\nSubject: A\n\nB\n<?xml version="1.0"?><plist/>'
SUBTITLES = (
    "1\n00:00:01,000 --> 00:00:02,000\n{\\an8}- <i>Zoë</i>...\n\n2\n0:02.0 --> 0:03.0\n...[A]\n",
    "WEBVTT\n\nNOTE a\n\nb\n00:01.000 --> 00:02.000\n<v.a Ann>A: &amp;<00:01.5><rt>c</rt>\n",
    "[Script Info]\nDialogue: 0,0,0,a,,0,0,0,,A\\NB",
)
WORD = documents.word_xml(
    "<w:p><w:r><w:rPr><w:vanish w:val='0'/></w:rPr><w:t>A</w:t><w:br/></w:r><w:del/></w:p>"
    "<p><pPr><rPr><del/></rPr></pPr><r><rPr><rStyle val='a'/><vertAlign val='superscript'/></rPr>"
    "<fldChar fldCharType='begin'/><fldChar fldCharType='separate'/><sym font='Symbol' char='61'/>"
    "<drawing><p/><chart id='chart'/></drawing></r></p><altChunk id='chunk'/>"
)
TASKS = (
    '[{"data": {"text": "Ann"}, "annotations": [{"was_cancelled": false, "result": [{"type": '
    '"labels", "value": {"start": 0, "end": 3, "text": "Ann", "labels": ["PER"]}}]}]}]',
    '{"text": "A", "answer": "accept", "meta": {"id": 1}, "annotation_id": 1, "label": "[]"}',
    '{"tokens": ["Ann", "left"], "ner_tags": ["B-PER", 0]}',
    '["Ann", {"entities": [[0, 3, "PER"]]}]',
)
OTHER_TOOLS = (
    '[{"tokenized_text": ["Ann", "Lee", "left"], "ner": [[0, 1, "PER"]]}]',
    '{"full_text": "Zoë\\r\\nLee", "spans": [{"entity_type": "PER", "entity_value": "Lee", '
    '"start_position": 4, "end_position": 7}]}',
    '{"text": "Ann", "entities": [{"span": [0, 3], "type": "PER"}]}',
    '[{"text": "Ann", "id": 1, "annotator": 1, "annotation_id": 1, "a": [{"start": 0, "end": 3, '
    '"taxonomy": [["PER", "B"]]}]}, {"text": "Ann", "id": 1, "annotator": 2, "annotation_id": 2}]',
)
WEBANNO = """#FORMAT=WebAnno TSV 3.3
#T_SP=a.NamedEntity|identifier|value
#T_SP=b.Name|ROLE_b.Name:of_Link|c|sort
#T_RL=d|e|BT_b.Name

#Text=Zoë Lee\\_
1-1\t0-3\tZoë\t*[1]\tPER[1]|LOC[2]\t_\t_\t_\t_\t_
1-1.1\t0-2\tZo\t*\tA\t_\t_\tB\t_\t_
1-2\t4-8\tLee\\_\t*[1]\tPER[1]\t_\t_\t_\tx\t1-1
"""
CONLLU = (
    "1-2\tAs"
    + "\t_" * 8
    + "".join(
        f"\n{n}\t{word}" + "\t_" * 7 + "\tname=B-PER|SpaceAfter=No"
        for n, word in ((1, "A"), (2, "s"))
    )
)
COLUMNS = "#\ta\n1\t0\tAnn\tB-PER\tO\n1\t1\t \tO\tO\n", "PER Ann\nO left\n", "Ann 1\nleft 0\n"
TOKEN_ROWS = 'Sentence #,Word,Tag\n1,Ann,B-PER\n,",",O\n', 'text,label\nAnn,"[[0, 3, ""PER""]]"\n'
BRAT = "T1\tPER 0 3\tZoë\nT2\tLOC 9 12;13 18\tSão Paulo\nR1\tIn Arg1:T1 Arg2:T2\n"
SHEETS = "T\nlabel,noun,name,lowercase\nA,a,B,true\n,c\n", "A;B\na;b\n", "A,a,b\nB,c\n"
PATTERNS = (
    '{"label": "A", "pattern": "B"}\n{"label": "A", "pattern": [{"LOWER": "c"}, {"OP": "?"}]}'
)


def encoded(*texts: str) -> list[bytes]:
    return [text.encode(code) for text in texts for code in ("utf-8", "utf-16", "cp1252")]


def archives() -> list[bytes]:
    found = [gzip.compress(LINES.encode())]
    for method in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA):
        with zipfile.ZipFile(data := io.BytesIO(), "w", method) as archive:
            archive.writestr("é/a.txt", PROSE)
            archive.writestr("b.jsonl.gz", found[0])
        found.append(data.getvalue())
    tar = documents.tar({"é/a.txt": PROSE.encode(), "b.jsonl.gz": found[0]})[:4096]
    packed = [
        pack(data)
        for pack in (bz2.compress, lzma.compress, documents.zstd.compress)
        for data in (tar, LINES.encode())
    ]
    return [*found, tar, *packed, DOCX, WORKBOOK]


def binaries() -> list[bytes]:
    import pyarrow.parquet
    import spacy
    from spacy.tokens import DocBin

    table = pyarrow.table({"id": [1, 2], "text": [PROSE, None]})
    pyarrow.parquet.write_table(table, data := io.BytesIO(), compression="none")
    return [data.getvalue(), DocBin(docs=[spacy.blank("en")(PROSE)]).to_bytes()]


def datasets() -> list[bytes]:
    import pyarrow.parquet

    features = '{"info": {"features": {"tags": {"feature": {"names": ["O", "B-X"]}}}}}'
    table = pyarrow.table(
        {"tokens": [["A", "b"]], "tags": [[1, 0]]}, metadata={"huggingface": features}
    )
    pyarrow.parquet.write_table(table, data := io.BytesIO(), compression="none")
    return [data.getvalue()]


DOCX = documents.archive(
    {
        "[Content_Types].xml": "<Types/>",
        "word/document.xml": WORD,
        "word/styles.xml": '<s><style styleId="a"><basedOn val="a"/><vanish/></style></s>',
        "word/_rels/document.xml.rels": documents.relations(chunk="a.dat", chart="/b.xml"),
        "word/a.dat": "<html><p>A",
        "b.xml": "<c><pt><v>A</v></pt></c>",
    }
)
SLIDE = documents.slide(
    '<n><p><ph type="dt"/></p></n><chart id="a"/>',
    '<p><r><rPr baseline="3"><sym typeface="Symbol"/></rPr><t>A</t></r><br/></p><oleObj/>',
    attributes='show="1"',
)
NOTES = {"ppt/slides/_rels/1.xml.rels": documents.relations(notesSlide="../n"), "ppt/n": SLIDE}
PPTX = documents.pptx(SLIDE, parts=NOTES)
ODT = documents.odt(
    documents.odt_xml(
        '<page><p style-name="a">A<s/><span style-name="a">1</span><note-body><p>B</p></note-body>'
        '<hidden-paragraph is-hidden="true"/><object anchor-type="a"/></p></page>',
        '<style name="a" family="text" parent-style-name="a"><text-properties display="true" '
        'text-position="super" font-name="Symbol"/></style>',
    )
)
EPUB = documents.epub(
    PAGE,
    parts={
        "book/s.css": ".a {vertical-align: super}",
        "META-INF/encryption.xml": '<e><CipherReference URI="a"/></e>',
    },
)
WORKBOOK = documents.workbook(One=[["Title"], ["id", "text"], [1.0, "Zoë_x000D_"], [2, True]])
SHEET = "xl/worksheets/sheet1.xml"
PDF = documents.pdf(documents.lines("Zoë le-", "ft."), documents.PICTURE, pack=None)
PDF_PAGES = b"\f".join(
    [
        documents.placed((72, 90, "Zoë and two more le-"), (300, 90, "A"), (305, 95, "1", 7)),
        documents.lines("ft the Mc-", "Adam") + rb" BT /F 9 Tf [(K\250) 443 (o)] TJ ET",
        b"0 1 -1 0 792 0 cm " + documents.lines("A", "b") + b" " + documents.PICTURE,
    ]
)
