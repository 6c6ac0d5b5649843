"""F1 before and after a review whose answers come from gold labels.

    python benchmarks/review_gain.py TASK REPOSITORY [--teacher default] [--wrong 0.15]
                                     [--sentences [--random]]

TASK is a folder as for tasks.py. Its `train` documents and every other one of `dev` give the
answers, and the rest of `dev` is scored. The review has 200 names, or 300 sentences.
"""

import argparse
import random
import tempfile
import time
from collections import Counter
from collections.abc import Iterator, Set
from pathlib import Path

import spacy_conceptner
from spacy_conceptner.corpus.repository.manifest import Manifest
from spacy_conceptner.formats.answers import Answers
from spacy_conceptner.formats.gold.reading import read_gold
from spacy_conceptner.formats.records import GoldRecord
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.text.overlaps import without_overlaps
from spacy_conceptner.tools.evaluation import find_entities, score
from spacy_conceptner.tools.review.choosing import SentenceChooser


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

    def annotate(self, sentence: dict) -> list[dict] | None:
        text, record = sentence["text"], self.gold.get(sentence["id"])
        if not (record and bare(text)) or (at := bare(record.text).find(bare(text))) < 0:
            return None
        places, spans = [i for i, letter in enumerate(text) if letter.isalnum()], []
        for start, end, label in without_overlaps(record.spans):
            name = record.text[start:end]
            first = len(bare(record.text[:start])) - at
            if bare(name) and 0 <= first <= len(places) - len(bare(name)):
                start, end = places[first], places[first + len(bare(name)) - 1] + 1
                # A name may have marks at its edges, as ".NET" and "C++" do.
                if (whole := text.find(name, max(end - len(name), 0), start + len(name))) >= 0:
                    start, end = whole, whole + len(name)
                spans += self.perhaps_wrong(text, start, end, label)
        return [dict(zip(("start", "end", "label"), span, strict=True)) for span in spans]

    def perhaps_wrong(self, text: str, start: int, end: int, label: str) -> list[tuple]:
        """The span as it is, or cut short by a word, or with another label, or left out."""
        if self.random.random() >= self.wrong:
            return [(start, end, label)]
        slip = self.random.choice(["cut", "retyped", "left out"])
        others = [other for other in self.labels if other and other != label]
        if slip == "cut" and " " in text[start:end]:
            return [(start, text.rindex(" ", start, end), label)]
        return [(start, end, self.random.choice(others))] if slip == "retyped" and others else []


def in_random_order(chooser: SentenceChooser, answers: Answers, asked: Set[str]) -> Iterator:
    numbers = random.Random(0).sample(range(len(chooser.sentences)), len(chooser.sentences))
    questions = map(chooser.sentences.question, numbers)
    return (question for question in questions if question.text and question.text not in asked)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("task", type=Path)
    parser.add_argument("repository", type=Path)
    parser.add_argument("--teacher")
    parser.add_argument("--wrong", type=float, default=0.0, help="the share of wrong answers")
    parser.add_argument("--sentences", action="store_true", help="label whole sentences")
    parser.add_argument("--random", action="store_true", help="take them in a random order")
    args = parser.parse_args()
    if args.random:
        SentenceChooser.ranked = in_random_order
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
        reviewer = {"annotate": ask.annotate} if args.sentences else {"ask": ask}
        nlp, start = train(None), time.process_time()
        spacy_conceptner.review(nlp, args.repository, answers=answers, **reviewer)
        print(f"The review took {time.process_time() - start:.0f} CPU seconds", flush=True)
        train(answers)


if __name__ == "__main__":
    main()
