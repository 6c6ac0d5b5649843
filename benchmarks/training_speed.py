"""Ingest and retraining, as ratios of wall time: the median and range of several runs.

python benchmarks/training_speed.py CORPUS
"""

import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import spacy
from common import peer_name, print_table, spread
from threadpoolctl import threadpool_limits

from spacy_conceptner.io import read_texts
from spacy_conceptner.repository.parsing import PARSER_BATCH

# The peer is timed on every so many texts, without its loading, and scaled to all of them.
SAMPLE = 10


def peer_seconds(corpus: Path) -> float:
    texts = list(dict.fromkeys(record.text for record in read_texts(corpus)))
    nlp, sample = spacy.load(peer_name(), exclude=["ner"]), texts[::SAMPLE]
    start = time.perf_counter()
    with threadpool_limits(1):
        for _ in nlp.pipe(sample, batch_size=PARSER_BATCH):
            pass
    return (time.perf_counter() - start) * sum(map(len, texts)) / sum(map(len, sample))


def seconds(*arguments: object) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True)
    return time.perf_counter() - start


def one_run(corpus: Path, folder: Path) -> dict[str, float]:
    ours = ["-m", "spacy_conceptner"]
    peer = peer_seconds(corpus)
    one = seconds(*ours, "ingest", corpus, "--output", folder / "one", "--workers", 1)
    two = seconds(*ours, "ingest", corpus, "--output", folder / "two", "--workers", 2)
    train = seconds(*ours, "train", folder / "two", "--output", folder / "model", "--workers", 2)
    return {
        "Ingest on one core, times as fast as spaCy without `ner`": peer / one,
        "Two workers, times as fast as one": one / two,
        "Training from the repository, share of its ingest": train / two,
        "Ingest with two workers, seconds": two,
        "Training with two workers, seconds": train,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--runs", type=int, default=3)
    args = parser.parse_args()
    runs = []
    for _ in range(args.runs):
        with tempfile.TemporaryDirectory() as folder:
            runs.append(one_run(args.corpus, Path(folder)))
    rows = ([name, spread([run[name] for run in runs])] for name in runs[0])
    print_table(["Measure", "Median (range)"], rows)


if __name__ == "__main__":
    main()
