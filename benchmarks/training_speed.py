"""The time of training, and of parsing beside spaCy. `speed.py` runs it."""

import tempfile
import time
from pathlib import Path

import spacy
from commands import run
from common import peer_name, print_ratios
from threadpoolctl import threadpool_limits

from spacy_conceptner.corpus.repository.parsing import PARSER_BATCH
from spacy_conceptner.formats.texts import read_texts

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


def training_run(corpus: Path, earlier: Path | None) -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        train = ["train", corpus, "--parser", "none", "--workers", 1, "--output"]
        ours = run(*train, Path(folder, "ours")).cpu
        found = {"Raw text to a model, CPU seconds": ours}
        if earlier:
            theirs = run(*train, Path(folder, "theirs"), release=earlier).cpu
            found["Share of the earlier version's time"] = ours / theirs
    return found


def ingest_run(corpus: Path) -> dict[str, float]:
    """In wall time."""
    peer = peer_seconds(corpus)
    with tempfile.TemporaryDirectory() as folder:
        one = run("ingest", corpus, "--output", Path(folder, "one"), "--workers", 1).wall
        two = run("ingest", corpus, "--output", Path(folder, "two"), "--workers", 2).wall
        train = run("train", Path(folder, "two"), "--output", Path(folder, "model"), "--workers", 2)
    return {
        "Ingest on one core, times as fast as spaCy without `ner`": peer / one,
        "Two workers, times as fast as one": one / two,
        "Training from the repository, share of its ingest": train.wall / two,
        "Ingest with two workers, seconds": two,
        "Training with two workers, seconds": train.wall,
    }


def print_training(corpus: Path, earlier: Path | None, runs: int) -> None:
    print_ratios([training_run(corpus.resolve(), earlier) for _ in range(runs)])


def print_ingest(corpus: Path, runs: int) -> None:
    print_ratios([ingest_run(corpus.resolve()) for _ in range(runs)])
