"""F1 on users' own types, by task: with and without a parser, a teacher and examples.

python benchmarks/tasks.py TASKS WORK [TASK...]

Each folder of TASKS has `raw.jsonl.gz`, `seeds.yml`, and the labels of a part in `dev.jsonl.gz`.
Those of another part, in `train.jsonl.gz`, stand in for a user's examples.
"""

import argparse
import statistics
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import spacy
from common import fast_pipeline, peer_name, print_table
from sklearn.metrics import roc_auc_score

import spacy_conceptner
from spacy_conceptner.candidates.registry import find_candidates
from spacy_conceptner.io import read_gold, read_texts
from spacy_conceptner.seeds.reading import read_seeds
from spacy_conceptner.text.document import from_doc
from spacy_conceptner.text.reading import Reading

SCORES = ["F1", "`--parser none`", "`--teacher default`", "Area under the ROC curve"]
# These are also trained with examples, and scored as new text.
SMALL = ("ai", "music", "science")

Measure = Callable[[Path, Path], Iterator[float]]


def among_candidates(nlp: spacy.Language, task: Path) -> float:
    """The percentage of gold spans that the first learner is offered."""
    learner, found, total = nlp.get_pipe("concept_rules").model, 0, 0
    for record in read_gold(task / "dev.jsonl.gz"):
        if gold := [(start, end) for start, end, label in record.spans if label in learner.types]:
            doc = nlp(record.text, disable=["concept_rules", "bigram_hmm_ner"])
            document, places = from_doc(doc, parsed=learner.parsed)
            spans = find_candidates(learner.labellers[-1].kind, Reading(document, learner.lexicon))
            written = (doc[places[span.start] : places[span.end - 1] + 1] for span in spans)
            found += len({(span.start_char, span.end_char) for span in written} & set(gold))
            total += len(gold)
    return round(100 * found / total, 1)


def f1(nlp: spacy.Language, task: Path) -> float:
    labels = read_seeds(task / "seeds.yml").types
    return spacy_conceptner.evaluate(nlp, task / "dev.jsonl.gz", labels=labels)["f"]


def ranking(nlp: spacy.Language, task: Path) -> float:
    """How well confidence parts the right rows of `export --format names` from the wrong ones.

    A row is a name and its type. It is right if at least half of its mentions are.
    """
    gold, rows = read_gold(task / "dev.jsonl.gz"), defaultdict(list)
    tagged = spacy_conceptner.tag(nlp, [record.text for record in gold], confidence=True)
    for record, found in zip(gold, tagged, strict=True):
        for span in found["spans"]:
            start, end, label = span["start"], span["end"], span["label"]
            right = (start, end, label) in record.spans
            rows[record.text[start:end], label].append((right, span["confidence"]))
    right, confidence = np.array([np.mean(row, axis=0) for row in rows.values()]).T
    return round(100 * roc_auc_score(right >= 0.5, confidence), 1)


def example_figures(task: Path, work: Path) -> Iterator[float]:
    repository, examples = work / task.name / f"repository-{peer_name()}", task / "train.jsonl.gz"
    for teacher in (None, "default"):
        nlp = spacy_conceptner.train(
            repository, task / "seeds.yml", teacher=teacher, examples=examples
        )
        yield f1(nlp, task)


def figures(task: Path, work: Path) -> Iterator[float]:
    yield round(sum(len(raw.text.split()) for raw in read_texts(task / "raw.jsonl.gz")) / 1000)
    for parser, teacher in ((peer_name(), None), ("none", None), (peer_name(), "default")):
        repository = work / task.name / f"repository-{parser}"
        spacy_conceptner.ingest(task / "raw.jsonl.gz", repository, parser=parser)
        nlp = spacy_conceptner.train(repository, task / "seeds.yml", teacher=teacher)
        if parser != "none" and teacher is None:
            yield among_candidates(nlp, task)
        yield f1(nlp, task)
    yield ranking(nlp, task)


def parser_figures(task: Path, work: Path) -> Iterator[float]:
    for parser in (peer_name(), "none"):
        repository = work / task.name / f"repository-{parser}"
        spacy_conceptner.ingest(task / "raw.jsonl.gz", repository, parser=parser)
        yield f1(spacy_conceptner.train(repository, task / "seeds.yml", teacher="default"), task)


def unseen_figures(task: Path, work: Path) -> Iterator[float]:
    scored = {record.id for record in read_gold(task / "dev.jsonl.gz")}
    texts = (raw.text for raw in read_texts(task / "raw.jsonl.gz") if raw.id not in scored)
    repository = work / task.name / "repository-unseen"
    spacy_conceptner.ingest(texts, repository, parser=peer_name())
    yield f1(spacy_conceptner.train(repository, task / "seeds.yml"), task)
    nlp = spacy_conceptner.train(
        repository, task / "seeds.yml", teacher="default", keep_teacher=True
    )
    with fast_pipeline(nlp):
        yield f1(nlp, task)
    yield f1(nlp, task)


def rows(tasks: list[Path], work: Path, measure: Measure) -> Iterator[list]:
    table = []
    for task in tasks:
        table.append(list(measure(task, work)))
        yield [task.name, *table[-1]]
    yield ["Mean", *(round(statistics.mean(column), 1) for column in zip(*table, strict=True))]


def print_tasks(tasks: list[Path], work: Path) -> None:
    header = ["Task", "Thousand words", "Gold among the candidates", *SCORES]
    print_table(header, rows(tasks, work, figures))
    if small := [task for task in tasks if task.name in SMALL]:
        header = ["Task, with `--examples`", "F1", "`--teacher default`"]
        print_table(header, rows(small, work, example_figures))
        header = ["Task, as new text", "F1", "`--teacher default`", "And `--keep-teacher`"]
        print_table(header, rows(small, work, unseen_figures))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tasks", type=Path)
    parser.add_argument("work", type=Path, help="for repositories; reused")
    parser.add_argument("names", nargs="*", help="default: all")
    parser.add_argument("--parser-gain", action="store_true", help="only what a parser adds")
    args = parser.parse_args()
    folders = [args.tasks / name for name in args.names] or sorted(args.tasks.iterdir())
    if args.parser_gain:
        header = ["Task, with the teacher", "With a parser", "`--parser none`"]
        print_table(header, rows(folders, args.work, parser_figures))
    else:
        print_tasks(folders, args.work)
