"""Files past the real limits are refused by a process that has little memory and time."""

import bz2
import gzip
import io
import json
import lzma
import sys
import tarfile
import zipfile
import zlib

import pyarrow
import pyarrow.parquet
import pytest
from helpers.commands import python
from helpers.documents import archive, docx, epub, odt, pdf, pptx, tar, workbook, zstd
from openpyxl.xml.constants import SHARED_STRINGS
from openpyxl.xml.constants import SHEET_MAIN_NS as SHEET

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")

READ = """
import json, resource, sys
from pathlib import Path
import psutil, pyarrow.parquet, spacy  # before the cap: a CUDA build of PyTorch takes most of it
from spacy_conceptner import ConceptnerError
from spacy_conceptner.formats import limits
from spacy_conceptner.formats.texts import read_texts
from spacy_conceptner.formats.seeds.reading import read_seeds

limits.CONVERTER_SECONDS, limits.SECONDS_PER_MB = 3, 0  # so that the test need not wait as long
memory = psutil.Process().memory_info().data + 1_000_000_000
resource.setrlimit(resource.RLIMIT_DATA, (memory, memory))
resource.setrlimit(resource.RLIMIT_CPU, (120, 120))
messages = {}
for path in Path(sys.argv[1]).iterdir():
    try:
        read_seeds(path) if path.suffix == ".yml" else sum(1 for _ in read_texts(path))
    except ConceptnerError as error:
        messages[path.name] = str(error)
print(json.dumps(messages))
"""
WORDS = b"word " * 2_000_000
LINES = (b'{"text": "' + b"word " * 20_000 + b'"}\n') * 100
REFUSALS = {
    "record.txt": "over 50,000,000 characters",
    "record.json": "over 50,000,000 characters",
    "record.csv": "over 50,000,000 characters",
    "token.txt": "over 5,000 characters with no space",
    "stops.txt": "over 5,000 characters with no space",
    "nested.json": "nested too deeply",
    "bomb.jsonl.gz": "unpacks to over 200 times",
    "bomb.zip": "unpacks to over 200 times",
    "bomb.spacy": "unpacks to over 200 times",
    "repeats.parquet": "unpacks to over 200 times",
    "bomb.jsonl.bz2": "unpacks to over 200 times",
    "bomb.jsonl.xz": "unpacks to over 200 times",
    "bomb.jsonl.zst": "unpacks to over 200 times",
    "bomb.tar.zst": "unpacks to over 200 times",
    "sparse.tar": "unpacks to over 200 times",
    "header.tar": "a header that claims",
    "bomb.docx": "unpacks to over 200 times",
    "bomb.xlsx": "unpacks to over 200 times",
    "repeats.xlsx": "crashed, or took over",
    "rows.xlsx": "is damaged",
    "laughs.xlsx": "has no filled cell",
    "bomb.pdf": "crashed, or took over",
    "words.rtf": "crashed, or took over",
    "nested.rtf": "nested over 1,000 deep",
    "record.srt": "over 50,000,000 characters",
    **dict.fromkeys(["bomb.odt", "bomb.pptx", "bomb.epub"], "unpacks to over 200 times"),
    **dict.fromkeys(["nested.odt", "nested.pptx", "nested.docx"], "nested too deeply"),
    **dict.fromkeys(["laughs.odt", "laughs.pptx", "laughs.epub"], "holds markup, another entity"),
    "stars.md": "crashed, or took over",
    "record.html": "over 50,000,000 characters",
    "record.xml": "over 50,000,000 characters",
    "tag.xml": "over 10,000,000 characters",
    "nested.html": "nested over 1,000 deep",
    "nested.xml": "nested over 1,000 deep",
    "nested.epub": "nested over 1,000 deep",
    "nested.eml": "nested too deeply",
    "laughs.xml": "holds markup, another entity",
    "laughs.docx": "holds markup, another entity",
    "nested.yml": "nested over 10 deep",
    "laughs.yml": "more than 20,000 seeds",
    "aliases.yml": "more than 100 aliases",
    "types.yml": "more than 100 types",
}


def documents():
    entities = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    laughs = f'<!DOCTYPE a [<!ENTITY e0 "ha ">{entities}]><a>&e9;</a>'
    nested = "<a>" * 100_000 + "</a>" * 100_000
    row = '<row><c t="s"><v>0</v></c></row>'
    part = "Content-Type: multipart/mixed; boundary=b{0}\n\n--b{0}\n"
    return {
        "bomb.docx": docx(WORDS * 12),
        "bomb.xlsx": sheet(WORDS.decode() * 12),
        "repeats.xlsx": sheet(row * 5000, shared=WORDS[:1_000_000].decode()),
        "rows.xlsx": sheet('<row r="2000000000"/>'),
        "laughs.xlsx": sheet("", whole=laughs),
        "bomb.pdf": pdf(b"BT /F 9 Tf " + b"(word ) Tj " * 10_000_000),
        "words.rtf": rb"{\rtf1" + rb"\b a" * 10_000_000 + b"}",
        "nested.rtf": rb"{\rtf1" + b"{" * 1_000_000 + b"}",
        "record.srt": WORDS * 6,
        "bomb.odt": odt(WORDS * 12),
        "bomb.pptx": pptx(WORDS * 12),
        "bomb.epub": epub(WORDS * 12),
        "nested.odt": odt(nested),
        "nested.pptx": pptx(nested),
        "nested.epub": epub("<div>" * 100_000),
        "laughs.odt": odt(laughs),
        "laughs.pptx": pptx(laughs),
        "laughs.epub": epub(parts={"META-INF/container.xml": laughs}),
        "stars.md": b"*a " * 5_000_000,
        "record.html": b"<p>" + WORDS * 6,
        "record.xml": b"<p>" + WORDS * 6,
        "tag.xml": b'<p a="' + WORDS * 2,
        "nested.html": b"<div>" * 1_000_000,
        "nested.xml": b"<a>" * 1_000_000,
        "nested.docx": docx(nested),
        "nested.eml": "".join(map(part.format, range(2000))).encode(),
        "laughs.xml": laughs.encode(),
        "laughs.docx": docx(laughs),
    }


def sheet(rows, shared="", whole=None):
    """A workbook with these rows below its header, and one shared string."""
    with zipfile.ZipFile(io.BytesIO(workbook(One=[["text"]]))) as book:
        parts = {name: book.read(name).decode() for name in book.namelist()}
    first = "xl/worksheets/sheet1.xml"
    parts[first] = whole or parts[first].replace("</sheetData>", f"{rows}</sheetData>")
    parts["xl/sharedStrings.xml"] = f'<sst xmlns="{SHEET}"><si><t>{shared}</t></si></sst>'
    declared = (
        f'<Override PartName="/xl/sharedStrings.xml" ContentType="{SHARED_STRINGS}"/></Types>'
    )
    parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace("</Types>", declared)
    return archive(parts)


def archives():
    sparse, header = tarfile.TarInfo("a.txt"), tarfile.TarInfo("a.txt")
    sparse.pax_headers = {"GNU.sparse.map": "0,0", "GNU.sparse.size": str(10**12)}
    header.pax_headers = {"comment": "1" * 1_000_000}
    return {
        "bomb.jsonl.bz2": bz2.compress(LINES[: len(LINES) // 10]) * 200,
        "bomb.jsonl.xz": lzma.compress(LINES, preset=0) * 20,
        "bomb.jsonl.zst": zstd.compress(LINES) * 20,
        "bomb.tar.zst": zstd.compress(tar({"a.txt": WORDS * 12})),
        "sparse.tar": tar({}, sparse),
        "header.tar": tar({}, header),
    }


def write_files(folder):
    laughs = "".join(f"T{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(9))
    files = {
        "record.txt": WORDS * 6,
        "record.json": b'["' + WORDS * 12,
        "record.csv": b'text\n"' + LINES.replace(b'"', b"") * 6,
        "token.txt": b"!" * 1_000_000,
        "stops.txt": "。".encode() * 1_000_000,
        "nested.json": b"[" * 1_000_000,
        "bomb.jsonl.gz": gzip.compress(LINES) * 20,
        "bomb.spacy": zlib.compress(WORDS * 12),
        "nested.yml": b"A: " + b"[" * 900_000,
        "laughs.yml": f"T0: &a0 [a]\n{laughs}".encode(),
        "aliases.yml": b"A: [&a a" + b", *a" * 200_000 + b"]",
        "types.yml": "".join(f"T{n}: [w{n}]\n" for n in range(1000)).encode(),
    }
    for name, data in (files | documents() | archives()).items():
        (folder / name).write_bytes(data)
    with zipfile.ZipFile(folder / "bomb.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.txt", WORDS * 12)
    repeats = pyarrow.DictionaryArray.from_arrays([0] * 5000, [WORDS.decode()])  # 50 GB
    pyarrow.parquet.write_table(
        pyarrow.table({"text": repeats}),
        folder / "repeats.parquet",
        compression="zstd",
        store_schema=False,
        write_statistics=False,
    )


def test_each_limit_gives_its_refusal(tmp_path):
    write_files(tmp_path)
    messages = json.loads(python("-c", READ, tmp_path).stdout)
    wrong = {
        name: message
        for name, refusal in REFUSALS.items()
        if name not in (message := messages.get(name, "")) or refusal not in message
    }
    assert not wrong, str(wrong)
