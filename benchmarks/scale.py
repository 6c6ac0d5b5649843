"""Time and peak memory of `train --parser none` on made-up corpora of growing size.

`speed.py --large` runs it. The raw texts are copied as often as needed. Each copy respells the
names, so that the vocabulary keeps growing, faster than that of real text would.
"""

import json
import random
import re
import tempfile
from collections import Counter
from collections.abc import Iterator
from itertools import count
from pathlib import Path

from commands import run
from common import print_table

from spacy_conceptner.formats.folders import find_files
from spacy_conceptner.formats.texts import read_texts

CAPITALISED = re.compile(r"\b[A-Z][a-z]{3,}\b")


def copies(texts: list[str]) -> Iterator[str]:
    lower = Counter(word for text in texts[::10] for word in text.split() if word.islower())
    yield from texts
    for copy in count(1):
        shuffled = random.Random(copy).sample
        letters = shuffled("aeiou", 5) + shuffled("lmnrst", 6)
        table = str.maketrans("aeioulmnrst", "".join(letters))

        def respell(word: re.Match, table: dict = table) -> str:
            return word[0] if lower[word[0].lower()] > 1 else word[0].translate(table)

        # The mark keeps a text without names from being dropped as a repeat.
        yield from (f"{CAPITALISED.sub(respell, text)} ({copy})" for text in texts)


def write_corpus(texts: list[str], words: float, path: Path) -> None:
    with path.open("w", encoding="utf-8") as lines:
        for text in copies(texts):
            print(json.dumps({"text": text}), file=lines)
            if (words := words - len(text.split())) <= 0:
                return


def row(texts: list[str], millions: float) -> list[str]:
    with tempfile.TemporaryDirectory() as folder:
        corpus, model = Path(folder, "corpus.jsonl"), Path(folder, "model")
        write_corpus(texts, millions * 1e6, corpus)
        took = run("train", corpus, "--parser", "none", "--workers", 2, "--output", model)
        size = sum(path.stat().st_size for path in model.rglob("*"))
    return [f"{millions:g}", f"{took.cpu / 60:.1f}", f"{took.peak:.2f}", f"{size / 1e6:.0f}"]


def print_sizes(raw: list[Path], sizes: list[float]) -> None:
    found = (record.text for file in find_files(raw) for record in read_texts(file))
    texts = list(dict.fromkeys(found))
    random.Random(0).shuffle(texts)
    header = ["Million words", "CPU minutes", "Peak memory, GB", "Model, MB"]
    print_table(header, (row(texts, millions) for millions in sizes))
