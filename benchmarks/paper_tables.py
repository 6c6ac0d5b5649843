"""Every table of docs/paper.md: those of Niu et al. (2003), with ours beside them.

    python benchmarks/paper_tables.py CORPUS DATA WORK [--news NAME...]

The default corpus and the files of DATA/raw/news are parsed into one repository, file by file.
WORK keeps the parses and the models, so a run that was stopped goes on where it was.
"""

import argparse
import shutil
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cache, partial
from pathlib import Path
from typing import Any

import paper_oracles as oracles
import spacy
import yaml
from common import HMM, SEEDS, TYPES, peer_name, print_table
from spacy.language import Language
from spacy.tokens import Doc, DocBin

import spacy_conceptner
from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.repository.manifest import DOCUMENTS, Manifest
from spacy_conceptner.corpus.repository.parsers import load_parser
from spacy_conceptner.corpus.repository.shards import flatten, read_table
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.gold.reading import read_gold
from spacy_conceptner.learners.labelling.train.labelled import label_corpus
from spacy_conceptner.learners.methods.niu.settings import NiuSettings
from spacy_conceptner.learners.methods.niu.train.chunk_training import train_on_samples
from spacy_conceptner.learners.methods.niu.train.learning import consolidate
from spacy_conceptner.learners.methods.registry import Method, find_method
from spacy_conceptner.tools.evaluation import score

DEV, TRAIN, RULES = "worldwide-dev", "worldwide-train", "concept_rules"
# As published: by the MUC scorer, on the authors' private test set.
SUPERVISED = {"PER": (92.3, 93.1, 92.7), "LOC": (89.0, 87.7, 88.3), "ORG": (85.7, 87.8, 86.7)}
LABELLED = {"PER": (94.3,), "LOC": (91.7,), "ORG": (88.5,)}
BOOTSTRAPPED = {"PER": (86.6, 88.9, 87.7), "LOC": (82.9, 81.7, 82.3), "ORG": (57.1, 48.9, 52.7)}
PRODUCT = {"PRO": (67.3, 72.5, 69.8)}
COUNTS = {
    "Instances of the seeds": 821_267,
    "Learned rules": 1_290,
    "Chunks with a relation": 1_607_709,
    "Tagged by the rules": 67_718,
    "PER after propagation": 134_722,
    "LOC after propagation": 186_488,
    "ORG after propagation": 46_231,
    "PRO after propagation": 19_173,
}
NIU_SEEDS = yaml.safe_load((SEEDS / "niu.yml").read_text("utf-8"))
OUR_SEEDS = yaml.safe_load((SEEDS / "default.yml").read_text("utf-8"))
# The growth curve has so many of the first shards, and then all. The default corpus is 16.
SHARDS = (4, 8, 16, 32, 64)
LOWER_THRESHOLDS = (0.7, 0.5)


class Bench:
    def __init__(self, data: Path, work: Path) -> None:
        self.work = work
        self.gold = cache(lambda name: read_gold(data / "gold" / f"{name}.jsonl.gz"))
        self.parsed = cache(self._parsed)

    def _parsed(self, gold: str) -> DocBin:
        """All models have the same parser, so each gold set is parsed once."""
        path = self.work / f"{gold}.spacy"
        if not path.exists():
            texts = (record.text for record in self.gold(gold))
            DocBin(docs=load_parser(peer_name(), "en").pipe(texts, batch_size=16)).to_disk(path)
        return DocBin().from_disk(path)

    def docs(self, gold: str, nlp: Language) -> Iterator[Doc]:
        return self.parsed(gold).get_docs(nlp.vocab)

    def repository(self, size: int | None = None) -> Repository:
        """The first `size` shards of the parsed news, or all."""
        whole = Repository(self.work / "paper", Workers(1))
        shards = whole.shards[:size]
        folder = self.work / f"paper-{len(shards)}-shards"
        if not folder.exists():
            (folder / DOCUMENTS).mkdir(parents=True)
            manifest = Manifest("en", whole.manifest.parser, finished=True)
            for shard in shards:
                shutil.copy(shard, folder / DOCUMENTS)
                _, tokens, starts = flatten(read_table(shard, ["words"])["words"])
                manifest.shards.append(shard.stem)
                manifest.documents += len(starts) - 1
                manifest.tokens += len(tokens)
            manifest.write(folder)
        return Repository(folder, Workers(1))

    def model(
        self, name: str, seeds: dict, method: str | Method, size: int | None = None
    ) -> Language:
        corpus = self.repository(size).folder
        folder = self.work / "models" / f"{corpus.name}-{name}"
        if not folder.exists():
            spacy_conceptner.train(corpus, seeds, method=method, output=folder, workers=1)
        return spacy.load(folder, enable=[RULES, HMM])

    def niu(self, size: int | None = None) -> Language:
        return self.model("niu", NIU_SEEDS, "niu", size)

    def concept(self, size: int | None = None) -> Language:
        return self.model("concept", OUR_SEEDS, "concept", size)

    def score(self, nlp: Language, component: str = HMM, gold: str = DEV) -> dict[str, Any]:
        """Of one component alone. PRO is scored on the larger set, which has enough of it."""
        return self.judge(nlp.get_pipe(component).pipe(self.docs(gold, nlp)), gold)

    def judge(self, docs: Iterable[Doc], gold: str = DEV) -> dict[str, Any]:
        found = [[(e.start_char, e.end_char, e.label_) for e in doc.ents] for doc in docs]
        return score(self.gold(gold), found, TYPES if gold == DEV else ["PRO"])


def table(title: str, paper: dict[str, tuple], results: dict[str, dict[str, Any]]) -> None:
    def cells(result: dict[str, Any]) -> Iterator[str]:
        for label, published in paper.items():
            figures = result["muc"]["labels"][label]
            yield " / ".join(str(figures[key]) for key in "prf"[: len(published)])

    rows = [["The paper", *(" / ".join(map(str, figures)) for figures in paper.values())]]
    print_table([title, *paper], rows + [[name, *cells(each)] for name, each in results.items()])


def propagating(nlp: Language, repository: Repository) -> Language:
    """With the first learner as it labelled the corpus, which for `niu` includes propagation."""
    rules = nlp.get_pipe(RULES)
    rules.model = replace(rules.model, classifiers=consolidate(repository, rules.model))
    return nlp


def learned_rules(nlp: Language) -> int:
    return sum(rule.instances > 0 for rule in nlp.get_pipe(RULES).model.rules.rules)


def counts(nlp: Language, repository: Repository) -> list[int]:
    """Ours for each of `COUNTS`."""
    learner = nlp.get_pipe(RULES).model
    instances = repository.instances([noun for nouns in NIU_SEEDS.values() for noun in nouns])
    query = "SELECT relations, count(*) FROM mentions WHERE len(relations) > 0 GROUP BY ALL"
    with repository.connect("chunks") as connection:
        chunks = connection.execute(query).fetchall()
    labelled: Counter[str] = Counter()
    with repository.scratch() as folder:
        names = label_corpus(repository, consolidate(repository, learner), folder).names
    for (label, _), mentions in names.items():
        labelled[label] += mentions
    return [
        sum(count for _, _, count in instances),
        learned_rules(nlp),
        sum(count for _, count in chunks),
        sum(count for relations, count in chunks if learner.rules.match(relations)),
        *(labelled[label] for label in NIU_SEEDS),
    ]


def f1_by_type(result: dict[str, Any]) -> list[float]:
    return [result["muc"]["labels"][label]["f"] for label in TYPES] + [result["muc"]["f"]]


def growth(bench: Bench) -> Iterator[list]:
    whole = len(bench.repository().shards)
    for size in [*(size for size in SHARDS if size < whole), whole]:
        niu, concept = bench.niu(size), bench.concept(size)
        millions = round(bench.repository(size).manifest.tokens / 1e6, 1)
        ours = learned_rules(concept), bench.score(concept)["muc"]["f"]
        yield [millions, learned_rules(niu), *f1_by_type(bench.score(niu)), *ours]


def causes(bench: Bench) -> Iterator[list]:
    """`niu` with one part changed at a time. The last two rows and the last column use gold."""

    def scores(tagged: Iterator[Doc]) -> list[float]:
        docs = list(tagged)
        on_all = f1_by_type(bench.judge(docs))
        return [*on_all, bench.judge(oracles.only_names(docs, bench.gold(DEV)))["muc"]["f"]]

    def row(name: str, nlp: Language, *, learned: bool = True) -> list:
        tagged = nlp.get_pipe(HMM).pipe(bench.docs(DEV, nlp))
        return [name, learned_rules(nlp) if learned else "", *scores(tagged)]

    yield row("As in the paper", bench.niu())
    bare = replace(find_method("niu"), train_hmm=partial(train_on_samples, unknown_words=False))
    yield row("No model of unknown words", bench.model("bare", NIU_SEEDS, bare))
    yield row("Without PRO", bench.model("no-pro", {t: NIU_SEEDS[t] for t in TYPES}, "niu"))
    unscaled = find_method("niu").tuned(NiuSettings(scaled_counts=False))
    yield row("Smoothing unscaled counts", bench.model("unscaled", NIU_SEEDS, unscaled))
    for threshold in LOWER_THRESHOLDS:
        method = find_method("niu").tuned(NiuSettings(threshold=threshold))
        yield row(f"Rules from {threshold}", bench.model(f"at-{threshold}", NIU_SEEDS, method))
    nlp = bench.niu()
    hmm = nlp.get_pipe(HMM)
    hmm.model = oracles.chunk_hmm(bench.docs(TRAIN, nlp), bench.gold(TRAIN), hmm.model, bench.work)
    yield row("Its HMM trained on gold types", nlp, learned=False)
    typed = oracles.typed_chunks(bench.docs(DEV, nlp), bench.gold(DEV), hmm.model)
    yield ["Its chunks with gold types", "", *scores(typed)]


def print_tables(bench: Bench) -> None:
    repository, niu, concept = bench.repository(), bench.niu(), bench.concept()
    ours = counts(niu, repository)
    rows = ([name, f"{n:,}", f"{m:,}"] for (name, n), m in zip(COUNTS.items(), ours, strict=True))
    print_table(["Count", "The paper", f"`niu` on {repository.manifest.tokens:,} tokens"], rows)

    supervised = oracles.supervised(bench.gold(TRAIN), bench.work)
    table("1. Trained on gold: P / R / F1", SUPERVISED, {"Our HMM": bench.score(supervised)})
    learners = {"`niu`": propagating(bench.niu(), repository), "`concept`": concept}
    results = {name: bench.score(nlp, RULES) for name, nlp in learners.items()}
    table("2. The labelled corpus: P", LABELLED, results)
    results = {"`niu`": bench.score(niu), "`concept`": bench.score(concept)}
    table("3. The HMM: P / R / F1", BOOTSTRAPPED, results)
    products = bench.model("products", OUR_SEEDS | {"PRO": NIU_SEEDS["PRO"]}, "concept")
    taggers = {"`niu`": niu, "`concept`": products}
    results = {name: bench.score(nlp, gold=TRAIN) for name, nlp in taggers.items()}
    table("4. Products: P / R / F1", PRODUCT, results)

    print_table(["`niu`", "Rules", *TYPES, "All", "Names only"], causes(bench))
    header = ["Million tokens", "`niu`: rules", *TYPES, "All", "`concept`: rules", "All"]
    print_table(header, growth(bench))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="the default corpus")
    parser.add_argument("data", type=Path, help="a folder with gold/ and raw/news/")
    parser.add_argument("work", type=Path, help="for repositories and models; reused")
    parser.add_argument("--news", nargs="*", metavar="NAME", help="only these files of raw/news")
    args = parser.parse_args()
    files = sorted((args.data / "raw" / "news").iterdir(), key=lambda path: path.stat().st_size)
    if args.news is not None:
        by_name = {path.name.partition(".")[0]: path for path in files}
        if unknown := set(args.news) - set(by_name):
            parser.error(f"raw/news has no {min(unknown)}. Choose from: {', '.join(by_name)}")
        files = [by_name[name] for name in args.news]
    for path in (args.corpus, *files):
        spacy_conceptner.ingest(path, args.work / "paper", parser=peer_name())
    print_tables(Bench(args.data, args.work))


if __name__ == "__main__":
    main()
