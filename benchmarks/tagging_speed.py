"""Tagging speed in CPU time, as ratios beside spaCy's `ner`.

    python benchmarks/tagging_speed.py DATA/gold/worldwide-train.jsonl.gz MODEL

Each run is a new process with default settings, in which the pipelines take turns on a few
articles at a time.
"""

import argparse
import gc
import random
import re
import subprocess
import sys
import time
import tracemalloc
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from copy import copy
from itertools import islice
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple

import spacy
from common import HMM, peer_name, peer_ner, print_ratios, print_table, spread
from spacy.language import Language

from spacy_conceptner.formats.texts import read_texts
from spacy_conceptner.learners.labelling.known_names import KnownName, KnownNames

WARM_UP = 30  # articles that each pipeline reads first
TURN = 25  # articles that one pipeline reads before the next takes its turn
SENTENCES = 3  # of each article, which are tagged one at a time
LISTED = 200_000  # names
LOAD = """
import time, spacy
spacy.blank("en")
start = time.process_time()
{}("Ann met Bob in Rome.")
print(time.process_time() - start)
"""
BUNDLED = f"nlp = spacy.blank('en'); nlp.add_pipe('{HMM}'); nlp"


class Models(NamedTuple):
    order: Path  # the default one, trained without a parser
    many_types: Path | None
    parsed: Path | None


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


def many_names(texts: list[str], labels: list[str]) -> KnownNames:
    """Every run of capitalised words in the texts, and random pairs of such words for the rest."""
    names = set(re.findall(r"(?<=[a-z,] )[A-Z]\w+(?: [A-Z]\w+)*", " ".join(texts)))
    words, rng = sorted({word for name in names for word in name.split()}), random.Random(0)
    while len(names) < min(LISTED, len(words) ** 2 // 2):
        names.add(" ".join(rng.choices(words, k=2)))
    return KnownNames(KnownName(name, rng.choice(labels)) for name in sorted(names))


def with_names(nlp: Language, known: KnownNames) -> Language:
    for _, component in nlp.pipeline:
        component.overrides.known = known
    return nlp


def sentences(texts: list[str]) -> list[str]:
    nlp = spacy.blank("en")
    nlp.add_pipe("sentencizer")
    docs = nlp.pipe(text[:3000] for text in texts)
    return [s.text.strip() for doc in docs for s in islice(doc.sents, 1, 1 + SENTENCES)]


def load_time(expression: str) -> float:
    """In a new process, up to the first tagged sentence."""
    command = [sys.executable, "-c", LOAD.format(expression)]
    return float(subprocess.run(command, capture_output=True, check=True).stdout)


def rules_share(nlp: Language, texts: list[str]) -> float:
    docs: list = []
    parse = seconds(lambda: docs.extend(nlp.pipe(texts, disable=["concept_rules", HMM])))
    return seconds(lambda: list(nlp.get_pipe("concept_rules").pipe(docs))) / parse


def in_turns(
    pipelines: dict[str, Language], texts: list[str], size: int, measure: Callable[..., float]
) -> Counter[str]:
    """Each pipeline's seconds for all the texts."""
    total: Counter[str] = Counter()
    for start in range(0, len(texts), size):
        total.update({name: measure(nlp, texts[start:][:size]) for name, nlp in pipelines.items()})
    return total


def one_run(texts: list[str], models: Models, articles: int) -> dict[str, float]:
    """Sentences and articles come from different texts, so that the words of both are new."""
    warm_up, new = texts[:WARM_UP], texts[WARM_UP:]
    pipelines = {
        "ner": peer_ner(),
        "hmm": spacy.load(models.order, enable=[HMM]),
        "bundled": bundled(),
        "whole": spacy.load(models.order),
        "tokenizer": spacy.blank("en"),
    }
    known = many_names(texts, pipelines["hmm"].pipe_labels[HMM])
    pipelines["hmm listed"] = with_names(spacy.load(models.order, enable=[HMM]), known)
    pipelines["whole listed"] = with_names(spacy.load(models.order), copy(known))
    if models.many_types:
        pipelines["many"] = spacy.load(models.many_types, enable=[HMM])
    for nlp in pipelines.values():
        stream(nlp, warm_up)
    gc.collect()  # or one pipeline would pay for the loading of them all
    alone = {name: pipelines[name] for name in ("ner", "hmm", "bundled")}
    single = in_turns(alone, sentences(new[articles:]), TURN, singly)
    took = in_turns(pipelines, new[:articles], TURN, stream)
    found = {
        "HMM, times as fast as `ner`": took["ner"] / took["hmm"],
        "HMM, one sentence at a time": single["ner"] / single["hmm"],
        "Whole pipeline with word order": took["ner"] / took["whole"],
        "Bundled HMM in `spacy.blank`": took["ner"] / took["bundled"],
        "The same, one sentence at a time": single["ner"] / single["bundled"],
        "The tokenizer of `spacy.blank` alone": took["ner"] / took["tokenizer"],
        f"HMM with {LISTED:,} listed names, times the time with none": took["hmm listed"]
        / took["hmm"],
        "The same for the whole pipeline": took["whole listed"] / took["whole"],
    }
    if models.many_types:
        few, many = (len(pipelines[name].pipe_labels[HMM]) for name in ("hmm", "many"))
        found[f"HMM with {many} types, times the time with {few}"] = took["many"] / took["hmm"]
    if models.parsed:
        parsed = spacy.load(models.parsed)
        found["`concept_rules`, share of its parse"] = rules_share(parsed, warm_up)
    peer = load_time(f"spacy.load('{peer_name()}')")
    return found | {"Loading the bundled model, share of spaCy's": load_time(BUNDLED) / peer}


def peak_memory(nlp: Language, text: str) -> int:
    tracemalloc.start()
    nlp(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def growth(prose: str, order: Language, runs: int) -> Iterator[list[str]]:
    """How time and memory grow when a text is ten times as long."""
    kinds = {"Prose": prose, "All capitals": prose.upper(), "One endless name": "Van Morel " * 400}
    for name, nlp in {"HMM": bundled(), "Word order": order}.items():
        for kind, text in kinds.items():
            nlp(long := text * 10)
            times = [singly(nlp, [long]) / singly(nlp, [text] * 10) * 10 for _ in range(runs)]
            memory = peak_memory(nlp, long) / peak_memory(nlp, text)
            yield [name, kind, spread(times), f"{memory:.1f}"]


def print_tables(
    unseen: Path, models: Models, articles: int, runs: int, *, long_texts: bool = True
) -> None:
    if spacy.util.load_meta(models.order / "meta.json")["pipeline"] != ["concept_rules", HMM]:
        sys.exit(f"Train {models.order} with --parser none, and without --keep-teacher.")
    needed = (WARM_UP + articles + articles // 2) * runs
    texts = [record.text for record in islice(read_texts(unseen), needed)]
    if len(texts) < needed:
        sys.exit(f"{runs} runs need {needed} texts. Give fewer --runs or --articles.")
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        parts = [texts[n::runs] for n in range(runs)]
        print_ratios([pool.submit(one_run, part, models, articles).result() for part in parts])
    if long_texts:
        prose = " ".join(texts[:10])[:10_000] + " "
        header = ["Pipeline", "Text", "Time", "Memory"]
        print_table(header, growth(prose, spacy.load(models.order), runs))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("texts", type=Path, help="articles that no model has seen")
    add("model", type=Path, help="the default model, trained with --parser none")
    add("--many-types", type=Path, metavar="MODEL", help="also time an HMM with many types")
    add("--parsed", type=Path, metavar="MODEL", help="also time `concept_rules` beside its parser")
    add("--long-texts", action="store_true", help="also show the growth with a text's length")
    add("--articles", type=int, default=100, help="timed in each run")
    add("--runs", type=int, default=3)
    args = parser.parse_args()
    models = Models(args.model, args.many_types, args.parsed)
    print_tables(args.texts, models, args.articles, args.runs, long_texts=args.long_texts)
