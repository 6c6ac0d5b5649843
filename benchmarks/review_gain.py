"""F1 before and after a review whose answers come from gold labels.

    python benchmarks/review_gain.py TASK REPOSITORY [--teacher default] [--wrong 0.15]

TASK is a folder as for tasks.py. Its `train` documents and every other one of `dev` give the
answers, and the rest of `dev` is scored.
"""

import argparse
import random
import tempfile
from collections import Counter
from pathlib import Path

import spacy_conceptner
from spacy_conceptner.corpus.repository.manifest import Manifest
from spacy_conceptner.formats.gold.reading import read_gold
from spacy_conceptner.formats.records import GoldRecord
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.tools.evaluation import find_entities, score


def bare(text: str) -> str:
    """A repository has other spaces and quotation marks than the gold."""
    return "".join(filter(str.isalnum, text))


class Reviewer:
    """Gives the commonest verdict of the sentences that it has labels for, and else skips."""

    def __init__(self, gold: list[GoldRecord], types: list[str], wrong: float) -> None:
        self.gold = {record.id: record for record in gold}
        self.labels, self.wrong, self.random = [*sorted(types), None], wrong, random.Random(0)

    def __call__(self, question: dict) -> dict | None:
        verdicts = Counter(v for own in question["sentences"] if (v := self.verdict(own)))
        if not verdicts:
            return None
        label, name = max(verdicts, key=verdicts.get)
        if self.random.random() < self.wrong:
            return {"label": self.random.choice([it for it in self.labels if it != label])}
        return {"label": label, "name": name}

    def verdict(self, sentence: dict) -> tuple[str | None, str | None] | None:
        before, match = bare(sentence["before"]), bare(sentence["match"])
        if not (match and (record := self.gold.get(sentence["id"]))):
            return None
        if (at := bare(record.text).find(before + match + bare(sentence["after"]))) < 0:
            return None
        places = [i for i, letter in enumerate(record.text) if letter.isalnum()]
        first, last = places[at + len(before)], places[at + len(before + match) - 1]
        overlaps = {span: min(span[1], last + 1) - max(span[0], first) for span in record.spans}
        if max(overlaps.values(), default=0) <= 0:
            return None, None
        start, end, label = max(overlaps, key=overlaps.get)
        return label, record.text[start:end]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("task", type=Path)
    parser.add_argument("repository", type=Path)
    parser.add_argument("--teacher")
    parser.add_argument("--wrong", type=float, default=0.0, help="the share of wrong answers")
    args = parser.parse_args()
    seeds, dev = args.task / "seeds.yml", read_gold(args.task / "dev.jsonl.gz")
    types, lang = read_seeds(seeds).types, Manifest.read(args.repository).lang
    ask = Reviewer(read_gold(args.task / "train.jsonl.gz") + dev[::2], types, args.wrong)

    def train(answers: Path | None):
        nlp = spacy_conceptner.train(
            args.repository, seeds, answers=answers, teacher=args.teacher, lang=lang, workers=1
        )
        found = list(find_entities(nlp, (record.text for record in dev[1::2])))
        result = score(dev[1::2], found, types)
        print("After" if answers else "Before", result["f"], flush=True)
        return nlp

    with tempfile.TemporaryDirectory() as folder:
        answers = Path(folder, "answers.jsonl")
        spacy_conceptner.review(train(None), args.repository, answers=answers, ask=ask)
        train(answers)


if __name__ == "__main__":
    main()
