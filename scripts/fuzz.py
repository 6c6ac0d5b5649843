"""Coverage-guided fuzzing of one reader. Needs the package atheris, and is not part of CI.

    python scripts/fuzz.py tables -max_total_time=600

A reader may give its records or raise ConceptnerError. Anything else is a finding, as is a run of
over ten seconds or 2 GB; the input is then written to the working directory.
"""

import gzip
import io
import sys
import tempfile
import warnings
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import atheris
import pyarrow
import pyarrow.parquet
import spacy
from spacy.tokens import DocBin

with atheris.instrument_imports(include=["spacy_conceptner", "yaml", "gzip", "zipfile"]):
    from spacy_conceptner import ConceptnerError
    from spacy_conceptner.io import ReadOptions, read_gold, read_texts
    from spacy_conceptner.seeds.reading import read_seeds
    from spacy_conceptner.seeds.types import seeds_to_dict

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


def check_texts(path: Path, **options: object) -> None:
    for record in read_texts(path, ReadOptions(**options)):
        f"{record.id}{record.text}".encode()  # half a surrogate pair would stop spaCy


def check_all_ways(path: Path) -> None:
    """The options vary with the input's length, so that a finding can be run again."""
    size = path.stat().st_size
    split = ("file", "paragraph", "line")[size % 3]
    check_texts(path, split=split, skip_bad=size % 2 == 0, text_field=None if size % 5 else "id")


def check_gold(path: Path) -> None:
    for record in read_gold(path, ReadOptions(skip_bad=path.stat().st_size % 2 == 0)):
        f"{record.id}{record.text}".encode()
        for start, end, label in record.spans:
            assert 0 <= start < end <= len(record.text) and label.encode().strip()


def check_seeds(path: Path) -> None:
    seeds = read_seeds(path)
    again = read_seeds(seeds_to_dict(seeds))  # a model's meta holds them in this form
    assert (again, again.banned) == (seeds, seeds.banned)


def encoded(*texts: str) -> list[bytes]:
    return [text.encode(code) for text in texts for code in ("utf-8", "utf-16", "cp1252")]


def archives() -> list[bytes]:
    found = [gzip.compress(LINES.encode())]
    for method in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA):
        with zipfile.ZipFile(data := io.BytesIO(), "w", method) as archive:
            archive.writestr("é/a.txt", PROSE)
            archive.writestr("b.jsonl.gz", found[0])
        found.append(data.getvalue())
    return found


def binaries() -> list[bytes]:
    table = pyarrow.table({"id": [1, 2], "text": [PROSE, None]})
    pyarrow.parquet.write_table(table, data := io.BytesIO(), compression="none")
    return [data.getvalue(), DocBin(docs=[spacy.blank("en")(PROSE)]).to_bytes()]


class Reader(NamedTuple):
    file: str
    check: Callable[[Path], None]
    samples: list[bytes]


READERS = {
    "plain": Reader("a.txt", check_all_ways, encoded(PROSE, PROSE * 4, TABLE, LINES)),
    "json": Reader("a.json", check_all_ways, encoded(LINES, ARRAY, *WRAPPED)),
    "tables": Reader("a.csv", check_all_ways, encoded(TABLE, TABS)),
    "archives": Reader("a.zip", check_all_ways, archives()),
    "binary": Reader("a.spacy", check_all_ways, binaries()),
    "gold": Reader("a.jsonl", check_gold, encoded(GOLD, TRIPLES)),
    "conll": Reader("a.conll", check_gold, encoded(CONLL, NUMBERED)),
    "seeds": Reader("a.yml", check_seeds, encoded(SEEDS, '{"A": {"names": ["\\u00e9"]}}')),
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
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryDirectory() as samples:
        for number, sample in enumerate(READERS[name].samples):
            (Path(samples) / str(number)).write_bytes(sample)
        atheris.Setup(
            [sys.argv[0], "-timeout=10", "-rss_limit_mb=2048", *flags, samples],
            partial(run_one, READERS[name], Path(folder)),
        )
        atheris.Fuzz()


if __name__ == "__main__":
    main(*sys.argv[1:])
