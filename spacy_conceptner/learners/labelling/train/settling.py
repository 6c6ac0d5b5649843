"""Choosing the names whose label in a corpus is so steady that a lookup can give it."""

from collections import Counter, defaultdict
from functools import partial
from pathlib import Path

from spacy_conceptner.corpus.repository.shards import read_documents
from ..known_names import KnownName, KnownNames
from ..labeller import Label
from ..settled import clear_matches
from .labelled import LabelledCorpus, read_labelled

# A name is settled if a lookup gives the corpus's own label in this share of its matches.
STEADY = 0.8
# The most frequent names are kept, which bounds the model's size.
MOST_NAMES = 50_000


def settled_names(corpus: LabelledCorpus) -> KnownNames:
    capitalised = (name for name in corpus.names if name[1] != name[1].lower())
    ranked = sorted(capitalised, key=lambda name: (-corpus.names[name], name))
    labels = {text: label for label, text in reversed(ranked[:MOST_NAMES])}
    names = KnownNames(KnownName(text, label, exact=True) for text, label in labels.items())
    margins: Counter[str] = Counter()
    count = partial(_margins, folder=corpus.folder, names=names)
    for own in corpus.repository.workers.map(count, corpus.repository.shards):
        margins.update(own)
    return KnownNames(name for name in names if margins[name.text] >= 0)


def _margins(shard: Path, folder: Path, names: KnownNames) -> dict[str, float]:
    """By name: its right matches, less the `STEADY` share of all its matches."""
    labelled, margins = read_labelled(folder / shard.stem), defaultdict[str, float](float)
    documents = read_documents(shard, parsed=False)
    for document, labels in zip(documents, labelled.by_document(labelled.spans), strict=True):
        right = set(labels)
        for start, end, name in clear_matches(names, document):
            margins[name.text] += (Label(start, end, name.label) in right) - STEADY
    return margins
