"""Tagging speed on one core, as ratios beside spaCy's `ner`: the median and range of several runs.

python benchmarks/tagging_speed.py TEXTS PARSED_MODEL WORD_ORDER_MODEL
"""

import argparse
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

import spacy
from common import HMM, peer_name, peer_ner, print_table, spread
from spacy.language import Language
from threadpoolctl import threadpool_limits

from spacy_conceptner.io import read_texts

WARM_UP = 300  # texts that each pipeline reads first, to fill its caches as a service would
PER_RUN = 150  # and then, in each run, texts that it has not seen
LOAD = """
import time, spacy
spacy.blank("en")
start = time.process_time()
{}("Ann met Bob in Rome.")
print(time.process_time() - start)
"""
BUNDLED = f"nlp = spacy.blank('en'); nlp.add_pipe('{HMM}'); nlp"


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def stream(nlp: Language, texts: list[str]) -> float:
    return seconds(lambda: sum(len(doc.ents) for doc in nlp.pipe(texts, batch_size=64)))


def singly(nlp: Language, texts: list[str]) -> float:
    return seconds(lambda: [nlp(text).ents for text in texts])


def bundled() -> Language:
    nlp = spacy.blank("en")
    nlp.add_pipe(HMM)
    return nlp


def load_time(expression: str) -> float:
    """In a new process, up to the first tagged sentence."""
    command = [sys.executable, "-c", LOAD.format(expression)]
    return float(subprocess.run(command, capture_output=True, check=True).stdout)


def rules_share(nlp: Language, texts: list[str]) -> float:
    docs: list = []
    parse = seconds(lambda: docs.extend(nlp.pipe(texts, disable=["concept_rules", HMM])))
    return seconds(lambda: list(nlp.get_pipe("concept_rules").pipe(docs))) / parse


def ratios(texts: list[str], parsed: Language, order: Language, runs: int) -> Iterator[list[str]]:
    ner, hmm, tokenizer = peer_ner(), bundled(), spacy.blank("en")
    parts = [texts[WARM_UP + PER_RUN * n :][:PER_RUN] for n in range(runs)]
    for nlp in (hmm, tokenizer, order):
        stream(nlp, texts[:WARM_UP])
    for nlp in (ner, parsed):
        list(nlp.tokenizer.pipe(texts[:WARM_UP]))
        stream(nlp, texts[:10])
    found: dict[str, list[float]] = {}
    for part in parts:
        # The short texts come first, while their words are new.
        short = [text.partition(". ")[0][:200] for text in part]
        single = singly(ner, short) / singly(hmm, short)
        peer, ours = stream(ner, part), stream(hmm, part)
        for name, value in {
            "HMM, times as fast as `ner`": peer / ours,
            "The tokenizer alone, times as fast": peer / stream(tokenizer, part),
            "HMM on one sentence at a time, times as fast": single,
            "Whole pipeline with word order, times as fast": peer / stream(order, part),
            "`concept_rules`, share of its parse": rules_share(parsed, part[:50]),
            "Loading the bundled model, share of spaCy's": load_time(BUNDLED)
            / load_time(f"spacy.load('{peer_name()}')"),
            "HMM, thousand words a second": sum(len(t.split()) for t in part) / ours / 1000,
        }.items():
            found.setdefault(name, []).append(value)
    return ([name, spread(values)] for name, values in found.items())


def peak_memory(nlp: Language, text: str) -> int:
    tracemalloc.start()
    nlp(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def growth(prose: str, order: Language, runs: int) -> Iterator[list[str]]:
    """What ten times the same text costs."""
    kinds = {"Prose": prose, "All capitals": prose.upper(), "One endless name": "Van Morel " * 800}
    for name, nlp in {"HMM": bundled(), "Word order": order}.items():
        for kind, text in kinds.items():
            nlp(long := text * 10)
            times = [singly(nlp, [long]) / singly(nlp, [text] * 10) * 10 for _ in range(runs)]
            memory = peak_memory(nlp, long) / peak_memory(nlp, text)
            yield [name, kind, spread(times), f"{memory:.1f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("texts", "parsed_model", "word_order_model"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--runs", type=int, default=5)
    args = parser.parse_args()
    records = islice(read_texts(args.texts), WARM_UP + PER_RUN * args.runs)
    texts = [record.text for record in records]
    if len(texts) < WARM_UP + PER_RUN * args.runs:
        parser.error(f"{args.runs} runs need {WARM_UP + PER_RUN * args.runs} texts")
    parsed, order = spacy.load(args.parsed_model), spacy.load(args.word_order_model)
    with threadpool_limits(1):
        print_table(["Measure", "Median (range)"], ratios(texts, parsed, order, args.runs))
        header = ["Pipeline", "Ten times the text", "Time", "Memory"]
        print_table(header, growth(" ".join(texts[:10])[:20_000] + " ", order, args.runs))


if __name__ == "__main__":
    main()
