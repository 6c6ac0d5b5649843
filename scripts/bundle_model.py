"""Train the HMM that ships in the package. No variable of the project can change its data."""

import sys
from pathlib import Path

import spacy_conceptner
from spacy_conceptner.files import new_folder
from spacy_conceptner.pipeline.storage import HEADER, MODEL
from spacy_conceptner.repository.parsers import AUTO, NONE, choose_parser

CORPUS = Path("assets/news.jsonl")
TARGET = Path("spacy_conceptner/data/bundled")

if __name__ == "__main__":
    if choose_parser(AUTO, "en") == NONE:
        sys.exit("The bundled model needs a parser: python -m spacy download en_core_web_sm")
    nlp = spacy_conceptner.train(CORPUS, teacher="default")
    with new_folder(TARGET, lambda _: (HEADER, MODEL)) as draft:
        nlp.get_pipe("bigram_hmm_ner").to_disk(draft)
    print(f"Wrote {TARGET}")
