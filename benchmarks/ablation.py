"""What each part of the default method is worth: F1 when it alone is taken out.

python benchmarks/ablation.py CORPUS DATA WORK
"""

from collections.abc import Iterator
from typing import Any

from common import HMM, TYPES, peer_name, print_table
from lab import DEV, Lab

import spacy_conceptner
from spacy_conceptner.corpus.repository.parsers import load_parser
from spacy_conceptner.learners.hmm.settings import HmmSettings
from spacy_conceptner.learners.methods.concept.settings import ConceptSettings
from spacy_conceptner.learners.methods.registry import DEFAULT, find_method
from spacy_conceptner.tools.evaluation import score

GOLD = (DEV, "wikigold")
WITHOUT: dict[str, dict[str, Any]] = {
    "Nothing": {},
    "Widened seeds": {"settings": ConceptSettings(widening=0)},
    "Rules learned from the seeds' relations": {"settings": ConceptSettings(threshold=1.0)},
    "Co-training rounds": {"settings": ConceptSettings(rounds=0)},
    "A name's contexts in the whole corpus": {"settings": ConceptSettings(known_weight=0.0)},
    "Lists": {"settings": ConceptSettings(list_weight=0.0, list_vote=0.0)},
    "Leaving unsure names to the HMM": {"settings": ConceptSettings(sure=0.0)},
    "The HMM's letter model": {"hmm": HmmSettings(letter_weight=0.0)},
    "The HMM's induced word classes": {"hmm": HmmSettings(induced_classes=False)},
    "The HMM's second pass": {"hmm": HmmSettings(second_pass=False)},
}


def rows(lab: Lab) -> Iterator[list]:
    repository, parser = lab.repository("news"), load_parser(peer_name(), "en")
    parses = {gold: list(parser.pipe(r.text for r in lab.gold(gold))) for gold in GOLD}
    for name, settings in WITHOUT.items():
        nlp = spacy_conceptner.train(repository, method=find_method(DEFAULT).tuned(**settings))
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
