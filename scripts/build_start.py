"""Train the proofreader that ships in the package, from the default corpus and seeds alone.

The English proofreader labels the passages that its teacher read. The multilingual teacher reads
them again, each in one of three ways, so that the new network cannot lean on English capitals.
"""

import sys
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path

import numpy as np

import spacy_conceptner
from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.pretrained.state_pass import read_corpus, read_texts
from spacy_conceptner.corpus.pretrained.states import HiddenStates
from spacy_conceptner.corpus.pretrained.teacher import DEFAULT, multilingual_teacher, open_teacher
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.files import new_file
from spacy_conceptner.formats.seeds.types import Seeds
from spacy_conceptner.learners.labelling.labeller import Label
from spacy_conceptner.learners.labelling.train.background import with_background
from spacy_conceptner.learners.network.train.fitting import new_network
from spacy_conceptner.learners.proofreading.proofreader import Scale
from spacy_conceptner.learners.proofreading.train import start
from spacy_conceptner.learners.proofreading.train.lessons import AUTOMATIC, teach
from spacy_conceptner.learners.proofreading.train.sample import read_sample
from spacy_conceptner.text.document import Document
from spacy_conceptner.text.languages import grammar_of

KIND = {
    "PER": "person",
    "LOC": "place",
    "ORG": "organisation",
    "OTHER:nationality": "nationality",
    "OTHER": "thing",
}
LESSON = AUTOMATIC._replace(outside=1, steps=(900, 900))


def spellings(nouns: frozenset[str]) -> list[Callable[[str], str]]:
    """As English has it; with capitals on nouns, as German has; and with none, as Chinese."""
    return [str, lambda word: word.title() if word in nouns else word, str.lower]


def noun_labels(text: Document, names: list[Label]) -> list[Label]:
    """The background's nouns, with their kinds. A user's seeds are nouns too, and need a kind."""
    background, named = (
        with_background(Seeds(), "en"),
        {i for a, b, _ in names for i in range(a, b)},
    )
    kinds = {noun: background.kinds[label] for noun, label in background.concepts.items()}
    grammar = grammar_of("en")
    words = (grammar.singular(word) if word not in grammar.closed else "" for word in text.words)
    return [Label(i, i + 1, kinds[w]) for i, w in enumerate(words) if w in kinds and i not in named]


def build(repository: Repository) -> None:
    nlp = spacy_conceptner.train(repository.folder, teacher=DEFAULT, keep_teacher=True)
    sample, _ = read_sample(read_corpus(repository, open_teacher(repository, DEFAULT), None))
    found = nlp.get_pipe("teacher_ner").model.proofreader.find(sample.text)
    labels = [Label(name.start, name.end, KIND[name.label]) for name in found]

    whole, ways = sample.text.document, spellings(repository.lexicon.nouns)
    passages = [slice(*bounds) for bounds in pairwise(sample.text.bounds.tolist())]
    inputs = np.empty((len(whole.words), start.WIDTH), np.int8)
    for number, spell in enumerate(ways):
        own = passages[number :: len(ways)]
        documents = [Document(list(map(spell, whole.words[p])), whole.spaces[p]) for p in own]
        files = read_texts(repository, multilingual_teacher(repository), documents)
        states = np.vstack([HiddenStates.read(file).floats()[:, -start.WIDTH :] for file in files])
        inputs[np.r_[*own]] = Scale.of(states).inputs(states)  # each way as if it were a language

    network = new_network(start.WIDTH, len(start.KINDS), np.random.default_rng(0))
    text, nouns = sample.text._replace(inputs=inputs), noun_labels(whole, labels)
    network = teach(network, text, labels, start.KINDS, LESSON, nouns=nouns)
    with new_file(start.FILE) as draft:
        start.save_start(network, draft)


if __name__ == "__main__":
    with Workers() as workers:
        build(Repository(Path(sys.argv[1]), workers))
    print(f"Wrote {start.FILE}")
