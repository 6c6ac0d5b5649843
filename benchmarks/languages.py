"""F1 outside English with the teacher: the table of docs/languages.md.

python benchmarks/languages.py DATA WORK [NAME...]

Each folder of DATA/languages is a task as in `tasks.py`, and its name begins with its language.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from common import SEEDS, fast_pipeline, print_table

import spacy_conceptner
from spacy_conceptner.formats.seeds.reading import read_seeds


class Task(NamedTuple):
    lang: str
    raw: Path
    seeds: Path
    gold: Path


def tasks(data: Path) -> dict[str, Task]:
    """In the folders the raw text includes the scored documents. In Universal NER it does not."""
    found = {
        task.name: Task(
            task.name[:2], task / "raw.jsonl.gz", task / "seeds.yml", task / "dev.jsonl.gz"
        )
        for task in sorted((data / "languages").iterdir())
    }
    for lang in ("hr", "pt"):
        raw, gold = f"raw/other-languages/{lang}.jsonl.gz", f"gold/uner-{lang}.jsonl.gz"
        found[f"uner-{lang}"] = Task(lang, data / raw, SEEDS / f"{lang}.yml", data / gold)
    return found


def figures(task: Task, repository: Path) -> Iterator[float]:
    options = {"parser": "none", "lang": task.lang, "teacher": "default"}
    spacy_conceptner.ingest(task.raw, repository, **options)
    nlp = spacy_conceptner.train(repository, task.seeds, keep_teacher=True, **options)
    labels = read_seeds(task.seeds).types
    with fast_pipeline(nlp):
        yield spacy_conceptner.evaluate(nlp, task.gold, labels=labels)["f"]
    yield spacy_conceptner.evaluate(nlp, task.gold, labels=labels)["f"]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, help="a folder with languages/, gold/ and raw/")
    parser.add_argument("work", type=Path, help="for repositories; reused")
    parser.add_argument("names", nargs="*", help="default: all")
    args = parser.parse_args()
    known = tasks(args.data)
    rows = (
        [name, *figures(known[name], args.work / name / "repository-none")]
        for name in args.names or known
    )
    print_table(["Task", "`--teacher default`", "And `--keep-teacher`"], rows)
