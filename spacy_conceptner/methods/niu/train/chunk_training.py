"""Training the paper's HMM on three-part samples, each taken as a sentence of its own."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ....hmm.states import OUTSIDE
from ....hmm.train.counting import Counts, count_bigrams, sum_bigrams
from ....labelling.train.labelled import LabelledCorpus, LabelledShard
from ..chunk_model import FIRST_WORD, START, ChunkModel, sample_bounds


def train_on_samples(corpus: LabelledCorpus, types: list[str]) -> ChunkModel:
    classes = types + sorted({label for label, _ in corpus.names} - set(types))
    words: set[str] = set()
    for found in corpus.map(_sample_words):
        words |= found
    symbols = {word: FIRST_WORD + i for i, word in enumerate(sorted(words))}
    shape = (FIRST_WORD + len(words),) * 2 + (1 + len(classes),) * 2
    counts = corpus.map(partial(_count, symbols=symbols, classes=classes, shape=shape))
    repository = corpus.repository
    return ChunkModel(
        types,
        classes,
        list(symbols),
        sum_bigrams(counts, shape),
        repository.parsed,
        repository.lexicon,
    )


def samples(shard: LabelledShard) -> Iterator[list[tuple[str, str | None]]]:
    """Each labelled name with its neighbours, as (word, label): `in <LOC>Argentina</LOC> .`"""
    text = [shard.words[token] for token in shard.tokens.tolist()]
    starts = set(shard.starts.tolist())
    for start, end, label in shard.spans:
        if label is not None:
            left, right = sample_bounds(text, start, end)
            around = range(start if start in starts else left, end if end in starts else right)
            yield [(text[i], label if start <= i < end else None) for i in around]


def _sample_words(shard: LabelledShard) -> set[str]:
    return {word for sample in samples(shard) for word, _ in sample}


def _count(
    shard: LabelledShard, symbols: dict[str, int], classes: list[str], shape: tuple[int, ...]
) -> Counts:
    tokens = [(START, OUTSIDE)]
    for sample in samples(shard):
        tokens += [
            (symbols[w], 1 + classes.index(label) if label else OUTSIDE) for w, label in sample
        ]
        tokens.append((START, OUTSIDE))
    sequence, states = np.array(tokens).T
    return count_bigrams(sequence, states, sequence[1:] != START, shape)
