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
from common import HMM, fast_pipeline, peer_name, print_table
from sklearn.metrics import roc_auc_score

import spacy_conceptner
from spacy_conceptner.formats.gold.reading import read_gold
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.formats.texts import read_texts
from spacy_conceptner.text.candidates.registry import find_candidates
from spacy_conceptner.text.document import from_doc
from spacy_conceptner.text.reading import Reading

# These are also trained with examples, and scored as new text.
SMALL = ("ai", "music", "science")

# From a task, a folder for its repositories, and a parser.
Measure = Callable[[Path, Path, str], Iterator[float]]


def among_candidates(nlp: spacy.Language, task: Path) -> float:
    """The percentage of gold spans that the first learner is offered."""
    learner, found, total = nlp.get_pipe("concept_rules").model, 0, 0
    for record in read_gold(task / "dev.jsonl.gz"):
        if gold := [(start, end) for start, end, label in record.spans if label in learner.types]:
            doc = nlp(record.text, disable=["concept_rules", HMM])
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


def ingested(task: Path, work: Path, parser: str) -> Path:
    repository = work / f"repository-{parser}"
    spacy_conceptner.ingest(task / "raw.jsonl.gz", repository, parser=parser)
    return repository


def figures(task: Path, work: Path, parser: str) -> Iterator[float]:
    yield round(sum(len(raw.text.split()) for raw in read_texts(task / "raw.jsonl.gz")) / 1000)
    repository = ingested(task, work, parser)
    nlp = spacy_conceptner.train(repository, task / "seeds.yml")
    yield among_candidates(nlp, task)
    yield f1(nlp, task)
    nlp = spacy_conceptner.train(repository, task / "seeds.yml", teacher="default")
    yield f1(nlp, task)
    with nlp.select_pipes(enable=[HMM]):
        yield f1(nlp, task)
    yield ranking(nlp, task)


def example_figures(task: Path, work: Path, parser: str) -> Iterator[float]:
    repository, examples = ingested(task, work, parser), task / "train.jsonl.gz"
    for teacher in (None, "default"):
        nlp = spacy_conceptner.train(
            repository, task / "seeds.yml", teacher=teacher, examples=examples
        )
        yield f1(nlp, task)


def unseen_figures(task: Path, work: Path, parser: str) -> Iterator[float]:
    scored = {record.id for record in read_gold(task / "dev.jsonl.gz")}
    texts = (raw.text for raw in read_texts(task / "raw.jsonl.gz") if raw.id not in scored)
    repository = work / f"unseen-{parser}"
    spacy_conceptner.ingest(texts, repository, parser=parser)
    yield f1(spacy_conceptner.train(repository, task / "seeds.yml"), task)
    nlp = spacy_conceptner.train(
        repository, task / "seeds.yml", teacher="default", keep_teacher=True
    )
    with fast_pipeline(nlp):
        yield f1(nlp, task)
    yield f1(nlp, task)


def rows(tasks: list[Path], work: Path, parser: str, measure: Measure) -> Iterator[list]:
    table = []
    for task in tasks:
        table.append(list(measure(task, work / task.name, parser)))
        yield [task.name, *table[-1]]
    yield ["Mean", *(round(statistics.mean(column), 1) for column in zip(*table, strict=True))]


def print_tasks(tasks: list[Path], work: Path) -> None:
    small, scores = [task for task in tasks if task.name in SMALL], ["No teacher", "Teacher"]
    for name, parser in {"No parser": "none", "With a parser": peer_name()}.items():
        header = [name, "Thousand words", "Gold among the candidates", *scores]
        header += ["Its HMM alone", "Area under the ROC curve"]
        print_table(header, rows(tasks, work, parser, figures))
        if small:
            header = [f"{name}, and `--examples`", *scores]
            print_table(header, rows(small, work, parser, example_figures))
            header = [f"{name}, as new text", *scores, "`teacher_ner`"]
            print_table(header, rows(small, work, parser, unseen_figures))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tasks", type=Path)
    parser.add_argument("work", type=Path, help="for repositories; reused")
    parser.add_argument("names", nargs="*", help="default: all")
    args = parser.parse_args()
    folders = [args.tasks / name for name in args.names] or sorted(args.tasks.iterdir())
    print_tasks(folders, args.work)
