"""How often the quality sample's 95% interval holds the true F1.

    python benchmarks/quality_interval.py MODEL GOLD [MODEL GOLD ...]

The gold's documents are the corpus, and the true F1 is that of the model on those whole documents.
Each run draws sentences as the review's page does, and labels them from the gold.
"""

import argparse
import tempfile
from pathlib import Path

import numpy as np
import spacy
from common import print_table

import spacy_conceptner
from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.answers import LabelledSentence
from spacy_conceptner.formats.gold.reading import read_gold
from spacy_conceptner.tools.evaluation import find_entities, score
from spacy_conceptner.tools.evaluation.estimate import estimate
from spacy_conceptner.tools.review.drawing import SentenceDraws, drawn, sizes
from spacy_conceptner.tools.review.sentences import Sentences
from spacy_conceptner.tools.review.tagging import tag_names

SIZES = (50, 100, 200)


def letters(text: str) -> tuple[str, list[int]]:
    """A repository has other spaces and quotation marks than the gold."""
    places = [i for i, letter in enumerate(text) if letter.isalnum()]
    return "".join(text[i] for i in places), places


def gold_spans(text: str, record, bare: tuple[str, list[int]]) -> tuple | None:
    """The record's spans that begin in this sentence, by the sentence's characters."""
    (own, places), (whole, offsets) = letters(text), bare
    if not own or (at := whole.find(own)) < 0:
        return None
    spans = []
    for start, end, label in record.spans:
        first, after = np.searchsorted(offsets, [start, end]) - at
        if 0 <= first < min(after, len(own)):
            last = min(after, len(own)) - 1
            ends = (
                places[first] + start - offsets[at + first],
                places[last] + end - offsets[at + last],
            )
            spans.append((*ends, label))
    return tuple(spans)


def simulate(model: str, path: str, runs: int) -> list[object]:
    nlp, gold = spacy.load(model), read_gold(Path(path))
    with tempfile.TemporaryDirectory() as folder:
        texts, place = [record.text for record in gold], Path(folder, "repository")
        spacy_conceptner.ingest([path], place, parser="none", workers=1)
        names = tag_names(nlp, Repository(place, Workers(1)))
    truth = score(gold, list(find_entities(nlp, texts)), names.types)["f"]
    records = {str(record.id): (record, letters(record.text)) for record in gold}
    found = [
        (question, spans)
        for question in SentenceDraws(Sentences(names)).questions.values()
        if (spans := gold_spans(question.text, *records[question.id])) is not None
    ]
    predicted = [question.spans for question, _ in found]
    tags = [[sum(s[2] == label for s in q.spans) for label in names.types] for q, _ in found]
    size = sizes(np.array([len(question.text) for question, _ in found]), np.array(tags))

    def run(rows: np.ndarray) -> dict:
        weights = (size.sum() - np.cumsum(size[rows]) + size[rows]) / size[rows]
        sample = [
            LabelledSentence(found[row][0].text, found[row][1], sample=weight)
            for row, weight in zip(rows, weights, strict=True)
        ]
        return estimate(sample, [predicted[row] for row in rows], names.types)

    census = [LabelledSentence(question.text, spans) for question, spans in found]
    by_sentence = score(census, predicted, names.types)["f"]
    cells: list[object] = [Path(path).parent.name, len(found), truth, by_sentence]
    for count in SIZES:
        results = (run(drawn(size, seed)[:count]) for seed in range(runs))
        low, high = np.array([result["intervals"]["f"] for result in results]).T
        held = np.mean((low <= truth) & (truth <= high))
        cells.append(f"{held:.0%}, ± {np.mean(high - low) / 2:.1f}")
    return cells


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("pairs", nargs="+", metavar="MODEL GOLD")
    parser.add_argument("--runs", type=int, default=300)
    args = parser.parse_args()
    header = ["Task", "Sentences", "F1", "F1 by sentence", *(f"{n} drawn" for n in SIZES)]
    pairs = zip(args.pairs[::2], args.pairs[1::2], strict=True)
    print_table(header, (simulate(model, gold, args.runs) for model, gold in pairs))


if __name__ == "__main__":
    main()
