"""The four tables of Niu et al. (2003), and F1 against the size of the corpus.

    python benchmarks/paper_tables.py CORPUS DATA WORK

The plot is written to WORK/corpus-size.png.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import spacy
import yaml
from common import HMM, SEEDS, TYPES, print_table
from lab import DEV, Lab
from matplotlib.figure import Figure
from spacy.language import Language

from spacy_conceptner.hmm.train.text_training import train_on_text
from spacy_conceptner.io import GoldRecord, Record
from spacy_conceptner.labelling.labeller import WHOLE_DOCUMENT, Label
from spacy_conceptner.labelling.train.labelled import label_corpus
from spacy_conceptner.methods.niu.train import learning as niu
from spacy_conceptner.parallel.workers import Workers
from spacy_conceptner.repository.ingest import ingest
from spacy_conceptner.repository.store import Repository
from spacy_conceptner.text.document import Document, from_doc

TRAIN = "worldwide-train"
# As published: by the MUC scorer, on the authors' private test set.
SUPERVISED = {"PER": 92.7, "LOC": 88.3, "ORG": 86.7}
LABELLED = {"PER": 94.3, "LOC": 91.7, "ORG": 88.5}
BOOTSTRAPPED = {"PER": 87.7, "LOC": 82.3, "ORG": 52.7}
PRODUCT = {"PRO": 69.8}


@dataclass
class GoldLabeller:
    """For the supervised baseline only."""

    labels: dict[tuple[str, ...], list[Label]]
    kind: str = WHOLE_DOCUMENT

    def label(self, document: Document) -> list[Label]:
        return self.labels[tuple(document.words)]


def gold_labels(nlp: Language, record: GoldRecord) -> tuple[tuple[str, ...], list[Label]]:
    doc = nlp.make_doc(record.text)
    document, places = from_doc(doc, parsed=False)
    rank = {place: i for i, place in enumerate(places)}
    spans = (doc.char_span(start, end, label) for start, end, label in sorted(record.spans))
    return tuple(document.words), [
        Label(rank[s.start], rank[s.end - 1] + 1, s.label_ if s.label_ in TYPES else "OTHER")
        for s in spans
        if s is not None and s.start in rank and s.end - 1 in rank
    ]


def supervised(lab: Lab) -> Language:
    nlp, gold, workers = spacy.blank("en"), lab.gold(TRAIN), Workers(1)
    labeller = GoldLabeller(dict(gold_labels(nlp, record) for record in gold))
    records = (Record(record.id, record.text) for record in gold)
    ingest(records, lab.work / TRAIN, parser="none", lang="en", workers=workers)
    repository = Repository(lab.work / TRAIN, workers)
    with repository.scratch() as folder:
        nlp.add_pipe(HMM).model = train_on_text(label_corpus(repository, [labeller], folder), TYPES)
    return nlp


def labeller_only(lab: Lab, name: str) -> Language:
    """The pipeline up to its HMM. For `niu` that includes propagation, as in its training."""
    nlp = lab.model(name, lab.work / "news")
    nlp.remove_pipe(HMM)
    if name == "niu":
        rules = nlp.get_pipe("concept_rules")
        propagators = niu.consolidate(Repository(lab.work / "news", Workers(1)), rules.model)
        rules.model = replace(rules.model, classifiers=propagators)
    return nlp


def table(title: str, key: str, paper: dict[str, float], results: dict[str, Any]) -> None:
    def cell(result: dict[str, Any], label: str) -> str:
        return f"{result['labels'][label][key]} / {result['muc']['labels'][label][key]}"

    rows = [[name, *(cell(result, label) for label in paper)] for name, result in results.items()]
    print_table([f"{title}: exact / MUC", *paper], [*rows, ["The paper (MUC)", *paper.values()]])


def sizes(lab: Lab) -> Iterator[tuple[float, float, float]]:
    for nlp in (*map(lab.share, (30, 10, 3)), lab.default(), lab.large()):
        millions = round(nlp.meta["conceptner"]["tokens"] / 1e6, 2)
        yield millions, lab.score(nlp)["f"], lab.hmm_score(nlp)["f"]


def plot(lab: Lab, points: list[tuple[float, float, float]], peer: float) -> None:
    millions, full, hmm = zip(*points, strict=True)
    figure = Figure(figsize=(6, 3.4), layout="constrained")
    axes = figure.subplots()
    axes.semilogx(millions, full, "o-", label="Full pipeline")
    axes.semilogx(millions, hmm, "s-", label="HMM alone")
    axes.axhline(peer, color="grey", linestyle="--", label="spaCy's supervised small model")
    axes.set(xlabel="Million tokens of raw text", ylabel=f"F1 on {DEV}")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.legend(frameon=False)
    figure.savefig(lab.work / "corpus-size.png", dpi=110)


def main(lab: Lab) -> None:
    default, paper = lab.default(), lab.model("niu", lab.work / "news", method="niu")
    table("1. Trained on gold, F1", "f", SUPERVISED, {"HMM": lab.score(supervised(lab))})
    methods = {"`concept`": "default", "`niu`": "niu"}
    labelled = {name: lab.score(labeller_only(lab, model)) for name, model in methods.items()}
    table("2. Labelled corpus, precision", "p", LABELLED, labelled)
    with paper.select_pipes(disable=["concept_rules"]):
        taggers = {"`concept`": lab.hmm_score(default), "`niu`": lab.score(paper)}
    table("3. Bootstrapped HMM, F1", "f", BOOTSTRAPPED, taggers)

    seeds = yaml.safe_load((SEEDS / "default.yml").read_text("utf-8"))
    seeds["PRO"] = yaml.safe_load((SEEDS / "niu.yml").read_text("utf-8"))["PRO"]
    products = {"`concept`": lab.model("products", lab.work / "news", seeds), "`niu`": paper}
    found = {name: lab.score(nlp, TRAIN, ["PRO"]) for name, nlp in products.items()}
    table("4. Products, F1", "f", PRODUCT, found)

    print_table(["Million tokens", "Full pipeline", "HMM alone"], points := list(sizes(lab)))
    plot(lab, points, lab.peer_score()["f"])


if __name__ == "__main__":
    main(Lab(__doc__))
