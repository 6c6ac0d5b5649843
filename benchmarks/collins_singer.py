"""Table 2 of Collins and Singer (1999), and the two views' coverage and agreement by round.

    python benchmarks/collins_singer.py CORPUS GOLD

CORPUS is raw text or a repository. GOLD is only tested on: an example that matches no span of a
seeded type exactly is noise.
"""

import argparse
import random
import time
from collections import Counter
from pathlib import Path

from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.repository.opening import open_corpus
from spacy_conceptner.corpus.repository.parsers import AUTO, load_parser
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.gold.reading import read_gold
from spacy_conceptner.formats.records import ReadOptions
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.learners.methods.collins_singer.classifier import ExampleClassifier
from spacy_conceptner.learners.methods.collins_singer.train.learning import (
    ALGORITHMS,
    fit,
    read_examples,
)
from spacy_conceptner.learners.methods.collins_singer.train.seed_rules import seed_rules
from spacy_conceptner.learners.methods.collins_singer.train.table import Example, ExampleTable
from spacy_conceptner.learners.methods.registry import find_method
from spacy_conceptner.text.document import from_doc
from spacy_conceptner.text.features.mentions import examples
from spacy_conceptner.text.reading import Reading

# Clean and noise accuracy in the paper, on its New York Times text.
PAPER = {
    "baseline": (45.8, 41.8),
    "em": (83.1, 75.8),
    "yarowsky": (81.3, 74.1),
    "yarowsky-cautious": (91.2, 83.2),
    "dl-cotrain": (91.3, 83.3),
    "coboost": (91.1, 83.1),
}
SHOWN_ROUNDS = (1, 10, 100, 500, 1000)


def gold_examples(path: Path, repository: Repository) -> list[tuple[int, list[str], str | None]]:
    """(document, features, the label of the span that it matches) for each example."""
    nlp = load_parser(repository.manifest.parser, repository.manifest.lang)
    records, found = read_gold(path), []
    for number, doc in enumerate(nlp.pipe((record.text for record in records), batch_size=16)):
        labels = {(start, end): label for start, end, label in records[number].spans}
        document, places = from_doc(doc, parsed=repository.parsed)
        for mention in examples(Reading(document, repository.lexicon)):
            if mention.context:
                span = doc[places[mention.start] : places[mention.end - 1] + 1]
                label = labels.get((span.start_char, span.end_char))
                found.append((number, mention.relations + mention.context, label))
    return found


def sample(rows: list[Example], size: int) -> list[Example]:
    counts = [count for _, _, count in rows]
    drawn = Counter(
        random.Random(0).sample(range(len(rows)), min(size, sum(counts)), counts=counts)
    )
    return [(*rows[i][:2], count) for i, count in sorted(drawn.items())]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("corpus", type=Path)
    parser.add_argument("gold", type=Path)
    parser.add_argument("--parser", default=AUTO)
    parser.add_argument("--workers", type=int)
    parser.add_argument("--examples", type=int, help="train on a random sample of this size")
    args = parser.parse_args()

    with (
        Workers(args.workers) as workers,
        open_corpus(
            args.corpus, parser=args.parser, lang="en", workers=workers, options=ReadOptions()
        ) as repository,
    ):
        rows, lexicon = read_examples(repository), repository.lexicon
        tests = gold_examples(args.gold, repository)
    table = ExampleTable.of(sample(rows, args.examples) if args.examples else rows)
    given = seed_rules(read_seeds(find_method("dl-cotrain").seeds))
    clean = [test for test in tests if test[2] in given.values()]
    if not clean:
        parser.error(f"{args.gold} has no example of PER, LOC or ORG")
    sizes = Counter(label for _, _, label in clean)
    print(f"Training: {table.counts.sum():,.0f} examples")
    print(f"Test: {len(tests):,} examples, {len(clean):,} of them clean: {dict(sizes)}\n")
    print("| Method | Clean | Noise | Clean, untuned part | Paper, clean | Paper, noise | CPU s |")
    print("| --- | --- | --- | --- | --- | --- | --- |")

    def report(name: str, answers: list[str | None], seconds: float) -> None:
        right = [answer == label for answer, (_, _, label) in zip(answers, clean, strict=True)]
        # The settings were chosen with every fourth document of worldwide-train in view.
        rest = [ok for ok, (document, _, _) in zip(right, clean, strict=True) if document % 4]
        shares = sum(right) / len(clean), sum(right) / len(tests), sum(rest) / max(len(rest), 1)
        figures = [f"{figure:.1f}" for figure in (*(100 * s for s in shares), *PAPER[name])]
        print(f"| {name} | {' | '.join(figures)} | {seconds:.0f} |", flush=True)

    report("baseline", [sizes.most_common(1)[0][0]] * len(clean), 0)
    curves = []
    for name in ALGORITHMS:
        start = time.process_time()
        classes, rules, weights, rounds = fit(table, given, name)
        seconds = time.process_time() - start
        classifier = ExampleClassifier(classes, lexicon, rules, weights, {})
        report(name, [classifier.classify(features) for _, features, _ in clean], seconds)
        curves += [(name, r) for r in rounds if r.number in SHOWN_ROUNDS or r is rounds[-1]]

    print("\n| Method | Round | Coverage | Agreement |\n| --- | --- | --- | --- |")
    for name, (number, coverage, agreement) in curves:
        print(f"| {name} | {number} | {100 * coverage:.1f} | {100 * agreement:.1f} |")


if __name__ == "__main__":
    main()
