"""Train the HMM that ships in the package, on a repository of the default corpus."""

import sys
from pathlib import Path

import spacy_conceptner
from spacy_conceptner.corpus.repository.manifest import NONE, Manifest
from spacy_conceptner.formats.files import new_folder
from spacy_conceptner.learners.proofreading.confidences import Confidences
from spacy_conceptner.pipeline.storage import HEADER, MODEL

TARGET = Path("spacy_conceptner/data/bundled")

if __name__ == "__main__":
    repository = Path(sys.argv[1])
    if Manifest.read(repository).parser == NONE:
        sys.exit("The bundled model needs a parser: python -m spacy download en_core_web_sm")
    nlp = spacy_conceptner.train(repository, teacher="default")
    hmm = nlp.get_pipe("bigram_hmm_ner")
    hmm.confidences = Confidences()  # it is for other text than its corpus
    with new_folder(TARGET, lambda _: (HEADER, MODEL)) as draft:
        hmm.to_disk(draft)
    print(f"Wrote {TARGET}")
