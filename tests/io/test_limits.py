"""Files past the real limits are refused by a process that has little memory and time."""

import gzip
import json
import sys
import zipfile
import zlib

import pyarrow
import pyarrow.parquet
import pytest
from helpers.commands import python

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the caps are Linux's")

READ = """
import json, resource, sys
from pathlib import Path
import psutil, pyarrow.parquet
from spacy_conceptner import ConceptnerError
from spacy_conceptner.corpus import read_texts
from spacy_conceptner.seeds.reading import read_seeds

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
    "nested.yml": "nested over 10 deep",
    "laughs.yml": "more than 20,000 seeds",
    "aliases.yml": "more than 100 aliases",
    "types.yml": "more than 100 types",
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
    for name, data in files.items():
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
    for name, refusal in REFUSALS.items():
        assert name in messages[name] and refusal in messages[name], messages[name]
