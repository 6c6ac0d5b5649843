"""Exact-span F1 by task, by corpus, seeds and test set, and precision by confidence.

python benchmarks/accuracy.py CORPUS DATA WORK
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import tasks
from common import HMM, SEEDS, print_table
from lab import DEV, Lab, by_type
from spacy.language import Language

ENCODER = "Xenova/all-MiniLM-L6-v2"
BANDS = (0, 0.5, 0.7, 0.9, 0.99, 1.001)


def runs(lab: Lab) -> Iterator[tuple[str, Language, str]]:
    for gold in (DEV, "wikigold", "uner-en-web"):
        yield "Default", lab.default(), gold
    yield "`--parser none`", lab.model("none", lab.repository("none", parser="none")), DEV
    yield (
        "`--teacher default`",
        lab.model("teacher", lab.repository("news"), teacher="default"),
        DEV,
    )
    yield "A tenth of the corpus", lab.share(10), DEV
    for gold in (DEV, "wikigold"):
        yield "`--encoder`", lab.model("encoder", lab.repository("news"), encoder=ENCODER), gold
    for gold in (DEV, "wikigold"):
        yield "With more news and Wikipedia", lab.large(), gold
    abstracts = lab.repository("bio", lab.raw / "biomedical")
    yield "`biomedical.yml`", lab.model("bio", abstracts, SEEDS / "biomedical.yml"), "bc5cdr-dev"
    wikipedia = lab.repository("wikipedia", lab.raw / "wikipedia", parser="none")
    yield "`music.yml`", lab.model("music", wikipedia, SEEDS / "music.yml"), "crossner-music"


def rows(lab: Lab) -> Iterator[list]:
    for name, nlp, gold in runs(lab):
        labels = nlp.pipe_labels[HMM]
        full, hmm = lab.score(nlp, gold, labels), lab.hmm_score(nlp, gold, labels)
        yield [name, gold, full["p"], full["r"], full["f"], by_type(full), hmm["f"]]


def bands(lab: Lab) -> Iterator[list]:
    nlp, found = lab.default(), []
    nlp.select_pipes(enable=[HMM])
    for record in lab.gold(DEV):
        doc = nlp(record.text)
        for entity, chance in zip(doc.ents, nlp.get_pipe(HMM).confidence(doc), strict=True):
            right = (entity.start_char, entity.end_char, entity.label_) in record.spans
            found.append((chance, right, entity.label_ == "ORG"))
    chances, right, is_org = map(np.array, zip(*found, strict=True))
    for low, high in pairwise(BANDS):
        band = (chances >= low) & (chances < high)
        shares = (band.mean(), right[band].mean(), right[band & is_org].mean())
        yield [f"{low:g} to {min(high, 1):g}", *(f"{share:.0%}" for share in shares)]


if __name__ == "__main__":
    lab = Lab(__doc__)
    tasks.print_tasks(sorted((lab.raw.parent / "tasks").iterdir()), lab.work)
    print_table(["Confidence", "Share of names", "Precision", "Precision of ORG"], bands(lab))
    print_table(["Run", "Gold", "P", "R", "F1", "F1 by type", "F1 of the HMM alone"], rows(lab))
