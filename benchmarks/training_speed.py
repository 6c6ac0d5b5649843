"""The time of training, and of parsing beside spaCy. `speed.py` runs it."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import spacy
from common import peer_name, print_ratios
from threadpoolctl import threadpool_limits

from spacy_conceptner.io import read_texts
from spacy_conceptner.repository.parsing import PARSER_BATCH

# The peer is timed on every so many texts, without its loading, and scaled to all of them.
SAMPLE = 10
THIS_RELEASE = Path(__file__).parents[1]


def peer_seconds(corpus: Path) -> float:
    texts = list(dict.fromkeys(record.text for record in read_texts(corpus)))
    nlp, sample = spacy.load(peer_name(), exclude=["ner"]), texts[::SAMPLE]
    start = time.perf_counter()
    with threadpool_limits(1):
        for _ in nlp.pipe(sample, batch_size=PARSER_BATCH):
            pass
    return (time.perf_counter() - start) * sum(map(len, texts)) / sum(map(len, sample))


class Took(NamedTuple):
    wall: float
    cpu: float


def run(*arguments: object, release: Path = THIS_RELEASE) -> Took:
    """A whole command of that checkout, whose package `python -m` finds first."""
    command = [sys.executable, "-m", "spacy_conceptner", *map(str, arguments)]
    before = os.times()
    done = subprocess.run(command, cwd=release, capture_output=True, text=True)
    after = os.times()
    if done.returncode:
        sys.exit(f"The command failed in {release}:\n{done.stderr}")
    cpu = [times.children_user + times.children_system for times in (before, after)]
    return Took(after.elapsed - before.elapsed, cpu[1] - cpu[0])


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
    if earlier and not (earlier / "spacy_conceptner").is_dir():
        sys.exit(f"{earlier} is no checkout of this project. Make one with `git worktree add`.")
    print_ratios([training_run(corpus.resolve(), earlier) for _ in range(runs)])


def print_ingest(corpus: Path, runs: int) -> None:
    print_ratios([ingest_run(corpus.resolve()) for _ in range(runs)])
