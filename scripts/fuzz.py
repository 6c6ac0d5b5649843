"""Coverage-guided fuzzing of one reader. Needs the package atheris, and is not part of CI.

    python scripts/fuzz.py tables -max_total_time=600

A reader may give its records or raise ConceptnerError. Anything else is a finding, as is a run of
over ten seconds or 2 GB; the input is then written to the working directory.
"""

import io
import sys
import tempfile
import warnings
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import atheris

INSTRUMENTED = ["spacy_conceptner", "yaml", "zipfile", "markdown_it"]

with atheris.instrument_imports(include=INSTRUMENTED):
    import markdown_it  # noqa: F401

    from spacy_conceptner import ConceptnerError
    from spacy_conceptner.formats import sandbox
    from spacy_conceptner.formats.documents import pdf_words  # noqa: F401
    from spacy_conceptner.formats.gold.reading import read_gold
    from spacy_conceptner.formats.records import Omit, ReadOptions, Unreadable
    from spacy_conceptner.formats.seeds.reading import read_seeds
    from spacy_conceptner.formats.seeds.types import seeds_to_dict
    from spacy_conceptner.formats.texts import read_texts

import fuzz_samples as valid  # noqa: E402
from fuzz_samples import encoded  # noqa: E402


def convert_here(_: object, converter: sandbox.Converter, data: Any, size: int, omit: Omit) -> Any:
    """In place of the sandbox's process, in which the fuzzer would see no coverage."""
    result = sandbox.attempt(converter, data, omit)
    if isinstance(result, Unreadable):
        raise result
    return result


def check_texts(path: Path, **options: object) -> None:
    for record in read_texts(path, ReadOptions(**options)):
        f"{record.id}{record.text}".encode()  # half a surrogate pair would stop spaCy


def check_all_ways(path: Path) -> None:
    """The options vary with the input's length, so that a finding can be run again."""
    size = path.stat().st_size
    split = ("file", "paragraph", "line")[size % 3]
    field = (None, None, None, "id", "data.text,title")[size % 5]
    check_texts(path, split=split, skip_bad=size % 2 == 0, text_field=field)


def check_gold(path: Path) -> None:
    size = path.stat().st_size
    columns, names = ("2", "tag") if size % 7 == 0 else (), ("O", "B-X") if size % 3 else ()
    options = ReadOptions(skip_bad=size % 2 == 0, columns=columns, tag_names=names)
    for record in read_gold(path, options):
        f"{record.id}{record.text}".encode()
        for start, end, label in record.spans:
            assert 0 <= start < end <= len(record.text) and label.encode().strip()


def check_brat(path: Path) -> None:
    path.with_suffix(".txt").write_bytes(valid.PROSE.encode())
    check_gold(path)


def check_part(path: Path, whole: bytes, part: str) -> None:
    """The input is one part of a document, since changes to a zip only break its checksums."""
    with zipfile.ZipFile(io.BytesIO(whole)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    path.write_bytes(valid.documents.archive(parts | {part: path.read_bytes()}, zipfile.ZIP_STORED))
    check_all_ways(path)


def check_parts(path: Path, whole: bytes) -> None:
    """As `check_part`, where the input's first byte chooses the part."""
    with zipfile.ZipFile(io.BytesIO(whole)) as archive:
        names = archive.namelist()
    data = path.read_bytes()
    path.write_bytes(data[1:])
    check_part(path, whole, names[sum(data[:1]) % len(names)])


def check_pages(path: Path) -> None:
    """The input is what pages show, since most changes to a whole PDF never get past PDFium."""
    path.write_bytes(valid.documents.pdf(*path.read_bytes().split(b"\f"), pack=None))
    check_all_ways(path)


def check_seeds(path: Path) -> None:
    seeds = read_seeds(path)
    again = read_seeds(seeds_to_dict(seeds))  # a model's meta holds them in this form
    assert (again, again.banned) == (seeds, seeds.banned)


class Reader(NamedTuple):
    file: str
    check: Callable[[Path], None]
    samples: list[bytes] | Callable[[], list[bytes]]  # a function where they are slow to make


def package_reader(file: str, whole: bytes) -> Reader:
    with zipfile.ZipFile(io.BytesIO(whole)) as archive:
        samples = [bytes([n]) + archive.read(name) for n, name in enumerate(archive.namelist())]
    return Reader(file, partial(check_parts, whole=whole), samples)


READERS = {
    "plain": Reader(
        "a.txt", check_all_ways, encoded(valid.PROSE, valid.PROSE * 4, valid.TABLE, valid.LINES)
    ),
    "json": Reader(
        "a.json", check_all_ways, encoded(valid.LINES, valid.ARRAY, valid.NESTED, *valid.WRAPPED)
    ),
    "tables": Reader("a.csv", check_all_ways, encoded(valid.TABLE, valid.TABS)),
    "archives": Reader("a.zip", check_all_ways, valid.archives()),
    "binary": Reader("a.spacy", check_all_ways, valid.binaries),
    "html": Reader("a.html", check_all_ways, encoded(valid.PAGE)),
    "xml": Reader("a.xml", check_all_ways, encoded(valid.XML, valid.FEED)),
    "markdown": Reader("a.md", check_all_ways, encoded(valid.MARKDOWN)),
    "rtf": Reader("a.rtf", check_all_ways, encoded(valid.RTF)),
    "mail": Reader("a.eml", check_all_ways, encoded(valid.MAIL, valid.APPLE_MAIL)),
    "pdf": Reader("a.pdf", check_all_ways, [valid.PDF]),
    "pdf-pages": Reader("a.pdf", check_pages, [valid.PDF_PAGES]),
    "subtitles": Reader("a.srt", check_all_ways, encoded(*valid.SUBTITLES)),
    "docx": package_reader("a.docx", valid.DOCX),
    "pptx": package_reader("a.pptx", valid.PPTX),
    "odt": package_reader("a.odt", valid.ODT),
    "epub": package_reader("a.epub", valid.EPUB),
    "xlsx": Reader(
        "a.xlsx",
        partial(check_part, whole=valid.WORKBOOK, part=valid.SHEET),
        [zipfile.ZipFile(io.BytesIO(valid.WORKBOOK)).read(valid.SHEET)],
    ),
    "gold": Reader(
        "a.jsonl", check_gold, encoded(valid.GOLD, valid.TRIPLES, *valid.TASKS, *valid.OTHER_TOOLS)
    ),
    "webanno": Reader("a.tsv", check_gold, encoded(valid.WEBANNO)),
    "conll": Reader(
        "a.conll", check_gold, encoded(valid.CONLL, valid.NUMBERED, valid.CONLLU, *valid.COLUMNS)
    ),
    "token-rows": Reader("a.csv", check_gold, encoded(*valid.TOKEN_ROWS)),
    "brat": Reader("a.ann", check_brat, encoded(valid.BRAT)),
    "dataset": Reader("a.parquet", check_gold, valid.datasets),
    "sheets": Reader("a.csv", check_seeds, encoded(*valid.SHEETS)),
    "patterns": Reader("a.jsonl", check_seeds, encoded(valid.PATTERNS)),
    "seeds": Reader(
        "a.yml", check_seeds, encoded(valid.SEEDS, "A: b, c", '{"A": {"names": ["\\u00e9"]}}')
    ),
}


def run_one(reader: Reader, folder: Path, data: bytes) -> None:
    (folder / reader.file).write_bytes(data)
    try:
        reader.check(folder / reader.file)
    except ConceptnerError as error:
        assert reader.file in str(error), error


def main(name: str = "", *flags: str) -> None:
    if name not in READERS:
        sys.exit(f"Name a reader: {', '.join(READERS)}.")
    warnings.simplefilter("ignore")
    sandbox.Sandbox.convert = convert_here
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryDirectory() as samples:
        given = READERS[name].samples
        for number, sample in enumerate(given() if callable(given) else given):
            (Path(samples) / str(number)).write_bytes(sample)
        atheris.Setup(
            [sys.argv[0], "-timeout=10", "-rss_limit_mb=2048", *flags, samples],
            partial(run_one, READERS[name], Path(folder)),
        )
        atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
