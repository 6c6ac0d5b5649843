"""The passages of a corpus that the proofreader learns from and labels."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import numpy as np

from spacy_conceptner.corpus.pretrained.state_pass import Chunk
from spacy_conceptner.corpus.pretrained.states import HiddenStates
from spacy_conceptner.corpus.repository.shards import read_documents
from spacy_conceptner.text.document import Document
from spacy_conceptner.text.passages import Passage
from ...labelling.labeller import Label
from ...labelling.train.labelled import LabelledCorpus
from ..proofreader import NetworkInput, Scale, joined

# The scale is measured on about so many words.
SCALE_WORDS = 6_000


@dataclass
class TrainingSample:
    text: NetworkInput
    # For each shard that was read, its passages in the order of the text: a row for each, with
    # its first word in the shard, and its first word and its end in `text`.
    places: dict[Path, np.ndarray]

    def labels(self, corpus: LabelledCorpus) -> list[Label]:
        """The corpus's labels in the sample, by the words of `text`. A cut one is unsure."""
        labels: list[Label] = []
        for shard, rows in self.places.items():
            spans = sorted(corpus.shard(shard).spans, key=lambda span: span[0])
            for offset, start, end in rows.tolist():
                labels += moved(spans, offset, offset + end - start, start)
        return sorted(labels, key=lambda label: label.start)


def moved(spans: list, start: int, end: int, to: int) -> Iterator[Label]:
    """The sorted spans from `start` to `end`, counted as if `start` were `to`."""
    number = bisect_left(spans, start + 1, key=lambda span: span[1])
    while number < len(spans) and spans[number][0] < end:
        first, last, label = spans[number]
        is_whole = start <= first and last <= end
        yield Label(
            max(first, start) - start + to, min(last, end) - start + to, label if is_whole else None
        )
        number += 1


def passages_of(
    text: NetworkInput, numbers: Iterable[int], labels: list[Label], first: int = 0
) -> tuple[NetworkInput, list[Label]]:
    """These passages of the text, and their labels, counted as if they began at word `first`."""
    bounds = text.bounds.tolist()
    own: list[Label] = []
    rows: list[int] = []
    for number in numbers:
        own += moved(labels, bounds[number], bounds[number + 1], first + len(rows))
        rows += range(bounds[number], bounds[number + 1])
    words, spaces = text.document.words, text.document.spaces
    document = Document([words[row] for row in rows], [spaces[row] for row in rows])
    return NetworkInput(document, text.inputs[rows], text.opens[rows]), own


def read_sample(chunks: list[Chunk]) -> tuple[TrainingSample, Scale]:
    """The passages that the teacher has read, with their stored states and those states' scale."""
    stored = [HiddenStates.read(chunk.file) for chunk in chunks]
    stride = max(1, sum(len(states.levels) for states in stored) // SCALE_WORDS)
    scale = Scale.of(np.vstack([states.floats(slice(None, None, stride)) for states in stored]))
    passages = [
        (chunk.shard, passage)
        for chunk, states in zip(chunks, stored, strict=True)
        for passage in states.passages
    ]
    texts, places = locate(passages)
    inputs = np.empty((sum(len(text.words) for text in texts), len(scale.mean)), np.int8)
    done = 0
    while stored:  # each is freed as it is copied
        for block in stored.pop(0).blocks():
            inputs[done : done + len(block)] = scale.inputs(block)
            done += len(block)
    return TrainingSample(joined(texts, inputs), places), scale


def locate(
    passages: Iterable[tuple[Path, Passage]],
) -> tuple[list[Document], dict[Path, np.ndarray]]:
    """The passages' texts, and the `places` of a sample. A shard's passages must be together."""
    texts, places, done = [], {}, 0
    for shard, own in groupby(passages, key=lambda pair: pair[0]):
        documents, rows = read_documents(shard, parsed=False), []
        offsets = np.cumsum([0, *(len(document.words) for document in documents)]).tolist()
        for _, passage in own:
            texts.append(passage.of(documents))
            size = passage.end - passage.start
            rows.append((offsets[passage.document] + passage.start, done, done + size))
            done += size
        places[shard] = np.array(sorted(rows))
    return texts, places
