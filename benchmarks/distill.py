"""A model, its HMM alone, and the `ner` that the distill workflow taught from it.

    python benchmarks/distill.py MODEL DISTILLED GOLD...

Speed is in tokens a second of CPU time, tokenizer included: the best of three runs on the first
gold file.
"""

import argparse
import time
from pathlib import Path

import spacy

import spacy_conceptner
from spacy_conceptner.formats.gold.reading import read_gold


def speed(nlp: spacy.Language, texts: list[str]) -> float:
    start = time.process_time()
    tokens = sum(map(len, nlp.pipe(texts, batch_size=32)))
    return tokens / (time.process_time() - start)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", type=Path)
    parser.add_argument("distilled", type=Path)
    parser.add_argument("gold", type=Path, nargs="+")
    arguments = parser.parse_args()
    texts = [record.text for record in read_gold(arguments.gold[0])]
    for title, nlp in {
        "whole pipeline": spacy.load(arguments.model),
        "HMM alone": spacy.load(arguments.model, enable=["bigram_hmm_ner"]),
        "distilled ner": spacy.load(arguments.distilled),
    }.items():
        scores = {gold.name: spacy_conceptner.evaluate(nlp, gold)["f"] for gold in arguments.gold}
        print(f"{title}: F1 {scores}, {max(speed(nlp, texts) for _ in range(3)):,.0f} tokens/s")
