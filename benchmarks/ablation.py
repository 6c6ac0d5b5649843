"""What each part of the default method is worth: F1 when it alone is taken out.

python benchmarks/ablation.py CORPUS DATA WORK
"""

from collections.abc import Iterator
from contextlib import ExitStack
from typing import Any
from unittest.mock import patch

from common import HMM, TYPES, peer_name, print_table
from lab import DEV, Lab

import spacy_conceptner
from spacy_conceptner.analysis.evaluation import score
from spacy_conceptner.repository.parsers import load_parser

GOLD = (DEV, "wikigold")
WITHOUT: dict[str, dict[str, Any]] = {
    "Nothing": {},
    "Widened seeds": {"learners.widening.GROWTH": 0},
    "Rules learned from the seeds' relations": {"learners.concept.THRESHOLD": 1.0},
    "Co-training rounds": {"learners.cotraining.ROUNDS": 0},
    "A name's contexts in the whole corpus": {"learners.cotraining.KNOWN_WEIGHT": 0.0},
    "Coordination": {"learners.classifier.LIST_WEIGHT": 0.0},
    "Leaving unsure names to the HMM": {"learners.classifier.SURE": 0.0},
    "The HMM's letter model": {"hmm.vocabulary.LETTER_WEIGHT": 0.0},
    "The HMM's induced word classes": {"hmm.vocabulary_training.FAMILIAR": float("inf")},
    "The HMM's second pass": {"hmm.text_tagger.TextTagger._add_echo": lambda *_: None},
}


def rows(lab: Lab) -> Iterator[list]:
    repository, parser = lab.repository("news"), load_parser(peer_name(), "en")
    parses = {gold: list(parser.pipe(r.text for r in lab.gold(gold))) for gold in GOLD}
    for name, settings in WITHOUT.items():
        with ExitStack() as patches:
            for target, value in settings.items():
                patches.enter_context(patch(f"spacy_conceptner.{target}", value))
            nlp = spacy_conceptner.train(repository, workers=1)  # a patch stays in this process
            row = [name]
            for components in (["concept_rules", HMM], [HMM]):
                for gold in GOLD:
                    with nlp.select_pipes(enable=components):
                        docs = list(nlp.pipe(doc.copy() for doc in parses[gold]))
                    found = [[(e.start_char, e.end_char, e.label_) for e in d.ents] for d in docs]
                    row.append(score(lab.gold(gold), found, TYPES)["f"])
        yield row


if __name__ == "__main__":
    columns = [f"{part}, {gold}" for part in ("Full", "HMM") for gold in GOLD]
    print_table(["Taken out", *columns], rows(Lab(__doc__)))
