"""The paper's stages in order: seeds, boundaries, the four tries, and bootstrapping."""

from functools import partial
from pathlib import Path

import numpy as np

from spacy_conceptner.corpus.repository.shards import read_documents
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.errors import warn
from spacy_conceptner.formats.seeds.types import OTHER, Seeds
from spacy_conceptner.text.document import Document, normal
from spacy_conceptner.text.lexicon import Lexicon
from ....labelling.decision_list import DecisionList
from ...first_learner import FirstLearner
from ..classifier import TrieClassifier
from ..edges import Edges
from ..settings import DEFAULTS, TrieSettings
from ..text import TrieText
from ..trie import LEAST_NON_ENTITY, NON_ENTITY
from .bootstrap import Bootstrap, unlike_seeds
from .capital_training import learn_capitals
from .edge_training import learn_edges
from .graph import Graph, masses_of
from .noun_training import learn_nouns

# The tries learn from an even sample of this many tokens, which bounds time and memory.
MAX_TOKENS = 3_000_000


def learn(
    repository: Repository, seeds: Seeds, bootstrap: Bootstrap, settings: TrieSettings = DEFAULTS
) -> FirstLearner:
    classifier = train_classifier(read_sample(repository), seeds, bootstrap, settings)
    _warn_if_weak(classifier)
    # The tries read no lexicon. Only explanations do, for the words that were left out.
    lexicon = Lexicon(repository.grammar)
    return FirstLearner(seeds.types, False, lexicon, DecisionList([]), [classifier])


def _warn_if_weak(classifier: TrieClassifier) -> None:
    if classifier.nouns:
        cause = "common nouns seem to have capitals, as in German"
    elif isinstance(classifier.boundaries, Edges):
        cause = "capitals do not mark the names"
    else:
        return
    warn(
        f"In this text {cause}. The method 'tries' then misses or mistakes more than half of the "
        "names. A language model does far better: leave --method out, and give --teacher default."
    )


def read_sample(repository: Repository) -> list[Document]:
    """The documents to learn from."""
    read = partial(_read_shard, step=1 + repository.manifest.tokens // MAX_TOKENS)
    return [each for sample in repository.workers.map(read, repository.shards) for each in sample]


def _read_shard(shard: Path, step: int) -> list[Document]:
    return [Document(each.words, each.spaces) for each in read_documents(shard)[::step]]


def train_classifier(
    documents: list[Document], seeds: Seeds, bootstrap: Bootstrap, settings: TrieSettings = DEFAULTS
) -> TrieClassifier:
    classes = [label for label, kind in seeds.items() if kind.names]
    examples = {
        normal(name): number for number, label in enumerate(classes) for name in seeds[label].names
    }
    examples.pop("", None)  # a seed of invisible characters
    texts = [TrieText(document) for document in documents]
    if nouns := learn_nouns(texts, frozenset(examples), settings):
        texts = list(map(nouns.lowered, texts))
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
    masses[:, NON_ENTITY] = LEAST_NON_ENTITY
    settled = np.flatnonzero(shares.max(axis=1) > settings.settled)
    known = {graph.names[row]: int(shares[row].argmax()) for row in settled}
    tries = [side.trie(masses) for side in graph.sides]
    return TrieClassifier(classes, boundaries, tries, known, settings, nouns)
