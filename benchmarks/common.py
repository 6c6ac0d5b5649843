"""What the benchmarks share."""

import statistics
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

import spacy
from spacy.language import Language

from spacy_conceptner.corpus.repository.parsers import AUTO, NONE, choose_parser

SEEDS = Path(__file__).parents[1] / "assets" / "seeds"
TYPES = ["PER", "LOC", "ORG"]
HMM = "bigram_hmm_ner"


def peer_name() -> str:
    """spaCy's small English pipeline, under whichever name it is installed."""
    name = choose_parser(AUTO, "en")
    if name == NONE:
        raise SystemExit("Install the peer first: python -m spacy download en_core_web_sm")
    return name


def peer_ner() -> Language:
    return spacy.load(peer_name(), enable=["ner"])


@contextmanager
def fast_pipeline(nlp: Language) -> Iterator[None]:
    """Within this, a pipeline of `--keep-teacher` is the one that training gives without it."""
    others = list(nlp.disabled)
    with nlp.select_pipes(disable="teacher_ner"):
        for name in others:
            nlp.enable_pipe(name)
        yield
        for name in others:
            nlp.disable_pipe(name)


def spread(values: Sequence[float]) -> str:
    digits = 1 if min(values) >= 3 else 2
    low, middle, high = min(values), statistics.median(values), max(values)
    return f"{middle:.{digits}f} ({low:.{digits}f} to {high:.{digits}f})"


def print_ratios(runs: Sequence[Mapping[str, float]]) -> None:
    rows = ([name, spread([run[name] for run in runs])] for name in runs[0])
    print_table(["Measure", "Median (range)"], rows)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """As Markdown, each row as soon as it is known."""
    print(f"\n| {' | '.join(header)} |\n|{' --- |' * len(header)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
