"""The corpora, models and gold sets of the accuracy benchmarks. Each is made once, and kept."""

import argparse
from functools import cache
from pathlib import Path
from typing import Any

import spacy
from common import HMM, TYPES, peer_name, peer_ner
from spacy.language import Language
from spacy.tokens import Span

import spacy_conceptner
from spacy_conceptner.formats.gold.reading import read_gold
from spacy_conceptner.tools.evaluation import score

DEV = "worldwide-dev"


class Lab:
    def __init__(self, description: str | None) -> None:
        parser = argparse.ArgumentParser(description=description)
        parser.add_argument("corpus", type=Path, help="the default corpus")
        parser.add_argument("data", type=Path, help="a folder with gold/ and raw/")
        parser.add_argument("work", type=Path, help="for repositories and models; reused")
        args = parser.parse_args()
        self.corpus, self.raw, self.work = args.corpus, args.data / "raw", args.work
        self.gold_file = lambda name: args.data / "gold" / f"{name}.jsonl.gz"
        self.gold = cache(lambda name: read_gold(self.gold_file(name)))

    def repository(self, name: str, *paths: Path, parser: str = "") -> Path:
        """Of `paths`, or of the default corpus."""
        corpus = list(paths or [self.corpus])
        spacy_conceptner.ingest(corpus, self.work / name, parser=parser or peer_name())
        return self.work / name

    def model(self, name: str, repository: Path, seeds: Any = None, **options: Any) -> Language:
        folder = self.work / "models" / name
        if not folder.exists():
            spacy_conceptner.train(repository, seeds, output=folder, **options)
        return spacy.load(folder)

    def default(self) -> Language:
        return self.model("news", self.repository("news"))

    def score(self, nlp: Language, gold: str = DEV, labels: list[str] = TYPES) -> dict[str, Any]:
        return spacy_conceptner.evaluate(nlp, self.gold_file(gold), labels=labels)

    def hmm_score(self, nlp: Language, *args: Any) -> dict[str, Any]:
        with nlp.select_pipes(enable=[HMM]):
            return self.score(nlp, *args)

    def peer_score(self, gold: str = DEV) -> dict[str, Any]:
        """The scores of spaCy's own `ner`."""
        docs = peer_ner().pipe((record.text for record in self.gold(gold)), batch_size=32)
        return score(self.gold(gold), [[trimmed(e) for e in doc.ents] for doc in docs], TYPES)


def trimmed(entity: Span) -> tuple[int, int, str]:
    """OntoNotes counts "the" and "'s" as part of a name, and tells GPE from LOC."""
    span = entity[1:] if len(entity) > 1 and entity[0].lower_ == "the" else entity
    span = span[:-1] if len(span) > 1 and span[-1].text in ("'s", "’s", "'", "’") else span
    label = {"PERSON": "PER", "GPE": "LOC"}.get(entity.label_, entity.label_)
    return span.start_char, span.end_char, label


def by_type(result: dict[str, Any]) -> str:
    return ", ".join(f"{label} {found['f']}" for label, found in result["labels"].items())
