"""The ablation of Cucerzan and Yarowsky (1999): what each source of evidence adds.

    python benchmarks/tries.py CORPUS GOLD --seeds assets/seeds/hr.yml --lang hr

Each row is the method's own classifier, without the HMM. `--lower` lowers the corpus, the seeds
and the gold text, as a stand-in for a script without case.
"""

import argparse
import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path

import spacy

from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.repository.opening import open_corpus
from spacy_conceptner.errors import ConceptnerWarning
from spacy_conceptner.formats.gold.reading import read_gold
from spacy_conceptner.formats.records import GoldRecord, ReadOptions
from spacy_conceptner.formats.seeds.reading import read_seeds
from spacy_conceptner.formats.seeds.types import OTHER, Seeds, TypeSeeds
from spacy_conceptner.learners.labelling.labeller import Label
from spacy_conceptner.learners.methods.tries.classifier import TrieClassifier
from spacy_conceptner.learners.methods.tries.known import NameMatcher
from spacy_conceptner.learners.methods.tries.text import LEFT, PREFIX, RIGHT, SUFFIX, TrieText
from spacy_conceptner.learners.methods.tries.train.bootstrap import BOOTSTRAPS
from spacy_conceptner.learners.methods.tries.train.learning import read_sample, train_classifier
from spacy_conceptner.text.document import Document, from_doc
from spacy_conceptner.tools.evaluation import score

Tagger = Callable[[Document], list[Label]]


def seeds_alone(seeds: Seeds) -> Tagger:
    labels = {name: label for label, kind in seeds.items() for name in kind.names}
    known = NameMatcher(labels)

    def tag(document: Document) -> list[Label]:
        text = TrieText(document)
        return [Label(a, b, labels[text.name(a, b)]) for a, b, *_ in known.find(text)]

    return tag


def only(classifier: TrieClassifier, *sides: int) -> Tagger:
    """The other tries are cut back to their roots, and so have no opinion."""
    tries = [
        trie if side in sides else replace(trie, keys=trie.keys[:1], mass=trie.mass[:1])
        for side, trie in enumerate(classifier.tries)
    ]
    return replace(classifier, tries=tries).label


def systems(documents: list[Document], seeds: Seeds) -> Iterator[tuple[str, Tagger]]:
    yield "Seeds alone", seeds_alone(seeds)
    static = train_classifier(documents, seeds, lambda graph, given: given)
    yield "Context", only(static, LEFT, RIGHT)
    yield "Morphology", only(static, PREFIX, SUFFIX)
    yield "Context and morphology", static.label
    for name, bootstrap in BOOTSTRAPS.items():
        yield f"Bootstrapping, {name}", train_classifier(documents, seeds, bootstrap).label


def lowered(document: Document) -> Document:
    return Document([word.lower() for word in document.words], document.spaces)


def entities(tag: Tagger, nlp: spacy.Language, record: GoldRecord, lower: bool) -> list[tuple]:
    doc = nlp(record.text)
    document, places = from_doc(doc, parsed=False)
    labels = tag(lowered(document) if lower else document)
    spans = [(doc[places[start] : places[end - 1] + 1], label) for start, end, label in labels]
    return [(span.start_char, span.end_char, label) for span, label in spans]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("gold", type=Path)
    parser.add_argument("--seeds", type=Path, required=True)
    parser.add_argument("--lang", default="en")
    parser.add_argument("--lower", action="store_true")
    arguments = parser.parse_args()
    seeds, gold = read_seeds(arguments.seeds), read_gold(arguments.gold)
    with (
        warnings.catch_warnings(action="ignore", category=ConceptnerWarning),
        Workers(1) as workers,
        open_corpus(
            arguments.corpus,
            parser="none",
            lang=arguments.lang,
            workers=workers,
            options=ReadOptions(),
        ) as repository,
    ):
        documents = read_sample(repository)
    if arguments.lower:
        documents = list(map(lowered, documents))
        for label, kind in seeds.items():
            seeds[label] = TypeSeeds(names=tuple(name.lower() for name in kind.names))
    nlp, types = spacy.blank(arguments.lang), [label for label in seeds if label != OTHER]
    print("| System | P | R | F1 |\n| --- | --- | --- | --- |")
    for title, tag in systems(documents, seeds):
        found = [entities(tag, nlp, record, arguments.lower) for record in gold]
        print("| {} | {p} | {r} | {f} |".format(title, **score(gold, found, types)), flush=True)
