"""Every table of docs/accuracy.md.

python benchmarks/accuracy.py CORPUS DATA WORK
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import spacy
import tasks
from common import HMM, SEEDS, TYPES, fast_pipeline, peer_name, print_table
from lab import DEV, Lab, by_type
from spacy.language import Language

from spacy_conceptner.pipeline.taggers import types_of
from spacy_conceptner.tools.evaluation.running import evaluate

ENCODER = "Xenova/all-MiniLM-L6-v2"
NEWS_GOLD = (DEV, "wikigold", "uner-en-web")
BANDS = (0, 0.5, 0.7, 0.9, 0.99, 1.001)


def news_runs(lab: Lab) -> Iterator[tuple[str, Language, str]]:
    for folder, parser, name in ("none", "none", "No parser"), ("news", peer_name(), "Parser"):
        news = lab.repository(folder, parser=parser)
        plain = lab.model(folder, news)
        taught = lab.model(f"{folder}-teacher", news, teacher="default", keep_teacher=True)
        yield from ((name, plain, gold) for gold in NEWS_GOLD)
        with fast_pipeline(taught):
            yield from ((f"{name}, teacher", taught, gold) for gold in NEWS_GOLD)
        yield from ((f"{name}, `teacher_ner`", taught, gold) for gold in NEWS_GOLD)
    yield "Parser, `--encoder`", lab.model("encoder", news, encoder=ENCODER), DEV


def medical_runs(lab: Lab) -> Iterator[tuple[str, Language, str]]:
    abstracts, seeds = lab.repository("bio", lab.raw / "biomedical"), SEEDS / "biomedical.yml"
    yield "`biomedical.yml`", lab.model("bio", abstracts, seeds), "bc5cdr-dev"
    taught = lab.model("bio-teacher", abstracts, seeds, teacher="default")
    yield "The same, `--teacher default`", taught, "bc5cdr-dev"


def rows(lab: Lab, runs: Iterator[tuple[str, Language, str]]) -> Iterator[list]:
    for name, nlp, gold in runs:
        labels = types_of(nlp)
        full = lab.score(nlp, gold, labels)
        hmm = lab.hmm_score(nlp, gold, labels) if HMM in nlp.pipe_names else {"f": ""}
        yield [name, gold, full["p"], full["r"], full["f"], by_type(full), hmm["f"]]


def bundled_rows(lab: Lab) -> Iterator[list]:
    nlp = spacy.blank("en")
    nlp.add_pipe(HMM)
    for name, change in (("As written", str), ("Lower case", str.lower), ("Capitals", str.upper)):
        # Letter by letter, so that the gold's offsets hold: "ß" in capitals is "SS".
        gold = [
            record._replace(text="".join(change(letter)[0] for letter in record.text))
            for record in lab.gold(DEV)
        ]
        yield [name, *(evaluate(nlp, gold, TYPES)[figure] for figure in "prf")]


def peer_rows(lab: Lab) -> Iterator[list]:
    for gold in NEWS_GOLD:
        found = lab.peer_score(gold)
        yield [gold, found["p"], found["r"], found["f"], by_type(found)]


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
    scores = ["P", "R", "F1", "F1 by type"]
    for runs in (news_runs, medical_runs):
        print_table(["Run", "Gold", *scores, "F1 of the HMM alone"], rows(lab, runs(lab)))
    print_table([f"The bundled model on {DEV}", *scores[:3]], bundled_rows(lab))
    print_table(["spaCy's `ner` on", *scores], peer_rows(lab))
    print_table(["Confidence", "Share of names", "Precision", "Precision of ORG"], bands(lab))
