"""The teacher's speed and memory, each beside a peer that takes turns with it.

python benchmarks/teacher_speed.py --reading TEXTS
python benchmarks/teacher_speed.py --tagging TEXTS MODEL
python benchmarks/teacher_speed.py --training TASK RELEASE
python benchmarks/teacher_speed.py --accuracy TASKS WORK

MODEL was trained with `--keep-teacher`. RELEASE is a folder that has another release, from
`pip install --no-deps --target RELEASE CHECKOUT`.
"""

import argparse
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, nullcontext
from itertools import islice
from pathlib import Path
from unittest.mock import patch

import commands
import spacy
import tasks
import torch
from common import peer_name, peer_ner, print_ratios, print_table
from threadpoolctl import threadpool_limits

import spacy_conceptner
from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.pretrained.asking import TASK_PROBES
from spacy_conceptner.corpus.pretrained.language_model import LanguageModel, ModelSource
from spacy_conceptner.corpus.pretrained.masked_model import MaskedModel
from spacy_conceptner.corpus.pretrained.probes import choose_probes, snippets
from spacy_conceptner.corpus.pretrained.state_model import StateModel
from spacy_conceptner.corpus.pretrained.state_pass import CHUNK_WORDS
from spacy_conceptner.corpus.pretrained.teacher import DEFAULT_MODEL
from spacy_conceptner.corpus.repository.shards import read_documents
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.texts import read_texts
from spacy_conceptner.text.passages import best_first, in_chunks

ARTICLES = 12  # in each run

Run = dict[str, float]


def seconds(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def in_full_floats() -> AbstractContextManager:
    """The models that this process loads within it are not turned into eight bits."""

    def align(loaded: LanguageModel, _part: object) -> None:
        for weights in loaded.model.parameters():  # mapped from their file, they may be slow
            weights.data = weights.data.clone()

    return patch.object(LanguageModel, "speed_up", align)


def accuracy(task: Path, work: Path, parser: str) -> Iterator[float]:
    """F1 in eight bits and in floats. Each has a repository of its own, for the stored passes."""
    for folder, precision in (work, nullcontext()), (work / "floats", in_full_floats()):
        repository = tasks.ingested(task, folder, parser)
        with precision:
            nlp = spacy_conceptner.train(
                repository, task / "seeds.yml", teacher="default", workers=1
            )
        yield tasks.f1(nlp, task)


def reading(texts: Path, runs: int) -> list[Run]:
    """One task of each pass, in eight bits and in floats."""
    with tempfile.TemporaryDirectory() as folder, Workers(1) as workers:
        spacy_conceptner.ingest(
            (r.text for r in islice(read_texts(texts), 50)), folder, parser="none"
        )
        repository = Repository(Path(folder), workers)
        documents = read_documents(repository.shards[0])
        asked = list(snippets(documents, choose_probes(repository, TASK_PROBES)))
    passages = [p.of(documents) for p in next(in_chunks(best_first(documents), CHUNK_WORDS))]
    source = ModelSource(*DEFAULT_MODEL)
    quick = MaskedModel(source), StateModel(source)
    with in_full_floats():
        exact = MaskedModel(source), StateModel(source)

    def run() -> Run:
        probes = [seconds(lambda m=m: list(m.answer(asked))) for m, _ in (exact, quick)]
        states = [seconds(lambda m=m: m.read(passages)) for _, m in (exact, quick)]
        return {
            "Probes, times as fast as in floats": probes[0] / probes[1],
            "States, times as fast as in floats": states[0] / states[1],
            "States, tokens a second": sum(len(p.words) for p in passages) / states[1],
        }

    return [run() for _ in range(runs + 1)][1:]


def tagging(texts: Path, model: Path, runs: int) -> list[Run]:
    """Each run has new articles, and the sentences of as many others."""
    ours, ner, splitter = spacy.load(model), peer_ner(), spacy.blank("en")
    splitter.add_pipe("sentencizer")
    articles = (record.text for record in read_texts(texts))

    def beside_ner(some: list[str]) -> float:
        return seconds(lambda: list(ner.pipe(some))) / seconds(lambda: list(ours.pipe(some)))

    def run() -> Run:
        docs = splitter.pipe(list(islice(articles, ARTICLES)))
        sentences = [sentence.text.strip() for doc in docs for sentence in doc.sents]
        return {
            "Articles, times as fast as `ner`": beside_ner(list(islice(articles, ARTICLES))),
            "Single sentences in batches, the same": beside_ner(sentences),
        }

    return [run() for _ in range(runs + 1)][1:]


def training(task: Path, earlier: Path) -> Run:
    cpu, peak, teacher = {}, {}, ("--teacher", "default")
    with tempfile.TemporaryDirectory() as folder:
        for name, release in {"theirs": earlier, "ours": commands.THIS_RELEASE}.items():
            repository, model = Path(folder, name), Path(folder, f"{name}-model")
            ingest = "ingest", task / "raw.jsonl.gz", "--parser", peer_name()
            train = "train", repository, "--seeds", task / "seeds.yml", "--output", model
            steps = [
                commands.run(*step, *teacher, "--workers", 2, release=release)
                for step in ((*ingest, "--output", repository), train)
            ]
            cpu[name], peak[name] = sum(s.cpu for s in steps), max(s.peak for s in steps)
        again = commands.run(*train, *teacher).cpu / commands.run(*train).cpu
    return {
        "Raw text to a model, share of the other release's CPU time": cpu["ours"] / cpu["theirs"],
        "Raw text to a model, CPU seconds": cpu["ours"],
        "Peak memory with two workers, GB": peak["ours"],
        "The same for the other release": peak["theirs"],
        "Training again, times the CPU time with no teacher": again,
    }


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--reading", type=Path, metavar="TEXTS")
    parser.add_argument("--tagging", type=Path, nargs=2, metavar=("TEXTS", "MODEL"))
    parser.add_argument("--training", type=Path, nargs=2, metavar=("TASK", "RELEASE"))
    parser.add_argument("--accuracy", type=Path, nargs=2, metavar=("TASKS", "WORK"))
    parser.add_argument("--runs", type=int, default=5)
    args = parser.parse_args()
    torch.set_num_threads(1)
    threadpool_limits(1)
    if args.reading:
        print_ratios(reading(args.reading, args.runs))
    if args.tagging:
        print_ratios(tagging(*args.tagging, args.runs))
    if args.training:
        task, earlier = args.training
        print_ratios([training(task.resolve(), earlier.resolve()) for _ in range(args.runs)])
    if args.accuracy:
        folder, work = args.accuracy
        rows = tasks.rows(sorted(folder.iterdir()), work, "none", accuracy)
        print_table(["F1 with no parser", "Eight bits", "Full floats"], rows)
