"""The paper's stages in order: seeds, boundaries, the four tries, and bootstrapping."""

import warnings
from functools import partial
from pathlib import Path

import numpy as np

from ....errors import ConceptnerWarning
from ....labelling.decision_list import DecisionList
from ....repository.shards import read_documents
from ....repository.store import Repository
from ....seeds.types import OTHER, Seeds
from ....text.document import Document, normal
from ....text.lexicon import Lexicon
from ...first_learner import FirstLearner
from ..classifier import TrieClassifier
from ..known import KnownNames
from ..settings import DEFAULTS, TrieSettings
from ..text import Text
from .bootstrap import Bootstrap, unlike_seeds
from .capital_training import learn_capitals
from .edge_training import learn_edges
from .graph import Graph, masses_of

# The tries learn from an even sample of this many tokens, which bounds time and memory.
MAX_TOKENS = 3_000_000


def learn(
    repository: Repository, seeds: Seeds, bootstrap: Bootstrap, settings: TrieSettings = DEFAULTS
) -> FirstLearner:
    classifier = train_classifier(read_sample(repository, seeds), seeds, bootstrap, settings)
    return FirstLearner(seeds.types, False, Lexicon(), DecisionList([]), [classifier])


def read_sample(repository: Repository, seeds: Seeds) -> list[Document]:
    """The documents to learn from. Warns of the seeds that are nowhere in the corpus."""
    names = [normal(name) for kind in seeds.values() for name in kind.names]
    read = partial(_read_shard, names=names, step=1 + repository.manifest.tokens // MAX_TOKENS)
    documents, met = [], set()
    for sample, occurring in repository.workers.map(read, repository.shards):
        documents += sample
        met |= occurring
    unmet = {
        label: [n for n in kind.names if normal(n) not in met] for label, kind in seeds.items()
    }
    if listed := "; ".join(f"{label}: {', '.join(n)}" for label, n in unmet.items() if n):
        warnings.warn(
            f"These seeds never occur in the corpus ({listed}). Names are matched as written: "
            "check their spelling, capitals and endings, or add text that uses them.",
            ConceptnerWarning,
            stacklevel=2,
        )
    return documents


def _read_shard(shard: Path, names: list[str], step: int) -> tuple[list[Document], set[str]]:
    documents = [Document(each.words, each.spaces) for each in read_documents(shard)]
    known = KnownNames(names)
    return documents[::step], {name for each in documents for name in known.occurring(Text(each))}


def train_classifier(
    documents: list[Document], seeds: Seeds, bootstrap: Bootstrap, settings: TrieSettings = DEFAULTS
) -> TrieClassifier:
    classes = [label for label, kind in seeds.items() if kind.names]
    examples = {
        normal(name): number for number, label in enumerate(classes) for name in seeds[label].names
    }
    examples.pop("", None)  # a seed of invisible characters
    texts = [Text(document) for document in documents]
    boundaries = learn_capitals(texts, frozenset(examples), settings) or learn_edges(
        texts, examples, len(classes), settings
    )
    found = [(text, boundaries(text)) for text in texts]
    needs_background = OTHER not in classes and len(classes) < settings.broad_types
    classes += [OTHER] * needs_background
    graph = Graph.build(found, list(examples), len(classes), boundaries.ordinary, settings)

    given = np.zeros((len(graph.names), len(classes)))
    given[np.arange(len(examples)), list(examples.values())] = 1
    if needs_background:
        given[unlike_seeds(graph, given), -1] = 1
    shares = bootstrap(graph, given)

    masses = masses_of(shares)
    settled = np.flatnonzero(shares.max(axis=1) > settings.settled)
    known = {graph.names[row]: int(shares[row].argmax()) for row in settled}
    tries = [side.trie(masses) for side in graph.sides]
    return TrieClassifier(classes, boundaries, tries, known, settings)
