"""A service's memory while it tags ever new short texts inside spaCy's `memory_zone`.

    python benchmarks/service_memory.py MODEL [--texts 1000000]

Each text has two words that no earlier one had, and every tenth is in lower case.
"""

import argparse
import random
import string
from collections.abc import Iterator
from itertools import islice

import psutil
import spacy
from common import print_table

BATCH, REPORTS = 1_000, 10


def texts() -> Iterator[str]:
    chance = random.Random(0)
    while True:
        name, word = ("".join(chance.choices(string.ascii_lowercase, k=8)) for _ in range(2))
        text = f"On Monday {name.title()} sold the {word} to a bank in Paris."
        yield text.lower() if chance.random() < 0.1 else text


def rows(model: str, count: int) -> Iterator[list[str]]:
    nlp, stream, most = spacy.load(model), texts(), 0
    for done in range(BATCH, count + 1, BATCH):
        with nlp.memory_zone():
            sum(len(doc.ents) for doc in nlp.pipe(islice(stream, BATCH)))
        most = max(most, psutil.Process().memory_info().rss)
        if done == BATCH or done % (count // REPORTS) == 0:
            yield [f"{done:,}", f"{most / 1e6:.0f}"]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model")
    parser.add_argument("--texts", type=int, default=1_000_000)
    args = parser.parse_args()
    print_table(["Texts", "Most memory so far, MB"], rows(args.model, args.texts))
