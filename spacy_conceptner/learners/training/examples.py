"""Labelled documents and sentences, and the seeds and labelled tokens that they supply."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from spacy.tokens import Doc

from spacy_conceptner.formats.answers import LabelledSentence
from spacy_conceptner.formats.records import GoldRecord
from spacy_conceptner.formats.run import listed, warn
from spacy_conceptner.formats.seeds.types import OTHER, Seeds, TypeSeeds
from spacy_conceptner.text.document import Document, from_doc, normal
from spacy_conceptner.text.overlaps import without_overlaps
from spacy_conceptner.text.scripts import UNSPACED
from ..labelling.labeller import Label
from ..labelling.train.labelled import LabelledCorpus, write_labelled

# A type that only the examples have is recorded with so many of its names as its seeds.
RECORDED = 5
# From this share of names without a capital, such a type is taken to be `lowercase`.
LOWERCASE_SHARE = 0.2
_IN_WORD = re.compile(rf"[^\W\d_{UNSPACED}]{{2}}")


class Examples(NamedTuple):
    documents: list[Document]
    labels: list[Label]  # by the words of all documents together
    covered: list[set[str]]  # by word: the types that its document labels. It is silent on others.


def labels_of(records: Sequence[GoldRecord]) -> set[str]:
    return {label for record in records for *_, label in record.spans}


def names_of(records: Sequence[GoldRecord]) -> dict[str, list[str]]:
    """By label, most frequent first. A name counts for the label that it has most often."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for record in records:
        for start, end, label in record.spans:
            name = " ".join(normal(record.text[start:end]).split())
            if name and not (start and _IN_WORD.match(record.text, start - 1)):
                counts[name][label] += 1
    names: dict[str, list[str]] = defaultdict(list)
    for name in sorted(counts, key=lambda name: -counts[name].total()):
        names[counts[name].most_common(1)[0][0]].append(name)
    return dict(names)


def with_example_types(
    seeds: Seeds, records: Sequence[GoldRecord], lowercase: bool, warns: bool
) -> Seeds:
    """The seeds, and a few names of each type that only the examples have.

    `lowercase` says whether the method has that key. It `warns` of new types.
    """
    widened = copy(seeds)
    for label, names in names_of(records).items():
        if label not in seeds and label != OTHER:
            lower = sum(map(str.islower, names)) >= LOWERCASE_SHARE * len(names)
            widened[label] = TypeSeeds(names=tuple(names[:RECORDED]), lowercase=lowercase and lower)
    if warns and (new := [label for label in widened if label not in seeds]):
        warn(
            f"The examples have labels that the seeds lack: {listed(new)}. Each is learned as a "
            "type of its own. If one means a type of the seeds, give both the same name."
        )
    return widened


def with_example_names(seeds: Seeds, records: Sequence[GoldRecord]) -> Seeds:
    """The seeds, with the examples' names under their types, for the first learner."""
    widened, given = copy(seeds), {name for kind in seeds.values() for name in kind.names}
    for label, names in names_of(records).items():
        if kind := seeds.get(label):
            new = (name for name in names if name not in given)
            widened[label] = replace(kind, names=(*kind.names, *new))
    return widened


def without_example_names(seeds: Seeds, records: Sequence[GoldRecord]) -> Seeds:
    shown = {name for names in names_of(records).values() for name in names}
    rest = copy(seeds)
    for label, kind in seeds.items():
        rest[label] = replace(kind, names=tuple(name for name in kind.names if name not in shown))
    return rest


def with_examples(corpus: LabelledCorpus, examples: Examples) -> LabelledCorpus:
    """The corpus and the examples together, for the HMM to learn from."""
    file = corpus.folder / "examples"
    names = write_labelled(file, examples.documents, examples.labels)
    return replace(corpus, names=corpus.names + names, extra=(file,))


def as_records(sentences: Sequence[LabelledSentence]) -> list[GoldRecord]:
    return [GoldRecord(each.id or "a sentence", each.text, list(each.spans)) for each in sentences]


def tokenized(
    records: Sequence[GoldRecord],
    tokenizer: Callable[[str], Doc],
    sentences: Sequence[LabelledSentence] = (),
) -> Examples:
    """A name that begins or ends within a token makes its tokens unsure."""
    examples, cut = Examples([], [], []), []
    types = [labels_of(records)] * len(records) + [set(each.types) for each in sentences]
    for record, covered in zip([*records, *as_records(sentences)], types, strict=True):
        doc, offset = tokenizer(record.text), len(examples.covered)
        document, places = from_doc(doc, parsed=False)
        starts = np.array([doc[place].idx for place in places], int)
        ends = starts + [len(doc[place]) for place in places]
        own = []
        for start, end, label in sorted(record.spans, key=lambda span: span[0] - span[1]):
            first, after = int(ends.searchsorted(start, "right")), int(starts.searchsorted(end))
            if first < after:
                fits = start <= starts[first] and ends[after - 1] <= end
                own.append(Label(offset + first, offset + after, label if fits else None))
                if not fits and len(examples.documents) < len(records):
                    cut.append(f'"{record.text[start:end]}" in {record.id}')
        examples.documents.append(document)
        examples.labels.extend(sorted(without_overlaps(own), key=lambda label: label.start))
        examples.covered.extend([covered] * len(document.words))
    if cut:
        warn(
            f"These spans of the examples begin or end inside a token, so their words teach "
            f"nothing: {listed(cut)}. The other spans were kept. Move their offsets to whole words."
        )
    return examples
